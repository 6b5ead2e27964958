"""The rules of what is announced, on histories written out as stages."""

import pandas as pd
import pytest

from crisismon.alerts.events import STAGE_EVENTS, compare

STATES = {
    "P": ("potential", None),
    "L": ("latent", "emerging"),
    "D": ("latent", "developing"),
    "G": ("latent", "progressing"),
    "A": ("acute", None),
    "?": ("unknown", None),
}


def announced(*histories, freq="QE"):
    """The events of each run. A run sees a whole history: a letter per period, lower case for high risk."""
    told = pd.DataFrame(columns=["stage", "phase", "band", "high_risk", "scored"], dtype=object)
    said, runs = [], []
    for letters in histories:
        history = pd.DataFrame(
            [STATES[letter.upper()] for letter in letters], columns=["stage", "latent_phase"]
        ).assign(
            firm="A",
            period_end=pd.date_range("2020-01-01", periods=len(letters), freq=freq),
            risk_band=["high" if letter.islower() else "low" for letter in letters],
        )
        log = pd.DataFrame(said, columns=["firm", "period_end", "new_stage"]).astype(
            {"period_end": history["period_end"].dtype}
        )
        events, told = compare(history, told, log)
        rows = events["row"][events["event"].isin(STAGE_EVENTS)]
        said += history.loc[rows, ["firm", "period_end", "stage"]].to_numpy().tolist()
        runs.append("+".join(events["event"]))
    return runs


def period_by_period(letters, **options):
    return announced(*(letters[: end + 1] for end in range(len(letters))), **options)


@pytest.mark.parametrize(
    ("letters", "events"),
    [
        ("PLLA", ["", "worse_stage", "", "worse_stage"]),
        ("LDLDG", ["worse_stage", "deepening", "", "", "deepening"]),
        # One better quarter is no recovery, so the next bad one is no news.
        ("LPLP", ["worse_stage", "", "", ""]),
        ("LPPL", ["worse_stage", "", "recovery", "worse_stage"]),
        ("ALLPPA", ["worse_stage", "", "recovery", "", "recovery", "worse_stage"]),
        ("AGGDG", ["worse_stage", "", "recovery", "", ""]),
        ("A??PP", ["worse_stage", "unscorable", "", "", "recovery"]),
        ("??P?P?", ["", "", "", "unscorable", "", "unscorable"]),
        ("PppPpPPp", ["", "high_risk", "", "", "", "", "", "high_risk"]),
        ("Pll", ["", "worse_stage", ""]),
        ("Ll", ["worse_stage", "high_risk"]),
    ],
)
def test_a_quarterly_firm(letters, events):
    assert period_by_period(letters) == events


def test_high_risk_in_loaded_history_is_announced_with_the_next_period():
    assert announced("PPp", "PPpp") == ["", "high_risk"]


def test_one_better_year_is_a_recovery():
    assert period_by_period("APL", freq="YE") == ["worse_stage", "recovery", "worse_stage"]


@pytest.mark.parametrize(("history", "event"), [("PLAP", ""), ("PA?", ""), ("PAL", "worse_stage")])
def test_loaded_history_announces_only_a_present_crisis(history, event):
    assert announced(history, history) == [event, ""]


@pytest.mark.parametrize(
    ("histories", "events"),
    [
        (["PA", "PP", "PP", "PPL"], ["worse_stage", "correction", "", "worse_stage"]),
        (["PL", "PA", "PA"], ["worse_stage", "worse_stage", ""]),
        (["PL", "P?", "P?"], ["worse_stage", "correction", ""]),
        # An earlier announced period changes, while the latest stands.
        (["PL", "PLA", "PPA", "PPA"], ["worse_stage", "worse_stage", "correction", ""]),
        # The announced crisis is taken back, and a later period has one.
        (["PA", "PPA", "PPA"], ["worse_stage", "correction+worse_stage", ""]),
        (["PA", "PAL", "P?L", "P?L"], ["worse_stage", "", "correction+worse_stage", ""]),
        (["PA", "PL", "PL"], ["worse_stage", "correction", ""]),
        # A period that was never announced changes.
        (["PPP", "PLP"], ["", ""]),
    ],
)
def test_corrections(histories, events):
    assert announced(*histories) == events
