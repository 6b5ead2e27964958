"""Which periods came before a failure, and which are a survivor's."""

from __future__ import annotations

import pandas as pd

from crisismon.diagnosis.settings import fingerprint

# Eighteen months: an annual reporter's last statement is often over a year old when it fails.
HORIZON_DAYS = 548


def label(history: pd.DataFrame, failures: pd.Series) -> pd.DataFrame:
    """A row for each of ``history``. ``failures`` gives the date of failure by firm.

    Only a period with a scale counts. A failed firm's period outside the horizon is neither kind.
    """
    failed_on = pd.Series(failures.reindex(history["firm"]).to_numpy(), index=history.index)
    days, counted = (failed_on - history["period_end"]).dt.days, history["scale_pct"].notna()
    return history[["firm", "period_end"]].assign(
        days_to_failure=days,
        counted=counted,
        failing=counted & days.between(1, HORIZON_DAYS),
        surviving=counted & days.isna(),
    )


def failing_fingerprint(labels: pd.DataFrame) -> str:
    failing = labels[labels["failing"]]
    return fingerprint(sorted(zip(failing["firm"], failing["period_end"].astype(str), strict=True)))
