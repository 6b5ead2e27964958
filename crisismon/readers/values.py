"""Single cells: amounts, dates and units. Each parser gives None for what it cannot be sure of."""

from __future__ import annotations

import calendar
import math
import re
from datetime import date

UNITS = {"units": 0.001, "roubles": 0.001, "thousands": 1.0, "millions": 1000.0}
_UNIT_WORDS = (
    UNITS
    | {word.removesuffix("s"): size for word, size in UNITS.items()}
    | {"rubles": 0.001, "1": 0.001, "1000": 1.0, "1000000": 1000.0, "383": 0.001, "384": 1.0, "385": 1000.0}
)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_MAYBE_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
LARGEST_AMOUNT = 1e18
YEARS = range(1980, 2200)


def parse_amount(cell: str, point_is_decimal: bool) -> float | None:
    """NaN for an empty cell."""
    cell = cell.strip()
    if not cell:
        return math.nan
    if not _NUMBER.fullmatch(cell) or (not point_is_decimal and _MAYBE_GROUPED.fullmatch(cell)):
        return None
    return float(cell) if abs(float(cell)) < LARGEST_AMOUNT else None


def parse_unit(cell: str) -> float | None:
    return _UNIT_WORDS.get(cell.strip().lower().removesuffix(".0"))


def parse_whole(cell: str, allowed: range) -> int | None:
    digits = cell.strip().removesuffix(".0")
    return int(digits) if re.fullmatch(r"[0-9]{1,9}", digits) and int(digits) in allowed else None


def month_end(year: int, month: int) -> date:
    return date(year, month, calendar.monthrange(year, month)[1])


def parse_period(cell: str) -> date | None:
    """An ISO date, a year, or a quarter such as 2025Q1."""
    cell = cell.strip()
    if match := re.fullmatch(r"([0-9]{4})(?:-?[Qq]([1-4]))?", cell):
        return month_end(int(match[1]), 3 * int(match[2] or 4)) if int(match[1]) in YEARS else None
    try:
        day = date.fromisoformat(re.sub(r"[ T]00:00(:00)?$", "", cell))
    except ValueError:
        return None
    return day if day.year in YEARS else None
