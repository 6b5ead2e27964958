"""Worked by hand. The normal probabilities are from a printed table."""

import math
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from crisismon import CrisismonError, calculators
from crisismon.calculators import autonomy_decomposition, cash_flow_forecast, stable_range, survival

DEMAND = {"top_price": 100, "price_slope": 2, "unit_cost": 20, "fixed_cost": 350}


def monthly(**columns):
    size = len(next(iter(columns.values())))
    return pd.DataFrame({"month": [f"2026-{n + 1:02}" for n in range(size)], **columns})


def outcome(forecast):
    return forecast.first_gap, forecast.deepest_gap, forecast.borrowing_needed, forecast.repayable_in


def test_the_loan_covers_the_deepest_gap():
    plan = monthly(receipts=[90, 70, 65, 100, 130], payments=[85, 90, 95, 90, 95])
    forecast = cash_flow_forecast(plan, opening_balance=10)
    assert forecast.months["balance"].tolist() == [15, -5, -35, -25, 10]
    assert outcome(forecast) == ("2026-02", "2026-03", 35, "2026-05")
    assert outcome(cash_flow_forecast(plan, opening_balance=10, minimum_balance=12)) == (
        "2026-02",
        "2026-03",
        47,
        None,
    )


def test_a_recovery_between_two_gaps_does_not_repay_the_loan():
    plan = monthly(receipts=[0, 20, 0, 30], payments=[10, 0, 15, 0])
    assert outcome(cash_flow_forecast(plan, opening_balance=0)) == ("2026-01", "2026-01", 10, "2026-04")


def test_a_balance_of_exactly_zero_is_no_gap():
    plan = monthly(receipts=[0, 0], payments=[0.1, 0.2])
    assert outcome(cash_flow_forecast(plan, opening_balance=0.3)) == (None, None, 0, None)


def test_a_months_rows_add_up_in_any_order():
    days = pd.to_datetime(["2026-02-10", "2026-01-05", "2026-01-20"])
    plan = pd.DataFrame({"month": days, "receipts": [5, 7, None], "payments": [None, 1, 2]})
    assert cash_flow_forecast(plan, opening_balance=0).months["balance"].tolist() == [4, 9]


def test_the_ranges_are_the_roots_of_the_profit_curve():
    # 2Q² − 80Q + 350 = 2(Q − 5)(Q − 35), and with 250 more, 2(Q − 10)(Q − 30).
    found = stable_range(**DEMAND, required_profit=250)
    assert (found.profitable_from, found.profitable_to, found.stable_from, found.stable_to) == (5, 35, 10, 30)
    assert (found.best_volume, found.best_profit) == (20, 450)
    assert (found.peak_revenue_volume, found.zero_revenue_volume) == (25, 50)


@pytest.mark.parametrize(
    ("volume", "profit", "zone"),
    [(10, 250, "stable"), (8, 162, "profitable"), (40, -350, "loss"), (60, -1550, "loss")],
)
def test_a_volume_is_judged_by_its_profit(volume, profit, zone):
    found = stable_range(**DEMAND, required_profit=250, volume=volume)
    assert (found.profit, found.zone) == (profit, zone)


def test_a_range_may_shrink_to_a_point_and_vanish():
    assert stable_range(**DEMAND, required_profit=450).stable_from == 20
    beyond = stable_range(**DEMAND, required_profit=451)
    assert (beyond.stable_from, beyond.stable_to, beyond.profitable_from) == (None, None, 5)


def test_a_unit_cost_above_the_top_price_gives_no_range_of_negative_volumes():
    found = stable_range(**DEMAND | {"unit_cost": 180})
    assert (found.profitable_from, found.best_volume, found.best_profit) == (None, 0, -350)


def test_survival_worked_example():
    # Volume: mean 100, variance 16. Minimum 1.25 × costs / 10 = 92, 98, 95, 92, 98: mean 95, variance 9.
    history = monthly(volume=[96, 104, 100, 104, 96], price=[10] * 5, costs=[736, 784, 760, 736, 784])
    found = survival(history, reserve_factor=1.25)
    assert (found.mean_volume, found.mean_minimum, found.sigma) == approx((100, 95, 5))
    assert found.probability == approx(0.8413, abs=5e-5)
    # Two crossings in four steps, and γ = 4/5: 0.051293 / 0.4 × e^0.5.
    assert (found.crossings_per_month, found.survival_months) == approx((0.5, 0.21142), abs=5e-6)
    # Revenue moves by 80, −40, 40, −80 and costs by 48, −24, −24, 48: Φ(−12 / √(5333.3 + 1728)) = Φ(−0.1428).
    assert found.speed_probability == approx(0.4432, abs=5e-5)


