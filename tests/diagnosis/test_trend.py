import pandas as pd
import pytest

from crisismon.diagnosis.settings import DiagnosisThresholds
from crisismon.diagnosis.trend import trends
from support.builders import profile, quarter_ends


def followed(values, **columns):
    table = pd.DataFrame(
        {"firm": "A", "period_end": quarter_ends("2023-03-31", len(values)), "stage": "potential"}
        | dict.fromkeys(["scale_pct", "intensity_pct", "pas"], values)
        | columns
    )
    return trends(table.astype({"period_end": "datetime64[s]"}), profile().of(DiagnosisThresholds))


def test_changes_are_on_the_previous_period_and_on_the_year_before():
    row = followed([10, 20, 25, 30, 45]).iloc[-1]
    for name in ("scale", "intensity", "pas"):
        assert (row[f"{name}_change"], row[f"{name}_change_year"]) == (45 - 30, 45 - 10)


def test_the_year_before_is_found_by_date_not_by_counting_periods():
    row = followed([10, 20, 45], period_end=["2023-03-31", "2023-12-31", "2024-03-31"]).iloc[-1]
    assert row["scale_change_year"] == 45 - 10


def test_the_slope_is_fitted_to_the_last_four_periods():
    slope = (-1.5 * 20 - 0.5 * 25 + 0.5 * 30 + 1.5 * 45) / 5
    assert followed([99, 20, 25, 30, 45])["scale_slope"].iloc[-1] == slope


@pytest.mark.parametrize(
    ("step", "signals", "pas"),
    [
        (2.1, "worsening", "improving"),
        (2, "steady", "steady"),
        (-2, "steady", "steady"),
        (-2.1, "improving", "worsening"),
    ],
)
def test_a_rise_of_over_two_points_a_period_is_bad_for_signals_and_good_for_pas(step, signals, pas):
    row = followed([50 + step * n for n in range(4)]).iloc[-1]
    assert row[["scale_trend", "intensity_trend", "pas_trend"]].tolist() == [signals, signals, pas]


@pytest.mark.parametrize("values", [[10, 20], [10, 20, 30, None]])
def test_two_points_or_an_unscored_period_have_no_trend(values):
    assert pd.isna(followed(values)["scale_trend"].iloc[-1])


def test_periods_in_stage_restart_with_each_stage_and_each_firm():
    result = followed(
        [0] * 5, stage=["potential", "latent", "latent", "latent", "latent"], firm=list("AAAAB")
    )
    assert result["periods_in_stage"].tolist() == [1, 1, 2, 3, 1]
    assert result.loc[3, "stage_since"] == pd.Timestamp("2023-06-30")
    assert pd.isna(result.loc[4, "scale_change"])
