"""Rebuilding the workings of a stored assessment from its statements and its recorded settings."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

import pandas as pd

from crisismon.diagnosis.assess import Cohort, score
from crisismon.errors import CrisismonError
from crisismon.store import assessments, firms
from crisismon.store.database import Connection
from crisismon.store.statements import load_accepted
from crisismon.text import Text


@dataclass(frozen=True)
class Assessed:
    """``row`` is the stored assessment, and ``position`` its row in the cohort."""

    row: pd.Series
    cohort: Cohort
    position: int
    statements: pd.DataFrame


def find_assessed(connection: Connection, wanted: str, period_end: date | None) -> Assessed:
    """``wanted`` is an id or part of a name. With no period, the latest."""
    firm = firms.find(connection, wanted)
    history = assessments.load_history(connection, [firm])
    days = [day.date() for day in history["period_end"]]
    if not days:
        raise CrisismonError(
            Text("{firm} has no accepted balance sheet yet, so it has no assessment.", firm=firm)
        )
    if period_end and period_end not in days:
        periods = [day.isoformat() for day in days]
        raise CrisismonError(
            Text(
                "{firm} has no assessment for {period}. It has: {periods}.",
                firm=firm,
                period=period_end,
                periods=periods,
            )
        )
    position = days.index(period_end or days[-1])
    row = history.iloc[position]
    statements = load_accepted(connection, [firm], as_assessed=True, traced=True)
    return Assessed(
        row,
        score(statements, assessments.recorded_profile(connection, row["settings_id"])),
        position,
        statements,
    )
