"""Rules about a figure that moves about a thousand-fold, as when roubles are sent for thousands."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from crisismon.statements.frame import DATE, is_comparative
from crisismon.statements.items import titled
from crisismon.text import Number, Text
from crisismon.validation.rule import Batch, Rule

Filing = Mapping[Any, Any]

# A slip moves charter capital as far as it moves assets, give or take this factor. Growth does not.
_IN_STEP = 10
_COLUMNS = [
    "firm",
    "period_end",
    "months",
    "source",
    "charter_capital",
    "non_current_assets",
    "current_assets",
]


def _times(a: float, b: float) -> float:
    return max(a / b, b / a)


def _sizes(batch: Batch, item: str) -> pd.DataFrame:
    """The filings of the firms whose figure spans a jump, with a ``size`` that compares across periods."""
    filed = batch.filings([*_COLUMNS, item])
    if item == "revenue":
        filed = filed.assign(size=filed[item] / filed["months"], charter_capital=np.nan)
    else:
        # A total that its own sections contradict is held for that, and is no yardstick.
        sections = (filed["non_current_assets"] + filed["current_assets"]) / filed[item]
        filed = filed.assign(size=filed[item].mask((sections < 0.5) | (sections > 2)))
    filed = filed[filed["size"] > 0]
    span = filed.groupby("firm")["size"]
    return filed[span.transform("max") / span.transform("min") >= batch.limits["unit_jump_times"].min()]


def _slips(filings: list[Filing], batch: Batch, item: str) -> Iterator[tuple[Filing, Filing]]:
    """One firm's new filings that jump, each with the nearest other period that did not."""
    trusted = {filing["period_end"]: filing for filing in filings if filing["position"] < 0}
    new = sorted((f for f in filings if f["position"] >= 0), key=lambda filing: filing["period_end"])
    # What was accepted before, perhaps by a person, is not questioned when it comes again.
    new = [f for f in new if f["size"] != trusted.get(f["period_end"], {}).get("size")]
    if len({filing["period_end"] for filing in new}) > 1:
        # A history that is sent again whole replaces the old one, and is judged by itself.
        trusted = {day: f for day, f in trusted.items() if all(day != n["period_end"] for n in new)}
    for filing in new:
        day = filing["period_end"]
        nearest = max(
            (d for d in trusted if d < day), default=min((d for d in trusted if d > day), default=None)
        )
        if nearest is not None and _is_slip(filing, trusted[nearest], batch, item):
            yield filing, trusted[nearest]
        else:
            trusted[day] = filing


def _is_slip(filing: Filing, other: Filing, batch: Batch, item: str) -> bool:
    limit = batch.limits["unit_jump_times"].iloc[filing["position"]]
    if _times(filing["size"], other["size"]) < limit:
        return False
    capital = filing["charter_capital"], other["charter_capital"]
    if all(amount > 0 for amount in capital) and (
        _times(capital[0] / capital[1], filing["size"] / other["size"]) > _IN_STEP
    ):
        return False
    # One unit holds for a whole filing, so a comparative column that matches the record vouches for it.
    s = batch.statements
    column = s[(s["filed_for"] == filing["period_end"]) & (s["period_end"] == other["period_end"])]
    column = column[is_comparative(column) & (column["firm"] == filing["firm"]) & (column[item] > 0)]
    shown = column.loc[column["source"] == filing["source"], item]
    return all(_times(amount, other[item]) >= _IN_STEP for amount in shown)


def _jump(code: str, item: str, *, beside_balance: bool, holds: bool) -> Rule:
    def measure(batch: Batch) -> dict[str, Any]:
        count = len(batch.statements)
        times, was, then = np.zeros(count), np.zeros(count), np.zeros(count, dtype=DATE)
        for _, filings in _sizes(batch, item).groupby("firm"):
            for filing, other in _slips(list(filings.to_dict("records")), batch, item):
                at = filing["position"]
                times[at] = _times(filing["size"], other["size"])
                was[at], then[at] = other[item], other["period_end"]
        applies = batch.has_balance == beside_balance
        return {"value": times * applies, "now": batch.statements[item], "was": was, "then": then}

    def message(found: Filing) -> Text:
        return Text(
            "{item} is {now}, against {was} for {then}: a {times}-fold change. "
            "The unit has probably slipped. {cure}",
            item=titled(item),
            times=Number(found["value"]),
            cure=Text("Correct it and send the statement again, or have it accepted if it is right.")
            if holds
            else Text("Check these lines."),
            **{name: found[name] for name in ("now", "was", "then")},
        )

    return Rule(code, "error" if holds else "warning", measure, message)


RULES = (
    _jump("unit_jump", "total_assets", beside_balance=True, holds=True),
    _jump("unit_jump_revenue", "revenue", beside_balance=False, holds=True),
    # Beside a balance sheet that kept its size, this is as often a firm that starts or stops trading.
    _jump("revenue_jump", "revenue", beside_balance=True, holds=False),
)
