"""Opening the database, transactions, and the lock that lets one writer work at a time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from filelock import FileLock, Timeout
from sqlalchemy import URL, Connection, Engine, create_engine, event, func, make_url, select
from sqlalchemy.exc import ArgumentError, DBAPIError

from crisismon.errors import CrisismonError
from crisismon.settings.workspace import DATABASE_NAME, Workspace
from crisismon.store import schema
from crisismon.text import Text

__all__ = ["Connection", "Database", "open_database"]

LOCK_WAIT_SECONDS = 3600
_ADVISORY_KEY = 0x63726973


class Database:
    def __init__(self, url: URL) -> None:
        self._url = url
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.engine = _sqlite_engine(url) if self.is_sqlite else _postgresql_engine(url)

    @property
    def name(self) -> str:
        """Safe to show: it has no password."""
        return str(self._url.database) if self.is_sqlite else f"{self._url.host or ''}/{self._url.database}"

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view."""
        options: dict[str, Any] = {} if self.is_sqlite else {"isolation_level": "REPEATABLE READ"}
        with self._explained(), self.engine.connect().execution_options(**options) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All or nothing. Hold ``exclusive`` around it: ids are handed out on that assumption."""
        with self._explained(), self.engine.execution_options(writing=True).begin() as connection:
            yield connection

    @contextmanager
    def exclusive(self) -> Iterator[None]:
        """Waits for any other writer. The lock dies with its process, so a killed run leaves none behind."""
        if self.is_sqlite:
            lock = FileLock(f"{self._url.database}.lock")
            try:
                lock.acquire(timeout=LOCK_WAIT_SECONDS)
            except Timeout:
                busy = Text(
                    "Another run has held {database} for an hour. Stop it and try again.", database=self.name
                )
                raise CrisismonError(busy) from None
            try:
                yield
            finally:
                lock.release()
            return
        with self._explained(), self.engine.connect() as connection:
            try:
                connection.exec_driver_sql(f"SET lock_timeout = '{LOCK_WAIT_SECONDS}s'")
                connection.execute(select(func.pg_advisory_lock(_ADVISORY_KEY)))
                connection.commit()
                yield
            finally:
                connection.invalidate()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            reason = str(error.orig).strip().partition("\n")[0]
            for secret in (self._url.password, self._url.query.get("password")):
                reason = reason.replace(str(secret), "***") if secret else reason
            raise CrisismonError(
                Text(
                    "The database {database} failed: {reason}. Nothing is lost: mend that and run again.",
                    database=self.name,
                    reason=reason,
                )
            ) from None


@contextmanager
def open_database(workspace: Workspace) -> Iterator[Database]:
    """The workspace's database, brought up to this version's schema."""
    database = Database(_url_of(workspace))
    try:
        with database.reading() as connection:
            current = schema.is_current(connection, database.name)
        if not current:
            with database.exclusive(), database.writing() as connection:
                schema.upgrade(connection)
        yield database
    finally:
        database.engine.dispose()


def _url_of(workspace: Workspace) -> URL:
    if not workspace.config.database:
        return URL.create("sqlite", database=str(workspace.root / DATABASE_NAME))
    try:
        url = make_url(workspace.config.database.get_secret_value())
        if "@" in (url.host or ""):
            raise ValueError("part of the password was taken for the host")
    except (ArgumentError, ValueError):
        problem = Text(
            "The database URL in crisismon.yaml is not valid. Percent-encode any @ or : in its password."
        )
        raise CrisismonError(problem) from None
    if url.get_backend_name() == "sqlite":
        return url.set(database=str(workspace.root / str(url.database)))
    return url.set(drivername="postgresql+psycopg")


def _postgresql_engine(url: URL) -> Engine:
    arguments = {} if "connect_timeout" in url.query else {"connect_timeout": 15}
    return create_engine(url, hide_parameters=True, pool_pre_ping=True, connect_args=arguments)


def _sqlite_engine(url: URL) -> Engine:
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
