"""Showing Text in a language: catalogue look-up, and local numbers and dates."""

from __future__ import annotations

import math
from datetime import date
from functools import cache, lru_cache
from importlib.resources import files
from numbers import Integral, Real
from typing import Any

from babel import Locale
from babel.dates import format_date
from babel.numbers import parse_pattern

from crisismon.text import Number, Text

LANGUAGES = ("en", "ru")
UNKNOWN = "–"
_DATE_PATTERNS = {"en": "d MMM y", "ru": "dd.MM.y"}
_locale, _pattern = cache(Locale.parse), cache(parse_pattern)


@cache
def catalogue(language: str) -> dict[str, str]:
    """Every translation of a language. English is the source text, so its catalogue is empty."""
    folder = files("crisismon") / "locale" / language
    if not folder.is_dir():
        return {}
    from babel.messages.pofile import read_po

    translations: dict[str, str] = {}
    for path in sorted(folder.iterdir(), key=lambda entry: entry.name):
        if path.name.endswith(".po"):
            with path.open("rb") as stream:
                translations |= {str(m.id): str(m.string) for m in read_po(stream) if m.id and m.string}
    return translations


def say(value: Any, language: str = "en") -> str:
    """Render a Text, or any value a Text can hold, as plain text."""
    if isinstance(value, str):
        return value
    if isinstance(value, Text):
        template = catalogue(language).get(value.template, value.template)
        return template.format_map({name: say(part, language) for name, part in value.values.items()})
    if isinstance(value, list | tuple):
        return ", ".join(say(part, language) for part in value)
    if value is None or value != value:
        return UNKNOWN
    if isinstance(value, Number):
        return _decimal(
            value.value, "#,##0" + ("." + "0" * value.decimals if value.decimals else ""), language
        )
    if isinstance(value, date):
        return _day(value, language)
    if isinstance(value, Real) and not isinstance(value, Integral):
        return _decimal(float(value), "#,##0.###", language)
    return str(value)


@lru_cache(4096)
def _day(day: date, language: str) -> str:
    return format_date(day, _DATE_PATTERNS[language], locale=_locale(language))


@lru_cache(4096)
def _decimal(value: float | None, pattern: str, language: str) -> str:
    if value is None or not math.isfinite(value):
        return UNKNOWN
    return _pattern(pattern).apply(float(value) + 0.0, _locale(language))
