"""Statements and diagnoses for worked examples."""

from dataclasses import replace

import pandas as pd

from crisismon.diagnosis.assess import assess
from crisismon.diagnosis.settings import Rulebook
from crisismon.settings.defaults import default_profile, override
from crisismon.statements.frame import META, statements_frame
from crisismon.statements.panel import build_panel

BASE, NOW = "2023-12-31", "2024-12-31"

# A sound firm with every input of the 24 signals. Its monthly revenue is 200.
BALANCE = {
    "fixed_assets": 350,
    "investment_property": 20,
    "long_term_investments": 30,
    "non_current_assets": 400,
    "inventories": 210,
    "vat_on_purchases": 15,
    "receivables": 240,
    "short_term_investments": 45,
    "cash": 90,
    "current_assets": 600,
    "total_assets": 1000,
    "retained_earnings": 420,
    "equity": 550,
    "non_current_liabilities": 150,
    "short_term_borrowings": 110,
    "payables": 160,
    "deferred_income": 5,
    "short_term_provisions": 11,
    "other_current_liabilities": 14,
    "current_liabilities": 300,
}
INCOME = {
    "revenue": 2400,
    "operating_profit": 180,
    "interest_expense": 25,
    "profit_before_tax": 140,
    "net_profit": 112,
}
NOTES = {
    "trade_payables": 120,
    "tax_payables": 18,
    "staff_payables": 13,
    "dividends_payable": 9,
    "goods_shipped": 35,
    "construction_in_progress": 60,
    "headcount": 8,
}


def bare(period_end, months=12, firm="A", **columns):
    """A statement with the given columns only."""
    return {"firm": firm, "period_end": period_end, "months": months, **columns}


def statement(period_end=NOW, months=12, firm="A", **changes):
    """The sound firm's statement. None makes an item unknown. Totals do not follow a changed line."""
    return bare(period_end, months, firm, **(BALANCE | INCOME | NOTES | changes))


def frame(*rows):
    """Statements in order of arrival. Each is a file of its own unless it names its source."""
    defaults = {name: default for name, (_, default) in META.items()}
    table = pd.DataFrame([defaults | {"source": f"file{n}"} | row for n, row in enumerate(rows)])
    return statements_frame(table)


def profile(policy="standard", base="year_ago", **thresholds):
    default = default_profile()
    changed = override(default.thresholds, {"diagnosis": thresholds}, ())
    return replace(default, policy=policy, base=base, thresholds=changed)


def panel(*rows, base="year_ago"):
    return build_panel(frame(*rows), base, 20)


def diagnose(*rows, reference=None, by_firm=None, **settings):
    return assess(frame(*rows), Rulebook(profile(**settings), reference, by_firm or {}))


def history(*rows, **settings):
    return diagnose(*rows, **settings).history


def last(*rows, **settings):
    return history(*rows, **settings).iloc[-1]


def signals(base=None, now=None, **settings):
    """The signals, by number, of the sound firm with some items changed a year ago or now."""
    table = diagnose(statement(BASE, **(base or {})), statement(NOW, **(now or {})), **settings).signals()
    return table[table["period_end"] == NOW].set_index("signal")


def quarter_ends(first, count):
    return [str(day.date()) for day in pd.date_range(first, periods=count, freq="QE")]
