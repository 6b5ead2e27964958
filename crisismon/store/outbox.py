"""The alert log, with a delivery row for each alert and channel."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import orjson
from sqlalchemy import Connection, insert, select, update

from crisismon.store.rows import chunks, next_id, now
from crisismon.store.tables.log import alerts, deliveries
from crisismon.text import from_plain, to_plain


@dataclass(frozen=True)
class Alert:
    event: str
    firm: str
    period_end: date
    old_stage: str | None
    new_stage: str
    # Values that a Text can hold.
    details: dict[str, Any]


def announced_stages(connection: Connection) -> dict[str, str]:
    query = (
        select(alerts.c.firm, alerts.c.new_stage).where(alerts.c.new_stage.is_not(None)).order_by(alerts.c.id)
    )
    return {row.firm: row.new_stage for row in connection.execute(query)}


def enqueue(connection: Connection, new: Sequence[Alert], channels: Collection[str]) -> None:
    if not new:
        return
    first = next_id(connection, alerts)
    rows = [
        vars(alert)
        | {"id": number, "created_at": now()}
        | {"details": orjson.dumps({key: to_plain(value) for key, value in alert.details.items()}).decode()}
        for number, alert in enumerate(new, first)
    ]
    connection.execute(insert(alerts), rows)
    connection.execute(
        insert(deliveries),
        [{"alert_id": row["id"], "channel": name, "attempts": 0} for row in rows for name in channels],
    )


def undelivered(connection: Connection) -> dict[str, dict[int, Alert]]:
    """Channel -> its waiting alerts by id, oldest first."""
    query = (
        select(deliveries.c.channel, alerts)
        .join_from(deliveries, alerts)
        .where(deliveries.c.delivered_at.is_(None))
    )
    waiting: dict[str, dict[int, Alert]] = {}
    for row in connection.execute(query.order_by(alerts.c.id)):
        details = {key: from_plain(value) for key, value in orjson.loads(row.details).items()}
        alert = Alert(row.event, row.firm, row.period_end, row.old_stage, row.new_stage, details)
        waiting.setdefault(row.channel, {})[row.id] = alert
    return waiting


def record_attempt(connection: Connection, channel: str, alert_ids: Collection[int], delivered: bool) -> None:
    for part in chunks(alert_ids):
        connection.execute(
            update(deliveries)
            .where(deliveries.c.channel == channel, deliveries.c.alert_id.in_(part))
            .values(attempts=deliveries.c.attempts + 1, delivered_at=now() if delivered else None)
        )
