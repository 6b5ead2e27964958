"""What a run is asked to do, and what its steps hand to one another."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from crisismon.readers.reading import Hints, Reading
from crisismon.settings.workspace import Workspace
from crisismon.statements.answers import Answers
from crisismon.statements.findings import Finding
from crisismon.store.database import Database
from crisismon.store.intake import Receipt
from crisismon.text import Text

Spread = Callable[[Callable[[Any], Any], Sequence[Any]], Iterator[Any]]


@dataclass(frozen=True)
class Request:
    """With no paths, the run takes the inbox. ``as_of`` stands in for today."""

    paths: tuple[Path, ...] = ()
    hints: Hints = field(default_factory=Hints)
    as_of: date | None = None
    # Also send the quarterly review, unless that quarter's has gone out.
    review: bool = False

    def today(self, workspace: Workspace) -> date:
        return self.as_of or workspace.config.schedule.today()


@dataclass(frozen=True)
class Notice:
    """A finding with the statement that it is about, if any."""

    finding: Finding
    firm: str | None = None
    period_end: date | None = None
    row: int = 0


@dataclass
class Summary:
    files: int = 0
    repeated_files: list[str] = field(default_factory=list)
    accepted: int = 0
    unchanged: int = 0
    held: int = 0
    notices: list[Notice] = field(default_factory=list)
    questionnaires: Counter[str] = field(default_factory=Counter)
    firms_assessed: int = 0
    alerts: int = 0
    # Statements and files that wait for a correction or a decision, from this run or an earlier one.
    still_held: int = 0
    overdue: int = 0
    review_already_sent: date | None = None
    reached_channels: list[str] = field(default_factory=list)
    failed_channels: list[str] = field(default_factory=list)
    report: Path | None = None
    report_problem: Text | None = None

    @property
    def needs_attention(self) -> bool:
        return bool(self.failed_channels or self.report_problem) or any(
            notice.finding.severity == "error" for notice in self.notices
        )


@dataclass
class Job:
    workspace: Workspace
    request: Request
    database: Database
    today: date
    summary: Summary = field(default_factory=Summary)
    # Called by a long step with how many things it has done, and of how many.
    progress: Callable[[int, int], None] = lambda done, total: None
    # Like ``map``, on a cluster. None where there is no cluster.
    spread: Spread | None = None
    # Every file that was picked up, with the hash of what was read from it.
    taken: dict[Path, str] = field(default_factory=dict)
    # The files that are new, and what each gave.
    receipts: list[Receipt] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    answers: list[list[Answers]] = field(default_factory=list)
    # All their statements in that order, with an ``accepted`` column; and each file's findings about them.
    batch: pd.DataFrame = field(default_factory=pd.DataFrame)
    findings: list[list[Finding]] = field(default_factory=list)


Step = Callable[[Job], None]
