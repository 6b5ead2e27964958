"""The alert log as people read it: each alert with its deliveries and acknowledgements."""

from __future__ import annotations

from collections.abc import Collection

import pandas as pd

from crisismon.alerts.wording import entry
from crisismon.errors import CrisismonError
from crisismon.store import alert_log, firms
from crisismon.store.database import Connection
from crisismon.store.outbox import Alert
from crisismon.text import Text


def load_journal(connection: Connection, among: Collection[str] | None = None) -> pd.DataFrame:
    """Oldest first. ``news`` holds Text; ``delivered_to`` and ``waiting_for`` list channels.

    ``acknowledged_at``, ``author`` and ``comment`` are those of the alert's last acknowledgement.
    """
    log = alert_log.load_events(connection, among=among)
    alerts = alert_log.load_alerts(connection, log["id"].tolist())
    deliveries = alert_log.load_deliveries(connection)

    def channels(state: str) -> pd.Series:
        found: dict[int, list[str]] = {}
        for number, channel in deliveries.loc[
            deliveries["state"] == state, ["alert_id", "channel"]
        ].to_numpy():
            found.setdefault(number, []).append(channel)
        return pd.Series([found.get(number, []) for number in log["id"]], dtype=object)

    acknowledged = alert_log.load_acknowledgements(connection).drop_duplicates("alert_id", keep="last")
    acknowledged = acknowledged.set_index("alert_id").rename(columns={"created_at": "acknowledged_at"})
    return log.assign(
        name=pd.Series([alert.details.get("name", "") for alert in alerts], dtype=object),
        news=pd.Series([_news(alert) for alert in alerts], dtype=object),
        delivered_to=channels("delivered"),
        waiting_for=channels("waiting"),
        attempts=log["id"].map(deliveries.groupby("alert_id")["attempts"].max()).fillna(0).astype(int),
    ).join(acknowledged[["acknowledged_at", "author", "comment"]], on="id")


def _news(alert: Alert) -> Text:
    return entry(alert).news if alert.firm or alert.event == "review" else entry(alert).headline


def alert_meant(connection: Connection, target: str | None, firm: str | None) -> int:
    """``target`` is an alert's number or a firm; for a firm, its latest alert."""
    log = alert_log.load_events(connection)
    if target and not firm:
        numbered = log[log["id"].astype(str) == target.removeprefix("#")]
        if len(numbered) and target in set(log["firm"]) - set(numbered["firm"]):
            raise CrisismonError(
                Text(
                    "{target} is both an alert and a firm. Write '#{target}' or --firm {target}.",
                    target=target,
                )
            )
        if len(numbered) and target not in set(log["firm"]):
            return int(numbered["id"].iloc[0])
    if bool(target) == bool(firm):
        raise CrisismonError(Text("Give an alert's number or a firm."))
    wanted = str(firm or target)
    # A stray number must not be taken for part of a name.
    is_number = not firm and wanted.removeprefix("#").isdigit()
    of_firm = log[log["firm"] == (wanted if is_number else firms.find(connection, wanted))]
    if of_firm.empty:
        raise CrisismonError(
            Text("There is no alert for “{wanted}”. See crisismon alerts list.", wanted=wanted)
        )
    return int(of_firm["id"].iloc[-1])
