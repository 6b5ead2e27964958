"""Putting alerts in the outbox, unless their firm is silenced."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import pandas as pd

from crisismon.alerts.events import DEPTH, STAGE_EVENTS
from crisismon.alerts.routing import Router
from crisismon.store import alert_log, held, outbox, standings
from crisismon.store.database import Connection
from crisismon.store.outbox import Alert


def post(connection: Connection, alerts: Sequence[Alert], router: Router, today: date) -> int:
    """Returns how many were not silenced. A worse stage ends its firm's silence."""
    alert_log.end_silences(connection, {str(a.firm) for a in alerts if a.event == "worse_stage"})
    quiet = set(alert_log.active_silences(connection, today).index)
    addressed = [
        (alert, [] if alert.firm in quiet and alert.event not in STAGE_EVENTS else router.destinations(alert))
        for alert in alerts
    ]
    outbox.enqueue(connection, addressed, today)
    return sum(bool(destinations) for _, destinations in addressed)


def release_silenced(connection: Connection, portfolio: pd.DataFrame, router: Router) -> int:
    """When a silence ends, what it held back goes out if it is still true. Returns how many did."""
    silenced = outbox.silenced(connection)
    if not silenced:
        return 0
    firms = portfolio.set_index("firm").to_dict("index")
    freed = [alert for alert in silenced if pd.isna(firms[alert.firm]["silenced_until"])]
    cases = set(held.load_cases(connection)["id"])
    standing = [alert for alert in freed if _still_true(alert, firms[alert.firm], cases)]
    # The latest of each kind speaks for the rest, but each held alert has statements of its own.
    sent = {(a.firm, a.event, a.event == "held" and a.id): a.id for a in standing}.values()
    for alert in reversed(freed):
        outbox.unsilence(connection, alert, router.destinations(alert) if alert.id in sent else [])
        if alert not in standing:
            _forget(connection, alert)
    return len(sent)


def _forget(connection: Connection, alert: Alert) -> None:
    """Nobody heard of it, so it is news when it happens again."""
    if alert.event == "deepening":
        standings.take_back(
            connection, str(alert.firm), "phase", alert.details["latent_phase"], alert.details["old_phase"]
        )
    if "high_risk" in alert.details.get("also", []):
        standings.take_back(connection, str(alert.firm), "high_risk", True, False)


def _still_true(alert: Alert, now: Mapping[Any, Any], cases: set[int]) -> bool:
    match alert.event:
        case "held":
            return not cases.isdisjoint(alert.details["cases"])
        case "overdue":
            never_filed = alert.details["last_period"] is None and pd.isna(now["period_end"])
            return bool(
                now["overdue_days"] > 0
                and (never_filed or now["next_period_end"] == pd.Timestamp(str(alert.period_end)))
            )
        case "deepening":
            return DEPTH.get(now["latent_phase"], -1) >= DEPTH[alert.details["latent_phase"]]
        case "high_risk":
            return bool(now["risk_band"] == "high")
    return bool(now["stage"] == alert.details["stage"])
