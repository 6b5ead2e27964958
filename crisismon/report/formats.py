"""Dates and small drawings as the pages show them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from urllib.parse import quote

from babel.dates import format_date

from crisismon.i18n import say

_MONTH_PATTERNS = {"en": "MMM", "ru": "LLL"}
_SPARK_WIDTH, _SPARK_HEIGHT = 60, 18


@lru_cache(4096)
def day_words(day: date, language: str) -> str:
    return say(day, language)


@lru_cache(4096)
def month_and_year(day: date, language: str) -> tuple[str, str]:
    return format_date(day, _MONTH_PATTERNS[language], locale=language).rstrip("."), str(day.year)


def anchor(firm: str) -> str:
    return f"firm-{quote(firm, safe='')}"


def spark_path(shares: Iterable[float]) -> str:
    """An SVG path through values from 0 to 1, broken where one is unknown. It always ends at the right."""
    values = list(shares)
    step, pen, parts = _SPARK_WIDTH / max(len(values) - 1, 1), "M", []
    for back, share in enumerate(reversed(values)):
        if math.isnan(share):
            pen = "M"
            continue
        point = f"{_SPARK_WIDTH - back * step:.0f} {_SPARK_HEIGHT * (1 - share):.1f}"
        # A step of no length shows a lone value as a dot.
        parts.append(f"M{point}h0" if pen == "M" else f"L{point}")
        pen = "L"
    return "".join(parts)
