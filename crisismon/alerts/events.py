"""Comparing where each firm stands with what was last announced."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from crisismon.diagnosis import wording
from crisismon.diagnosis.assess import Diagnosis
from crisismon.diagnosis.stage import SEVERITY
from crisismon.store.outbox import Alert
from crisismon.text import Number

WORSE = "worse_stage"
RECOVERY = "recovery"
_ANNUAL_GAP_DAYS = 330


def find_events(diagnosis: Diagnosis, announced: Mapping[str, str], names: Mapping[str, str]) -> list[Alert]:
    """Only a firm's latest period counts, so loading years of history announces nothing of the past.

    A recovery is announced too, once it has held: without it the next relapse would pass in silence.
    """
    history = diagnosis.history
    by_firm = history.groupby("firm")
    severity = history["stage"].map(SEVERITY).astype(float)
    told = history["firm"].map(announced).map(SEVERITY).astype(float).fillna(0)
    annual = by_firm["period_end"].diff().dt.days >= _ANNUAL_GAP_DAYS
    has_held = annual | (severity.groupby(history["firm"]).shift() < told)
    events = pd.Series(WORSE, index=history.index).where(severity > told, RECOVERY)
    due = ~history["firm"].duplicated(keep="last") & ((severity > told) | ((severity < told) & has_held))
    return [
        Alert(
            event,
            row["firm"],
            row["period_end"].date(),
            announced.get(row["firm"]),
            row["stage"],
            {"name": names[row["firm"]], "previous_stage": previous, **_details(diagnosis, row)},
        )
        for event, previous, row in zip(
            events[due],
            by_firm["stage"].shift()[due].to_numpy(object, na_value=None),
            history[due].to_dict("records"),
            strict=True,
        )
    ]


def _details(diagnosis: Diagnosis, row: Mapping) -> dict[str, object]:
    cohort, position = diagnosis.locate(row["firm"], row["period_end"])
    strongest = wording.strongest_signals(cohort, position)
    return {
        "latent_phase": row["latent_phase"] if row["stage"] == "latent" else None,
        "scale_pct": Number(row["scale_pct"], 1),
        "intensity_pct": Number(row["intensity_pct"], 1),
        "pas": Number(row["pas"]),
        "annualised": row["annualised"],
        "reason": wording.describe_stage(cohort, position),
        "signals": [wording.describe_signal(cohort, position, signal) for signal in strongest],
    }
