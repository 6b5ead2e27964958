import numpy as np
import pandas as pd
import pytest

from crisismon.diagnosis.settings import DiagnosisThresholds
from crisismon.diagnosis.stage import assign_stage, scale_and_intensity
from support.builders import BALANCE, BASE, INCOME, NOW, history, last, profile, signals, statement

LIMITS = profile().of(DiagnosisThresholds)
# Current assets just short of current liabilities (300); liquid funds, 135, short of payables, 160.
ILLIQUID = {"net_profit": -1, "current_assets": 299}


def measures(*strengths):
    return scale_and_intensity(np.array([[*strengths, *[np.nan] * (24 - len(strengths))]]), LIMITS)


def staged(scale, intensity, policy="standard"):
    amounts = pd.DataFrame([BALANCE | INCOME | {"cash": 500}])
    scores = pd.DataFrame({"scale_pct": [scale], "intensity_pct": [intensity]})
    return assign_stage(amounts, scores, policy, LIMITS).iloc[0]


def test_scale_and_intensity_count_only_assessed_signals():
    row = measures(5, 3, 1, 1, *[0] * 16).iloc[0]
    assert (row["signals_assessed"], row["scale_pct"]) == (20, 100 * 4 / 20)
    assert row["intensity_pct"] == 100 * (5 + 3 + 1 + 1) / (5 * 20)


def test_a_firm_needs_twelve_assessed_signals_but_a_group_does_not():
    assert measures(*[5] * 12).loc[0, "scale_pct"] == 100
    eleven = measures(*[5] * 11).iloc[0]
    assert eleven[["scale_pct", "intensity_pct", "non_current_scale_pct"]].isna().all()
    assert eleven["structure_scale_pct"] == 100


def test_the_groups_are_signals_1_to_8_9_to_14_15_to_20_and_21_to_24():
    row = measures(*[5, 0, 0, 0, 0, 0, 0, 1], *[2, 0, 0, 0, 0, 1], *[3, 0, 1, 0, 0, 2], *[4, 0, 0, 1]).iloc[0]
    groups = ["solvency", "structure", "working_capital", "non_current"]
    assert [row[f"{g}_scale_pct"] / 100 for g in groups] == pytest.approx([2 / 8, 2 / 6, 3 / 6, 2 / 4])
    assert [row[f"{g}_intensity_pct"] / 100 for g in groups] == pytest.approx(
        [6 / 40, 3 / 30, 6 / 30, 5 / 20]
    )


def test_six_very_strong_signals_of_fifteen_are_exactly_forty_percent():
    assert measures(*[5] * 6, *[0] * 9).loc[0, ["scale_pct", "intensity_pct"]].tolist() == [40, 40]


@pytest.mark.parametrize(
    ("scale", "intensity", "standard", "textbook"),
    [
        (40, 40, "potential", "potential"),
        (40.1, 40, "potential", "latent"),
        (40, 40.1, "potential", "potential"),
        (40.1, 40.1, "latent", "latent"),
        (np.nan, np.nan, "unknown", "unknown"),
    ],
)
def test_latent_begins_above_forty_not_at_it(scale, intensity, standard, textbook):
    assert staged(scale, intensity)["stage"] == standard
    assert staged(scale, intensity, "textbook")["stage"] == textbook


@pytest.mark.parametrize(
    ("pct", "phase"), [(60, "emerging"), (60.1, "developing"), (80, "developing"), (80.1, "progressing")]
)
def test_the_phase_goes_by_intensity_under_standard_and_by_scale_under_textbook(pct, phase):
    assert staged(100, pct)["latent_phase"] == phase
    assert staged(pct, 20, "textbook")["latent_phase"] == phase


def test_only_a_latent_crisis_has_a_phase():
    assert pd.isna(staged(100, 30)["latent_phase"])


@pytest.mark.parametrize(
    "figures",
    [
        pytest.param({"net_profit": -1, "equity": 0}, id="a loss and no equity"),
        pytest.param(ILLIQUID, id="a loss and illiquid"),
        pytest.param(ILLIQUID | {"cash": 900, "payables": None}, id="payables unknown"),
        pytest.param(ILLIQUID | {"cash": None, "short_term_investments": None}, id="liquid funds unknown"),
    ],
)
def test_standard_acute_needs_no_base_period(figures):
    assert last(statement(**figures))["stage"] == "acute"


@pytest.mark.parametrize(
    "figures",
    [
        pytest.param({"net_profit": -1, "equity": 1}, id="a loss alone"),
        pytest.param(ILLIQUID | {"net_profit": 0, "equity": -5}, id="breaking even"),
        pytest.param(ILLIQUID | {"net_profit": None, "equity": -5}, id="profit unknown"),
        pytest.param(ILLIQUID | {"current_assets": 300}, id="current assets equal liabilities"),
        pytest.param(ILLIQUID | {"payables": 45 + 90}, id="liquid funds equal payables"),
        pytest.param(ILLIQUID | {"cash": 160, "short_term_investments": None}, id="cash alone is enough"),
    ],
)
def test_standard_acute_needs_every_part_of_a_rule(figures):
    assert last(statement(BASE, **figures), statement(NOW, **figures))["stage"] == "potential"


@pytest.mark.parametrize(("payables", "stage"), [(136, "acute"), (45 + 90, "unknown"), (None, "unknown")])
def test_textbook_acute_is_liquid_funds_below_payables_even_with_a_profit(payables, stage):
    assert last(statement(payables=payables), policy="textbook")["stage"] == stage


def test_a_first_statement_has_no_signals_not_even_for_lost_capital():
    assert last(statement(equity=-500))[["stage", "signals_assessed"]].tolist() == ["unknown", 0]


def test_a_bad_quarter_within_a_profitable_twelve_months_is_not_acute():
    row = last(
        statement("2023-03-31", 3, net_profit=-10, equity=0),
        statement("2023-12-31", 12, net_profit=100, equity=0),
        statement("2024-03-31", 3, net_profit=-10, equity=0),
    )
    assert (row["annualised"], row["stage"]) == (True, "potential")


def test_a_firm_may_have_its_own_policy():
    rows = [statement(end, firm=firm) for firm in "ABC" for end in (BASE, NOW)]
    result = history(*rows, by_firm={"B": profile("textbook")}).groupby("firm").tail(1)
    assert result["stage"].tolist() == ["potential", "acute", "potential"]
    assert result["policy"].tolist() == ["standard", "textbook", "standard"]


def test_a_firms_own_bands_apply_to_it_and_not_to_others():
    strict = profile(rising_bands=[1, 1.01, 1.02, 1.03, 1.04])
    change = ({"tax_payables": 100}, {"tax_payables": 105})
    assert signals(*change, by_firm={"A": strict}).loc[5, "strength"] == 5
    assert signals(*change, by_firm={"B": strict}).loc[5, "strength"] == 1
