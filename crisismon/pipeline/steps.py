"""The order of the steps, written once."""

from __future__ import annotations

from crisismon.pipeline import announce, dispatch, intake, reading
from crisismon.pipeline.job import Step
from crisismon.text import Text

# These reach no further than the store, so a dry run can take them and roll them back.
DECIDING_STEPS: dict[Step, Text] = {
    reading.read: Text("Reading files"),
    intake.validate: Text("Validating"),
    intake.store: Text("Storing"),
    announce.diagnose: Text("Diagnosing"),
    announce.watch: Text("Checking deadlines"),
}
STEPS = DECIDING_STEPS | {dispatch.deliver: Text("Delivering alerts")}
