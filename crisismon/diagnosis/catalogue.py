"""The 24 signals, each defined once: the computation, ``explain`` and the docs all read this table."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from crisismon.statements.items import BY_CODE, ITEMS
from crisismon.text import Text

MONTHLY_REVENUE = "V"
GROUPS = {
    "solvency": Text("Solvency"),
    "structure": Text("Capital structure"),
    "working_capital": Text("Working capital and returns"),
    "non_current": Text("Non-current capital"),
}


@dataclass(frozen=True)
class Term:
    item: str
    sign: int
    # Counts as zero when unknown.
    optional: bool
    # Twelve months' amount is taken per month.
    monthly: bool


@dataclass(frozen=True)
class Ratio:
    """A formula in line codes: ``(1400 + [1510]) / V``. Square brackets mark optional lines."""

    formula: str

    def _terms(self, side: int) -> list[Term]:
        found = re.findall(r"(−?) ?(\[?)(\w+)", self.formula.split(" / ")[side])
        return [
            Term(
                "revenue" if key == MONTHLY_REVENUE else BY_CODE.get(key) or ITEMS[key].name,
                -1 if minus else 1,
                optional=bool(bracket),
                monthly=key == MONTHLY_REVENUE,
            )
            for minus, bracket, key in found
        ]

    @property
    def numerator(self) -> list[Term]:
        return self._terms(0)

    @property
    def denominator(self) -> list[Term]:
        return self._terms(1)

    @property
    def items(self) -> list[str]:
        return list(dict.fromkeys(term.item for term in self.numerator + self.denominator))


@dataclass(frozen=True)
class Signal:
    number: int
    group: str
    label: Text
    ratio: Ratio
    bad_when: Literal["falls", "rises"]
    # How the value reads best: a plain ratio, a percentage, months of revenue or an amount.
    shown_as: Literal["ratio", "percent", "months", "amount"]
    # What a denominator that has dropped to zero or below means, where it is itself the worst of signals.
    collapse: Literal["capital_gone", "debt_without_revenue", "revenue_stopped"] | None = None
    # Used where the notes item in ``ratio`` is not known at both dates.
    fallback: Ratio | None = None


def _debt_months(number: int, label: Text, formula: str, fallback: Ratio | None = None) -> Signal:
    return Signal(
        number, "solvency", label, Ratio(formula), "rises", "months", "debt_without_revenue", fallback
    )


# fmt: off
SIGNALS = (
    Signal(1, "solvency", Text("Receivables to current liabilities"),
           Ratio("1230 / 1500"), "falls", "ratio"),
    _debt_months(2, Text("All liabilities, in months of revenue"), "(1400 + 1500) / V"),
    _debt_months(3, Text("Loans and long-term debt, in months of revenue"), "(1400 + 1510) / V"),
    _debt_months(4, Text("Debt to suppliers, in months of revenue"), "trade_payables / V", Ratio("1520 / V")),
    _debt_months(5, Text("Tax debt, in months of revenue"), "tax_payables / V"),
    _debt_months(6, Text("Internal debt, in months of revenue"),
                 "([1530] + [1540] + [1550] + [staff_payables] + [dividends_payable]) / V"),
    _debt_months(7, Text("Current liabilities, in months of revenue"), "1500 / V"),
    Signal(8, "solvency", Text("Current assets to current liabilities"),
           Ratio("1200 / 1500"), "falls", "ratio"),
    Signal(9, "structure", Text("Share of current assets funded by equity"),
           Ratio("(1300 − 1100) / 1200"), "falls", "percent"),
    Signal(10, "structure", Text("Equity to assets"),
           Ratio("1300 / 1600"), "falls", "percent"),
    Signal(11, "structure", Text("Liabilities to assets"),
           Ratio("(1400 + 1500) / 1600"), "rises", "percent"),
    Signal(12, "structure", Text("Long-term debt to assets"),
           Ratio("1400 / 1600"), "rises", "percent"),
    Signal(13, "structure", Text("Liabilities to equity"),
           Ratio("(1400 + 1500) / 1300"), "rises", "ratio", "capital_gone"),
    Signal(14, "structure", Text("Long-term debt to non-current assets"),
           Ratio("1400 / 1100"), "rises", "ratio"),
    Signal(15, "working_capital", Text("Current assets, in months of revenue"),
           Ratio("1200 / V"), "falls", "months"),
    Signal(16, "working_capital", Text("Stocks, in months of revenue"),
           Ratio("(1210 + [1220] − [goods_shipped]) / V"), "falls", "months"),
    Signal(17, "working_capital", Text("Funds in settlements, in months of revenue"),
           Ratio("(1200 − 1210 + [goods_shipped]) / V"), "falls", "months"),
    Signal(18, "working_capital", Text("Return on current assets"),
           Ratio("2400 / 1200"), "falls", "percent"),
    Signal(19, "working_capital", Text("Operating margin"),
           Ratio("2200 / 2110"), "falls", "percent", "revenue_stopped"),
    Signal(20, "working_capital", Text("Monthly revenue per employee, thousands"),
           Ratio("V / headcount"), "falls", "amount"),
    Signal(21, "non_current", Text("Monthly revenue to non-current assets"),
           Ratio("V / 1100"), "falls", "ratio"),
    Signal(22, "non_current", Text("Investments' share of non-current assets"),
           Ratio("([1160] + [1170] + [construction_in_progress]) / 1100"), "falls", "percent"),
    Signal(23, "non_current", Text("Return on non-current assets"),
           Ratio("2400 / 1100"), "falls", "percent"),
    Signal(24, "non_current", Text("Return on invested capital"),
           Ratio("2400 / (1300 + 1400)"), "falls", "percent", "capital_gone"),
)
# fmt: on
