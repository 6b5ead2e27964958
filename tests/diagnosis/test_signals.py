"""The figures are those of the sound firm in support/builders.py, whose monthly revenue is 200."""

import pandas as pd
import pytest

from support.builders import signals

# Signal, its value, and a change that moves it the bad way.
FORMULAS = [
    (1, 240 / 300, {"receivables": 200}),
    (2, (150 + 300) / 200, {"current_liabilities": 350}),
    (3, (150 + 110) / 200, {"short_term_borrowings": 150}),
    (4, 120 / 200, {"trade_payables": 150}),
    (5, 18 / 200, {"tax_payables": 20}),
    (6, (5 + 11 + 14 + 13 + 9) / 200, {"staff_payables": 20}),
    (7, 300 / 200, {"current_liabilities": 350}),
    (8, 600 / 300, {"current_assets": 500}),
    (9, (550 - 400) / 600, {"equity": 500}),
    (10, 550 / 1000, {"equity": 500}),
    (11, (150 + 300) / 1000, {"current_liabilities": 350}),
    (12, 150 / 1000, {"non_current_liabilities": 200}),
    (13, (150 + 300) / 550, {"equity": 500}),
    (14, 150 / 400, {"non_current_liabilities": 200}),
    (15, 600 / 200, {"current_assets": 500}),
    (16, (210 + 15 - 35) / 200, {"inventories": 150}),
    (17, (600 - 210 + 35) / 200, {"current_assets": 500}),
    (18, 112 / 600, {"net_profit": 100}),
    (19, 180 / 2400, {"operating_profit": 100}),
    (20, 200 / 8, {"headcount": 10}),
    (21, 200 / 400, {"revenue": 2000}),
    (22, (20 + 30 + 60) / 400, {"construction_in_progress": 10}),
    (23, 112 / 400, {"net_profit": 100}),
    (24, 112 / (550 + 150), {"net_profit": 100}),
]


@pytest.fixture(scope="module")
def unchanged():
    return signals()


def one(number, item, base, now):
    return signals({item: base}, {item: now}).loc[number]


def not_assessed(table):
    return table.index[table["strength"].isna()].tolist()


@pytest.mark.parametrize(("number", "value"), [row[:2] for row in FORMULAS])
def test_each_ratio_follows_its_formula_and_is_silent_when_unchanged(unchanged, number, value):
    assert unchanged.loc[number, ["now", "index", "strength"]].tolist() == pytest.approx([value, 1, 0])


@pytest.mark.parametrize(("number", "worse"), [row[::2] for row in FORMULAS])
def test_each_ratio_signals_in_its_bad_direction_only(number, worse):
    assert signals(now=worse).loc[number, "strength"] > 0
    assert signals(base=worse).loc[number, "strength"] == 0


@pytest.mark.parametrize(("edge", "strength"), [(100, 0), (90, 1), (80, 2), (70, 3), (50, 4)])
def test_a_fall_onto_an_edge_takes_the_milder_strength_and_past_it_the_next(edge, strength):
    assert one(1, "receivables", 100, edge)["strength"] == strength
    assert one(1, "receivables", 100, edge - 0.001)["strength"] == strength + 1


@pytest.mark.parametrize(("edge", "strength"), [(100, 0), (110, 1), (120, 2), (150, 3), (200, 4)])
def test_a_rise_onto_an_edge_takes_the_milder_strength_and_past_it_the_next(edge, strength):
    assert one(5, "tax_payables", 100, edge)["strength"] == strength
    assert one(5, "tax_payables", 100, edge + 0.001)["strength"] == strength + 1


@pytest.mark.parametrize(("base", "now"), [(0.7, 0.77), (3, 3.3), (70, 77), (1010, 1111)])
def test_a_rise_of_exactly_a_tenth_is_very_weak_whatever_binary_fractions_make_of_it(base, now):
    assert one(5, "tax_payables", base, now)[["index", "strength"]].tolist() == [1.1, 1]


