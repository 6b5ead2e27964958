"""Reading the alert log, and recording what people do about it."""

from __future__ import annotations

from collections.abc import Collection
from datetime import date

import pandas as pd
from sqlalchemy import Connection, insert, select, update

from crisismon.store.outbox import Alert, as_alert
from crisismon.store.rows import chunks, next_id, now, read_frame
from crisismon.store.tables.log import acknowledgements, alerts, deliveries, silences


def load_events(
    connection: Connection, events: Collection[str] | None = None, among: Collection[str] | None = None
) -> pd.DataFrame:
    """The log without its details, oldest first."""
    query = select(*(column for column in alerts.columns if column.name != "details"))
    query = query if events is None else query.where(alerts.c.event.in_(events))
    return read_frame(connection, query, alerts.c.firm, among).sort_values("id", ignore_index=True)


def load_alerts(connection: Connection, ids: Collection[int]) -> list[Alert]:
    queries = (select(alerts).where(alerts.c.id.in_(part)).order_by(alerts.c.id) for part in chunks(ids))
    return [as_alert(row) for query in queries for row in connection.execute(query)]


def load_deliveries(connection: Connection) -> pd.DataFrame:
    return read_frame(connection, select(deliveries).order_by(deliveries.c.alert_id, deliveries.c.channel))


def load_acknowledgements(connection: Connection) -> pd.DataFrame:
    """Each with its alert's ``firm``, oldest first."""
    query = select(acknowledgements, alerts.c.firm).join_from(acknowledgements, alerts)
    return read_frame(connection, query.order_by(acknowledgements.c.id))


def acknowledge(connection: Connection, alert_id: int, author: str, comment: str) -> None:
    row = {"id": next_id(connection, acknowledgements), "alert_id": alert_id, "created_at": now()}
    connection.execute(insert(acknowledgements).values(**row, author=author, comment=comment))


def silence(connection: Connection, firm: str, until: date, author: str, reason: str) -> None:
    end_silences(connection, [firm])
    row = {"id": next_id(connection, silences), "firm": firm, "created_at": now(), "until": until}
    connection.execute(insert(silences).values(**row, author=author, reason=reason))


def end_silences(connection: Connection, firms: Collection[str]) -> None:
    for part in chunks(firms):
        lasting = update(silences).where(silences.c.firm.in_(part), silences.c.ended_at.is_(None))
        connection.execute(lasting.values(ended_at=now()))


def active_silences(connection: Connection, today: date) -> pd.DataFrame:
    """By firm."""
    query = select(silences).where(silences.c.ended_at.is_(None), silences.c.until >= today)
    return read_frame(connection, query).set_index("firm")
