"""A real Prefect server on loopback. Prefect's own temporary one loses most task runs."""

from __future__ import annotations

import os
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from crisismon import telemetry
from crisismon.errors import CrisismonError
from crisismon.text import Text

START_SECONDS = 240
STOP_SECONDS = 15


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def is_healthy(api_url: str) -> bool:
    """For a server on this machine, so no proxy is asked."""
    try:
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            f"{api_url}/health", timeout=5
        ):
            return True
    except OSError:
        return False


@contextmanager
def local_server(home: Path) -> Iterator[str]:
    """Yields the API URL of a server that keeps its database and log in ``home``."""
    home.mkdir(parents=True, exist_ok=True)
    port, log = free_port(), home / "server.log"
    api_url = f"http://127.0.0.1:{port}/api"
    command = [sys.executable, "-m", "prefect", "server", "start", "--host", "127.0.0.1", "--port", str(port)]
    environment = os.environ | telemetry.SWITCHES | {"PREFECT_HOME": str(home), "PREFECT_API_URL": api_url}
    # Two servers on one home would race on its migrations.
    with FileLock(home / "server.lock"), log.open("wb") as output:
        process = subprocess.Popen(
            command, env=environment, stdin=subprocess.DEVNULL, stdout=output, stderr=output
        )
        try:
            deadline = time.monotonic() + START_SECONDS
            while not is_healthy(api_url):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise CrisismonError(Text("The Prefect server did not start. See {log}.", log=str(log)))
                time.sleep(0.25)
            yield api_url
        finally:
            process.terminate()
            try:
                process.wait(STOP_SECONDS)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
