"""Running the flow from the command line. Prefect reads its settings on import, so it is imported late."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

from crisismon import telemetry
from crisismon.errors import CrisismonError
from crisismon.pipeline.job import Request, Summary
from crisismon.pipeline.run import Performer
from crisismon.settings.workspace import Workspace
from crisismon.text import Text

from .server import local_server

RECORD_SECONDS = 20


def configured_server(workspace: Workspace) -> str | None:
    return workspace.config.prefect.api_url or os.environ.get("PREFECT_API_URL") or None


@contextmanager
def through_prefect(
    workspace: Workspace, api_url: str | None
) -> Iterator[Callable[[Request, Performer], Summary]]:
    """Yields a function that runs the flow on that server, or on a local one kept for the duration."""
    home = workspace.state / "prefect"
    home.mkdir(parents=True, exist_ok=True)
    telemetry.switch_off()
    os.environ.setdefault("PREFECT_HOME", str(home))
    # A failure reaches the user as one clear message, not as Prefect's traceback.
    os.environ.setdefault("PREFECT_LOGGING_LEVEL", "CRITICAL")
    with ExitStack() as stack:
        url = api_url or stack.enter_context(local_server(home))

        from prefect.settings import PREFECT_API_URL, temporary_settings

        stack.enter_context(temporary_settings({PREFECT_API_URL: url}))
        _require_server(url)
        yield lambda request, perform: _run_flow(workspace, request, perform, wait=not api_url)


def _require_server(url: str) -> None:
    from prefect import get_client

    with get_client(sync_client=True) as client:
        if client.api_healthcheck() is not None:
            raise CrisismonError(
                Text(
                    "The Prefect server at {address} does not answer. Start it, or run with --no-prefect.",
                    address=urlsplit(url).netloc.rpartition("@")[2],
                )
            )


def _run_flow(workspace: Workspace, request: Request, perform: Performer, wait: bool) -> Summary:
    from .monitor import monitor, performer

    performer.set(perform)
    hints, paths = request.hints, [str(path.absolute()) for path in request.paths]
    state = monitor(
        str(workspace.root), paths, hints.firm, hints.period_end, hints.unit, request.as_of, return_state=True
    )
    summary: Summary = state.result()
    if wait:
        _wait_until_recorded(state.state_details.flow_run_id)
    return summary


def _wait_until_recorded(flow_run_id: object) -> None:
    """Task runs reach the server after the flow ends, and a local server is about to be stopped."""
    from prefect import get_client
    from prefect.client.schemas.filters import FlowRunFilter

    from crisismon.pipeline.steps import STEPS

    of_this_run = FlowRunFilter.model_validate({"id": {"any_": [flow_run_id]}})
    deadline = time.monotonic() + RECORD_SECONDS
    with get_client(sync_client=True) as client:
        while time.monotonic() < deadline:
            recorded = client.read_task_runs(flow_run_filter=of_this_run)
            if sum(bool(run.state and run.state.is_final()) for run in recorded) >= len(STEPS):
                return
            time.sleep(0.25)