def test_given_cash_flows_replace_revenue_and_costs_in_the_speeds():
    # Receipts move by 10, 20, 30 (mean 20, deviation 10), payments by nothing: Φ(2).
    history = monthly(
        volume=[1, 2, 1, 2], price=[1] * 4, costs=[1] * 4, receipts=[0, 10, 30, 60], payments=[5] * 4
    )
    assert survival(history).speed_probability == approx(0.9772, abs=5e-5)


def test_a_firm_far_below_its_minimum_has_no_time_left():
    found = survival(monthly(volume=[10, 12, 10, 12], price=[1] * 4, costs=[100] * 4))
    assert (found.survival_months, found.probability) == (0, approx(0))


def test_steady_figures_give_no_infinity():
    safe = survival(monthly(volume=[1000, 1001, 1000], price=[1] * 3, costs=[1] * 3))
    flat = survival(monthly(volume=[0.7] * 3, price=[1] * 3, costs=[0.1] * 3))
    assert safe.survival_months == 1200
    assert (flat.probability, flat.speed_probability, flat.survival_months) == (1, None, None)


def factors(*rows):
    names = ["fixed_asset_share", "knowledge_level", "labour_productivity", "equity_efficiency"]
    return pd.DataFrame(rows, columns=names).assign(period=range(2023, 2023 + len(rows)))


def test_the_factors_effects_add_up_to_the_change_in_autonomy():
    # 0.6 × 400 / (600 × 0.8) = 0.5. Then knowledge doubles, and productivity quadruples: 0.25.
    first, second = autonomy_decomposition(factors((0.6, 400, 600, 0.8), (0.6, 800, 2400, 0.8))).to_dict(
        "records"
    )
    assert (first["autonomy"], second["autonomy"], second["change"]) == approx((0.5, 0.25, -0.25))
    assert all(math.isnan(value) for key, value in first.items() if key not in ("period", "autonomy"))
    assert [value for key, value in second.items() if key.endswith("_effect")] == approx([0, 0.25, -0.5, 0])
    # Indices 1, 2, 4, 1: mean 2, standard deviation √1.5.
    assert second["unevenness_pct"] == approx(61.237, abs=5e-4)


def test_years_are_put_in_order():
    latest_first = factors((0.6, 400, 600, 0.8), (0.3, 400, 600, 0.8)).iloc[::-1]
    assert autonomy_decomposition(latest_first)["change"].iloc[1] == approx(-0.25)


def test_factors_that_grow_in_step_leave_autonomy_alone():
    second = autonomy_decomposition(factors((0.3, 400, 600, 0.4), (0.6, 800, 1200, 0.8))).iloc[1]
    assert (second["change"], second["unevenness_pct"]) == approx((0, 0))
    assert second["knowledge_level_effect"] == approx(0.5 * 0.693147)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: stable_range(**DEMAND | {"price_slope": 0}),
            "price_slope is “0”. Write a number above zero",
        ),
        (lambda: stable_range(**DEMAND | {"fixed_cost": math.inf}), "fixed_cost is “inf”"),
        (
            lambda: cash_flow_forecast(monthly(receipts=[1]), opening_balance=0),
            "lacks these columns: payments",
        ),
        (
            lambda: cash_flow_forecast(monthly(receipts=[1], payments=[-1]), opening_balance=0),
            "payments, 2026-01 is “-1”",
        ),
        (
            lambda: cash_flow_forecast(
                monthly(receipts=[1] * 3, payments=[1] * 3).drop(1), opening_balance=0
            ),
            "2026-02 has no row",
        ),
        (
            lambda: cash_flow_forecast(
                monthly(receipts=[1], payments=[1]).assign(month=1), opening_balance=0
            ),
            "“1” is not a month",
        ),
        (lambda: survival(monthly(volume=[1, 2], price=[1, 1], costs=[1, 1])), "3 months or more"),
        (lambda: survival(monthly(volume=[1, None, 2], price=[1] * 3, costs=[1] * 3)), "volume, 2026-02"),
        (lambda: autonomy_decomposition(factors((0.5, 1, 1, -1))), "equity_efficiency, 2023"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(CrisismonError, match=message):
        call()


def test_the_public_names_are_documented():
    page = (Path(__file__).parents[2] / "docs" / "calculators.md").read_text(encoding="utf-8")
    assert [name for name in calculators.__all__ if f"`{name}" not in page] == []
