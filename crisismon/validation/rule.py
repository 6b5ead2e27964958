"""What a validation rule is, and what it may look at."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from datetime import date
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from crisismon.diagnosis.settings import Rulebook
from crisismon.statements import items
from crisismon.statements.findings import Severity
from crisismon.statements.frame import combine, has_any, is_comparative
from crisismon.text import Text


@dataclass(frozen=True)
class ValidationThresholds:
    section: ClassVar[str] = "validation"

    tolerance_units: float
    tolerance_pct: float
    restatement_pct: float
    unit_jump_times: float


@dataclass(frozen=True)
class Batch:
    """The statements to judge, and the accepted ones that the same firms sent before."""

    statements: pd.DataFrame
    rulebook: Rulebook
    today: date
    earlier: pd.DataFrame = field(default_factory=lambda: combine([]))

    @cached_property
    def limits(self) -> pd.DataFrame:
        """Each statement's validation thresholds, a column for each."""
        names = [entry.name for entry in fields(ValidationThresholds)]
        limits = np.empty((len(self.statements), len(names)))
        for profile, mask in self.rulebook.groups(self.statements["firm"]):
            limits[mask] = [getattr(profile.of(ValidationThresholds), name) for name in names]
        return pd.DataFrame(limits, columns=names)

    @cached_property
    def has_balance(self) -> pd.Series:
        return has_any(self.statements, items.BALANCE)

    def filings(self, columns: list[str]) -> pd.DataFrame:
        """The firms' own columns, old and new, in order of arrival. ``position`` is -1 for the old ones."""
        old, new = (s.loc[~is_comparative(s), columns] for s in (self.earlier, self.statements))
        return pd.concat([old.assign(position=-1), new.assign(position=new.index)], ignore_index=True)


@dataclass(frozen=True)
class Rule:
    """``measure`` gives a row per statement: a ``value`` for the expectation, and details for the message.

    ``expect`` holds the bounds of ExpectColumnValuesToBeBetween. A NaN value passes it, and means that the
    rule does not apply; a rule about something being absent must say so with a number.
    """

    code: str
    severity: Severity
    measure: Callable[[Batch], Mapping[str, Any]]
    message: Callable[[Mapping[Any, Any]], Text]
    expect: Mapping[str, Any] = field(default_factory=lambda: {"max_value": 0})
