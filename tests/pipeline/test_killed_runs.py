import signal

import pytest

from crisismon.pipeline.steps import STEPS
from support.killing import killed_run
from support.tables import FAILING, row


@pytest.mark.parametrize("step", STEPS, ids=lambda step: step.__name__)
@pytest.mark.parametrize(
    ("any_desk", "at_commit"),
    [("sqlite", False), ("postgresql", True)],
    indirect=["any_desk"],
)
def test_a_run_killed_at_any_step_is_finished_by_the_next(any_desk, webhook, step, at_commit):
    any_desk.configure(channels={"chat": webhook.url})
    sent = any_desk.drop([row(2023), row(2024, FAILING)]).read_bytes()

    assert killed_run(any_desk.root, step, at_commit) == -signal.SIGKILL
    unrecorded = len(webhook.messages) if at_commit and step.__name__ == "deliver" else 0
    assert any_desk("run").code == 0

    assert any_desk.stages() == ["unknown", "acute"]
    assert any_desk.sql("SELECT count(*) FROM statements") == [(2,)]
    assert [path.read_bytes() for path in any_desk.root.glob("archive/*/*")] == [sent]
    assert list(any_desk.inbox.iterdir()) == []
    # A message is repeated only if the run died between sending it and recording that.
    assert ["acute" in message["message"] for message in webhook.messages] == [True] * (1 + unrecorded)
    assert any_desk.sql("SELECT outcome FROM runs ORDER BY id") == [("interrupted",), ("done",)]
