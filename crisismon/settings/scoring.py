"""The keys that say what firms are scored against."""

from __future__ import annotations

from typing import Literal

from crisismon.settings.keys import Keys


class Pas(Keys):
    population: Literal["reference", "portfolio"] = "reference"
    # A file made by `crisismon reference`, relative to the workspace.
    reference: str | None = None


class Risk(Keys):
    # A file made by `crisismon fit`, relative to the workspace.
    model: str | None = None


class ScoringKeys(Keys):
    pas: Pas = Pas()
    risk: Risk = Risk()
