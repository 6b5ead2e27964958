"""The order of the steps, written once."""

from __future__ import annotations

from crisismon.pipeline import conclusions, dispatch, intake, reading, reporting, watching
from crisismon.pipeline.job import Step
from crisismon.text import Text

# These reach no further than the store, so a dry run can take them and roll them back.
DECIDING_STEPS: dict[Step, Text] = {
    reading.read: Text("Reading files"),
    intake.validate: Text("Validating"),
    intake.store: Text("Storing"),
    conclusions.diagnose: Text("Diagnosing"),
    watching.watch: Text("Checking deadlines"),
}
STEPS = DECIDING_STEPS | {
    dispatch.deliver: Text("Delivering alerts"),
    reporting.report: Text("Drawing the report"),
}
