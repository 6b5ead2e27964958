"""The order of the steps, written once."""

from __future__ import annotations

from crisismon.pipeline import announce, intake, reading
from crisismon.pipeline.job import Step
from crisismon.text import Text

STEPS: dict[Step, Text] = {
    reading.read: Text("Reading files"),
    intake.validate: Text("Validating"),
    intake.store: Text("Storing"),
    announce.diagnose: Text("Diagnosing"),
    announce.deliver: Text("Delivering alerts"),
}
