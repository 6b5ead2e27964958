"""Which form a title or a sheet's name announces."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Literal

# "addendum" is the income statement's second table; "other" is any form that gives no lines of its own.
Kind = Literal["balance", "income", "addendum", "cash", "notes", "other"]

_KINDS: dict[Kind, str] = {
    "addendum": r"дополнительные строки",
    "notes": r"пояснения к|приложение к бухгалтерскому|расшифровк[аи] (?!подп)|notes to|"
    r"(данные из пояснений|figures from the notes)$",
    "cash": r"отчет о движении денежн|оддс\b|funds movement|"
    r"statements? of cash flows?|cash flows?( statement)?$",
    "other": r"отчет об? (изменени|целевом)|capital change|targeted funds|statements? of changes|"
    r"trial balance|оборотно|справка о наличии",
    "balance": r"бухгалтерский баланс|баланс (на|за|по|ооо|ао|пао)\b|balance sheets?|"
    r"(statements? of|отчет о) (financial position|финансовом положении)",
    "income": r"отчет о (финансовых результатах|прибыл|совокупном)|(офр|опу|опиу)\b|"
    r"financial results?|p ?& ?l\b|profit (and|&|or) loss|income statements?|"
    r"statements? of (income|operations|earnings|profit|comprehensive)",
}
_ADJECTIVES = (
    r"(?:(?:упрощенн|консолидированн|промежуточн|управленческ)\w+ |форма ?№? ?\d\W*|"
    r"(?:condensed|consolidated|interim|unaudited|comparative) )*"
)
_TITLES = {kind: re.compile(rf"{_ADJECTIVES}(?:{pattern})") for kind, pattern in _KINDS.items()}
_SHEETS: dict[Kind, str] = {
    "balance": r"баланс|balance|bs|актив|пассив|ф(орма)? ?№? ?1",
    "income": r"income|pl|is|ф(орма)? ?№? ?2",
    "notes": r"пояснения|notes",
}


def lower(text: str) -> str:
    return text.lower().replace("ё", "е")


@lru_cache(maxsize=8192)
def kind_of(text: str) -> Kind | None:
    return next((kind for kind, pattern in _TITLES.items() if pattern.match(lower(text))), None)


def kind_of_sheet(name: str) -> Kind | None:
    name = lower(name).strip()
    return kind_of(name) or next((kind for kind, rule in _SHEETS.items() if re.fullmatch(rule, name)), None)
