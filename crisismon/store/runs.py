"""The run log. It is kept here because a run need not go through a Prefect server."""

from __future__ import annotations

from sqlalchemy import Connection, insert, update

from crisismon.store.rows import next_id, now
from crisismon.store.tables.runs import runs


def start(connection: Connection) -> int:
    number = next_id(connection, runs)
    connection.execute(insert(runs).values(id=number, started_at=now(), outcome="running"))
    return number


def finish(connection: Connection, number: int, outcome: str) -> None:
    connection.execute(update(runs).where(runs.c.id == number).values(finished_at=now(), outcome=outcome))
