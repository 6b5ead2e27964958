"""From the configured URL to an engine."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from pydantic import SecretStr
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

from crisismon.errors import CrisismonError
from crisismon.settings.workspace import DATABASE_NAME
from crisismon.text import Text

# Without probes, a run would wait for hours on a server that has vanished.
_PATIENCE = {"connect_timeout": 15, "keepalives_idle": 60, "keepalives_interval": 10, "keepalives_count": 6}


def url_of(root: Path, given: SecretStr | None) -> URL:
    if not given:
        return URL.create("sqlite", database=str(root / DATABASE_NAME))
    try:
        url = make_url(given.get_secret_value())
        if "@" in (url.host or ""):
            raise ValueError("part of the password was taken for the host")
    except (ArgumentError, ValueError):
        problem = Text(
            "The database URL in crisismon.yaml is not valid. Percent-encode any @ or : in its password."
        )
        raise CrisismonError(problem) from None
    if url.get_backend_name() == "sqlite":
        return url.set(database=str(root / str(url.database)))
    return url.set(drivername="postgresql+psycopg")


def postgresql_engine(url: URL) -> Engine:
    arguments = {key: value for key, value in _PATIENCE.items() if key not in url.query}
    return create_engine(url, hide_parameters=True, pool_pre_ping=True, connect_args=arguments)


def sqlite_engine(url: URL) -> Engine:
    engine = create_engine(url, hide_parameters=True, connect_args={"timeout": 120})

    @event.listens_for(engine, "connect")
    def configure(connection: Any, record: Any) -> None:
        # The driver's own transactions leave out schema changes and reads.
        connection.isolation_level = None
        connection.execute("PRAGMA foreign_keys = ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql(
            "BEGIN IMMEDIATE" if connection.get_execution_options().get("writing") else "BEGIN"
        )

    return engine
