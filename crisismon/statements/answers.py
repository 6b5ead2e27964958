"""A filled-in questionnaire: what a firm reports beside its statements."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from crisismon.statements.findings import Finding


@dataclass(frozen=True)
class Answer:
    """A choice as its points (yes is 1, no is 0), or a figure. An unanswered question has no Answer."""

    key: str
    value: float
    cell: str = ""
    # The user's own words, for a parameter that the holding defined itself.
    label: str = ""
    sphere: str = ""


@dataclass(frozen=True)
class Answers:
    """``dated`` is the day that the answers describe. An error among the findings holds them all."""

    firm: str
    questionnaire: str
    dated: date
    values: tuple[Answer, ...]
    source: str
    findings: tuple[Finding, ...] = ()
    date_cell: str = ""

    @property
    def accepted(self) -> bool:
        return all(finding.severity != "error" for finding in self.findings)
