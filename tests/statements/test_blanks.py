from math import isnan, nan

import pandas as pd
import pytest

from crisismon.statements.blanks import settle
from crisismon.statements.items import item_named
from support.builders import bare, frame


def settled(unit=1.0, **cells):
    return settle(pd.DataFrame([cells]), [unit]).iloc[0]


def test_an_empty_cell_in_a_filed_form_is_zero():
    assert settled(cash=10, receivables=nan)["receivables"] == 0


def test_an_absent_column_is_unknown():
    assert isnan(frame(bare("2024-12-31", **settled(cash=10))).loc[0, "receivables"])


def test_a_wholly_empty_form_is_unknown():
    assert settled(cash=10, revenue=nan, net_profit=nan)[["revenue", "net_profit"]].isna().all()


def test_an_empty_notes_item_is_unknown():
    row = settled(cash=10, revenue=5, tax_payables=nan, depreciation=nan)
    assert row[["tax_payables", "depreciation"]].isna().all()


def test_an_empty_total_is_the_sum_of_its_parts_and_says_so():
    row = settled(cash=10, receivables=30, current_assets=nan, non_current_assets=60, total_assets=nan)
    assert (row["current_assets"], row["total_assets"]) == (10 + 30, 10 + 30 + 60)
    assert row["derived"] == "current_assets total_assets"


def test_a_reported_total_stands_even_against_its_parts():
    row = settled(cash=10, receivables=30, current_assets=99)
    assert (row["current_assets"], row["derived"]) == (99, "")


def test_empty_profits_are_worked_down_from_revenue():
    row = settled(
        revenue=1000,
        cost_of_sales=-700,
        selling_expenses=50,
        operating_profit=nan,
        interest_expense=-20,
        profit_before_tax=nan,
        income_tax=-46,
        net_profit=nan,
    )
    assert row["operating_profit"] == 1000 - 700 - 50
    assert row["net_profit"] == 1000 - 700 - 50 - 20 - 46


def test_net_profit_is_not_guessed_from_revenue_alone():
    assert isnan(settled(revenue=1000, net_profit=nan)["net_profit"])


@pytest.mark.parametrize("code", ["2120", "2210", "2220", "2330", "2350"])
@pytest.mark.parametrize("filed", [70, -70])
def test_an_expense_counts_whichever_sign_it_was_filed_with(code, filed):
    assert settled(**{item_named(code): filed})[item_named(code)] == 70


def test_a_loss_and_negative_equity_keep_their_sign():
    assert settled(net_profit=-5, equity=-7)[["net_profit", "equity"]].tolist() == [-5, -7]


@pytest.mark.parametrize(("unit", "thousands"), [(0.001, 1.234), (1, 1234), (1000, 1_234_000)])
def test_money_is_stored_in_thousands_and_people_as_people(unit, thousands):
    assert settled(unit, cash=1234, headcount=12)[["cash", "headcount"]].tolist() == [thousands, 12]
