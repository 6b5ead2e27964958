"""Rules about a figure that moves about a thousand-fold, as when roubles are sent for thousands."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from crisismon.statements.frame import DATE, is_comparative
from crisismon.statements.items import titled
from crisismon.text import Number, Text
from crisismon.validation.rule import Batch, Rule

Filing = Mapping[Any, Any]
# (firm, source, the filing's period, the column's period) -> amount.
Comparatives = Mapping[Any, float]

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


def _sizes(batch: Batch, item: str) -> dict[str, list[Filing]]:
    """The filings of each firm whose figure spans a jump, with a ``size`` that compares across periods."""
    filed = batch.filings([*_COLUMNS, item])
    if item == "revenue":
        filed = filed.assign(size=filed[item] / filed["months"], charter_capital=np.nan)
    else:
        # A total that its own sections contradict is held for that, and is no yardstick.
        sections = (filed["non_current_assets"] + filed["current_assets"]) / filed[item]
        filed = filed.assign(size=filed[item].mask((sections < 0.5) | (sections > 2)))
    filed = filed[filed["size"] > 0]
    span, limits = filed.groupby("firm")["size"], batch.limits["unit_jump_times"].to_numpy()
    filed = filed[span.transform("max") / span.transform("min") >= limits.min()]
    by_firm: dict[str, list[Filing]] = {}
    for filing in filed.assign(amount=filed[item], limit=limits[filed["position"]]).to_dict("records"):
        by_firm.setdefault(filing["firm"], []).append(filing)
    return by_firm


def _slips(filings: list[Filing], comparatives: Comparatives) -> Iterator[tuple[Filing, Filing]]:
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
        next_day = min((d for d in trusted if d > day), default=None)
        nearest = max((d for d in trusted if d < day), default=next_day)
        if nearest is not None and _is_slip(filing, trusted[nearest], comparatives):
            yield filing, trusted[nearest]
        else:
            trusted[day] = filing


def _is_slip(filing: Filing, other: Filing, comparatives: Comparatives) -> bool:
    if _times(filing["size"], other["size"]) < filing["limit"]:
        return False
    capital = filing["charter_capital"], other["charter_capital"]
    if all(amount > 0 for amount in capital) and (
        _times(capital[0] / capital[1], filing["size"] / other["size"]) > _IN_STEP
    ):
        return False
    # One unit holds for a whole filing, so a comparative column that matches the record vouches for it.
    shown = comparatives.get((filing["firm"], filing["source"], filing["period_end"], other["period_end"]))
    return shown is None or _times(shown, other["amount"]) >= _IN_STEP


def _jump(code: str, item: str, *, beside_balance: bool, holds: bool) -> Rule:
    def measure(batch: Batch) -> dict[str, Any]:
        count = len(batch.statements)
        times, was, then = np.zeros(count), np.zeros(count), np.zeros(count, dtype=DATE)
        s, suspects = batch.statements, _sizes(batch, item)
        columns = s[is_comparative(s) & s["firm"].isin(suspects) & (s[item] > 0)]
        comparatives = columns.set_index(["firm", "source", "filed_for", "period_end"])[item].to_dict()
        for filings in suspects.values():
            for filing, other in _slips(filings, comparatives):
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
