"""Figures that users give beside their statements, in plans and questionnaires: what each may be."""

from __future__ import annotations

import math
from dataclasses import dataclass

from crisismon.text import Text

_LARGEST = 1e18
_JUST_ABOVE_ZERO = 1 / _LARGEST


@dataclass(frozen=True)
class Bounds:
    """``words`` complete the sentence "Write …"."""

    words: Text
    low: float = -_LARGEST
    high: float = _LARGEST

    def __contains__(self, value: float) -> bool:
        return math.isfinite(value) and self.low <= value <= self.high


ANY = Bounds(Text("a number such as -1234.5"))
NOT_NEGATIVE = Bounds(Text("a number, zero or more"), 0)
POSITIVE = Bounds(Text("a number above zero"), _JUST_ABOVE_ZERO)


@dataclass(frozen=True)
class Column:
    """A column of a planning table, headed by its key or by its label in any language."""

    key: str
    label: Text
    bounds: Bounds = NOT_NEGATIVE
    required: bool = True
    empty_is_zero: bool = False


MONTH = Column("month", Text("Month"))
