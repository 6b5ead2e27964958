import json
import os
import subprocess
import sys
import time
import urllib.request

from crisismon.flows.server import free_port
from crisismon.pipeline.steps import STEPS
from support.tables import FAILING, row


def crisismon(*arguments, **variables):
    command = [sys.executable, "-m", "crisismon", *map(str, arguments)]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=600)


def listed(api_url, what):
    request = urllib.request.Request(f"{api_url}/{what}/filter", b"{}", {"Content-Type": "application/json"})
    with urllib.request.urlopen(request) as reply:
        return json.load(reply)


def test_with_a_server_configured_a_run_is_a_flow_with_a_task_per_step(desk, webhook, prefect_server):
    desk.configure(channels={"chat": webhook.url})
    desk.drop([row(2024, FAILING)])
    ran = crisismon("run", "-w", desk.root, PREFECT_API_URL=prefect_server)
    assert (ran.returncode, "Traceback" in ran.stderr, len(webhook.messages)) == (0, False, 1)

    (flow_run,) = (
        r for r in listed(prefect_server, "flow_runs") if r["parameters"]["workspace"] == str(desk.root)
    )
    assert flow_run["state_type"] == "COMPLETED"
    assert "secret-hook-token" not in json.dumps(flow_run)
    for _ in range(120):
        tasks = [t for t in listed(prefect_server, "task_runs") if t["flow_run_id"] == flow_run["id"]]
        if len(tasks) == len(STEPS):
            break
        time.sleep(0.5)
    assert sorted(task["name"].rpartition("-")[0] for task in tasks) == sorted(
        step.__name__ for step in STEPS
    )


def test_an_error_inside_the_flow_is_one_clear_message(desk, prefect_server):
    ran = crisismon("run", "absent.csv", "-w", desk.root, PREFECT_API_URL=prefect_server)
    assert (ran.returncode, "absent.csv does not exist" in ran.stderr, "Traceback" in ran.stderr) == (
        2,
        True,
        False,
    )


def test_a_server_that_is_down_is_named_and_can_be_left_out(desk):
    desk.configure(prefect={"api_url": f"http://127.0.0.1:{free_port()}/api"})
    desk.drop([row(2024)])
    ran = crisismon("run", "-w", desk.root)
    assert (ran.returncode, "does not answer" in ran.stderr, "Traceback" in ran.stderr) == (2, True, False)
    assert desk("run", "--no-prefect").code == 0


def test_the_demo_announces_a_crossing_in_its_second_run(tmp_path):
    ran = crisismon("demo", tmp_path / "demo")
    assert (ran.returncode, "Traceback" in ran.stderr) == (0, False)
    assert "latent → acute" in ran.stdout
    assert "potential → latent" in ran.stdout
    assert "held: 1" in ran.stderr.partition("Second run")[2]


def test_the_demo_leaves_a_folder_of_real_work_alone(desk):
    desk.send(row(2024))
    (desk.root / "FICTIONAL-DEMO.txt").touch()
    assert desk("demo", desk.root).code == 2
    assert len(desk.history()) == 1