@pytest.mark.parametrize(
    ("base", "now", "index", "strength"),
    [(-100, -125, 0.75, 3), (-100, -200, 0, 5), (-100, -50, 1.5, 0), (-100, 50, 2.5, 0), (100, -50, -0.5, 5)],
)
def test_a_deeper_loss_is_a_fall_and_a_smaller_loss_a_rise(base, now, index, strength):
    assert one(18, "net_profit", base, now)[["index", "strength"]].tolist() == [index, strength]


def test_zero_at_both_dates_is_no_change():
    assert one(5, "tax_payables", 0, 0)[["index", "strength"]].tolist() == [1, 0]


@pytest.mark.parametrize(
    ("number", "item", "now", "strength"),
    [
        (5, "tax_payables", 1, 5),
        (5, "tax_payables", -1, 0),
        (18, "net_profit", -1, 5),
        (18, "net_profit", 1, 0),
    ],
)
def test_from_zero_is_very_strong_the_bad_way_and_nothing_the_good_way(number, item, now, strength):
    assert one(number, item, 0, now)["strength"] == strength


@pytest.mark.parametrize(("base", "now"), [(0, 400), (400, 0), (-1, 400), (400, -1)])
def test_a_denominator_that_is_not_positive_at_either_date_is_not_assessed(base, now):
    table = signals({"non_current_assets": base}, {"non_current_assets": now})
    assert not_assessed(table) == [14, 21, 22, 23]
    assert table.loc[14, "outcome"] == "denominator_not_positive"


@pytest.mark.parametrize(
    ("number", "base", "now"), [(13, 550, 0), (13, -9, -1), (24, 550, -150), (24, -300, -200)]
)
def test_capital_that_is_gone_is_very_strong_even_if_it_was_gone_before(number, base, now):
    assert one(number, "equity", base, now)[["strength", "outcome"]].tolist() == [5, "capital_gone"]


def test_capital_that_has_come_back_is_not_assessed():
    assert not_assessed(signals(base={"equity": -200})) == [13, 24]


@pytest.mark.parametrize(("number", "item"), [(24, "net_profit"), (13, "current_liabilities")])
def test_capital_that_is_gone_needs_the_ratios_other_inputs(number, item):
    assert signals(now={"equity": -200, item: None}).loc[number, "outcome"] == "unknown_input"


def test_stopped_revenue_is_very_strong_for_debts_and_the_margin():
    table = signals(now={"revenue": 0})
    assert table.loc[[2, 3, 4, 5, 6, 7, 19], "strength"].tolist() == [5] * 7
    assert not_assessed(table) == [15, 16, 17]


def test_stopped_revenue_says_nothing_of_a_debt_that_is_not_owed():
    assert 5 in not_assessed(signals(now={"revenue": 0, "tax_payables": 0}))


def test_revenue_that_never_started_has_not_stopped():
    assert not_assessed(signals({"revenue": 0}, {"revenue": 0})) == [2, 3, 4, 5, 6, 7, 15, 16, 17, 19]


@pytest.mark.parametrize("side", ["base", "now"])
def test_an_unknown_input_is_not_zero(side):
    table = signals(**{side: {"receivables": None}})
    assert (not_assessed(table), table.loc[1, "outcome"]) == ([1], "unknown_input")


def test_a_bracketed_line_counts_as_zero_when_unknown():
    assert one(16, "vat_on_purchases", None, None)["now"] == (210 - 35) / 200


def test_a_numerator_of_bracketed_lines_needs_one_of_them():
    unknown = {"investment_property": None, "construction_in_progress": None}
    assert signals(unknown, unknown).loc[22, "now"] == 30 / 400
    unknown["long_term_investments"] = None
    assert pd.isna(signals(unknown, unknown).loc[22, "strength"])


@pytest.mark.parametrize(("base", "now"), [(None, 35), (35, None)])
def test_a_notes_item_known_at_one_date_is_left_out_of_both(base, now):
    assert one(16, "goods_shipped", base, now)[["now", "base"]].tolist() == [(210 + 15) / 200] * 2


@pytest.mark.parametrize(("base", "now"), [(None, 120), (120, None), (None, None)])
def test_all_payables_stand_in_unless_trade_payables_are_known_at_both_dates(base, now):
    assert one(4, "trade_payables", base, now)[["now", "base"]].tolist() == [160 / 200] * 2
