"""The workings of one assessment: each signal's arithmetic, and where each figure came from."""

from __future__ import annotations

import json
from dataclasses import dataclass
from datetime import date

import numpy as np

from crisismon.diagnosis import wording
from crisismon.diagnosis.assess import Cohort
from crisismon.diagnosis.catalogue import SIGNALS, Signal
from crisismon.statements import items
from crisismon.statements.panel import Figures
from crisismon.text import Text

# What Z and the tests for an acute crisis read, beyond the signals' inputs.
_LEVEL_ITEMS = (
    "1200",
    "1240",
    "1250",
    "1300",
    "1370",
    "1400",
    "1500",
    "1520",
    "1600",
    "2110",
    "2200",
    "2300",
    "2330",
    "2400",
)


@dataclass(frozen=True)
class Source:
    """One statement's part in a figure. ``statement`` is its position in the diagnosed frame."""

    statement: int
    sign: int
    amount: float
    period_end: date
    months: int | None
    file: str
    cell: str
    # An empty total that was added up from its parts.
    derived: bool


@dataclass(frozen=True)
class Figure:
    """``amount`` is the sum of the sources, times 12 / ``window_months`` for a flow."""

    item: str
    # "now", "base", or "latest" where Z and the acute tests use a longer window than the signals.
    side: str
    amount: float
    window_months: int | None
    sources: list[Source]


@dataclass(frozen=True)
class SignalWorkings:
    signal: Signal
    formula: str
    items: list[str]
    now: float
    base: float
    index: float
    strength: int | None
    note: Text | None


def signal_workings(cohort: Cohort, position: int) -> list[SignalWorkings]:
    results = cohort.signals
    workings = []
    for column, signal in enumerate(SIGNALS):
        ratio = wording.ratio_used(cohort, position, signal)
        now, base, index, strength = (
            float(values[position, column])
            for values in (results.now, results.base, results.index, results.strength)
        )
        note = wording.signal_note(cohort, position, signal)
        level = None if np.isnan(strength) else int(strength)
        workings.append(SignalWorkings(signal, ratio.formula, ratio.items, now, base, index, level, note))
    return workings


def figures_used(cohort: Cohort, position: int) -> list[Figure]:
    """Every known amount that the assessment read, in the order of the forms."""
    panel = cohort.panel
    compared = {name for signal in SIGNALS for name in wording.ratio_used(cohort, position, signal).items}
    levels = {items.BY_CODE[code] for code in _LEVEL_ITEMS}
    wanted = {"now": (panel.now, compared | levels), "base": (panel.base, compared)}
    if panel.latest.windows.months[position] != panel.now.windows.months[position]:
        flows = levels.intersection(items.FLOWS)
        wanted |= {"now": (panel.now, compared | (levels - flows)), "latest": (panel.latest, flows)}
    return [
        trace(figures, position, name, side)
        for name in items.NAMES
        for side, (figures, names) in wanted.items()
        if name in names and not np.isnan(figures.amounts[name].iloc[position])
    ]


def trace(figures: Figures, position: int, name: str, side: str) -> Figure:
    statements, is_flow = figures.force.statements, name in items.FLOWS
    sources = []
    for row, sign in figures.terms(position, name):
        fact = {
            key: statements[key].iloc[row]
            for key in (name, "period_end", "months", "source", "row", "cells", "derived")
        }
        sources.append(
            Source(
                statement=row,
                sign=sign,
                amount=float(fact[name]),
                period_end=fact["period_end"].date(),
                months=int(fact["months"]) if is_flow else None,
                file=fact["source"],
                cell=json.loads(fact["cells"]).get(name, "").replace("{row}", str(fact["row"])),
                derived=name in fact["derived"].split(),
            )
        )
    window = int(figures.windows.months[position]) if is_flow else None
    return Figure(name, side, float(figures.amounts[name].iloc[position]), window, sources)
