"""What every reader takes and gives."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date

import pandas as pd

from crisismon.errors import CrisismonError
from crisismon.statements.answers import Answers
from crisismon.statements.findings import Finding
from crisismon.statements.frame import combine


@dataclass(frozen=True)
class Hints:
    """What the user says of a file that does not say it itself. ``unit`` is in thousands."""

    firm: str | None = None
    period_end: date | None = None
    unit: float | None = None


@dataclass(frozen=True)
class Reading:
    statements: pd.DataFrame = field(default_factory=lambda: combine([]))
    findings: list[Finding] = field(default_factory=list)
    answers: list[Answers] = field(default_factory=list)


class Unreadable(CrisismonError):
    """The whole file gives no statement. The text says why, and what to send instead."""

    rule = "unreadable"


def join(readings: Iterable[Reading]) -> Reading:
    """One reading of several, with each finding still pointing at its statement."""
    frames, findings, answers, offset = [], [], [], 0
    for reading in readings:
        frames.append(reading.statements)
        findings += [
            f if f.statement is None else replace(f, statement=f.statement + offset) for f in reading.findings
        ]
        answers += reading.answers
        offset += len(reading.statements)
    return Reading(combine(frames), findings, answers)
