"""Applying the Alembic history. Alembic is imported only when there is something to apply."""

from __future__ import annotations

import re
from importlib.resources import files
from typing import TYPE_CHECKING

from sqlalchemy import Connection, inspect, text

from crisismon.errors import CrisismonError
from crisismon.text import Text

if TYPE_CHECKING:
    from alembic.config import Config

VERSION_TABLE = "alembic_version"


def revisions() -> list[str]:
    """Oldest first. A revision's module is named ``r<revision>_<subject>``."""
    names = (path.name for path in files("crisismon.migrations.versions").iterdir())
    return sorted(found[1] for name in names if (found := re.fullmatch(r"r(\d+)_\w+\.py", name)))


def stored_revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table(VERSION_TABLE):
        return None
    return connection.scalar(text(f"SELECT version_num FROM {VERSION_TABLE}"))


def is_current(connection: Connection, name: str) -> bool:
    stored = stored_revision(connection)
    if stored is not None and stored not in revisions():
        raise CrisismonError(
            Text(
                "The database {database} was written by a newer crisismon, and is left untouched. "
                "Upgrade crisismon to open it.",
                database=name,
            )
        )
    return stored == revisions()[-1]


def alembic_config(connection: Connection) -> Config:
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(files("crisismon.migrations")).replace("%", "%%"))
    return config


def upgrade(connection: Connection, revision: str = "head") -> None:
    from alembic import command

    command.upgrade(alembic_config(connection), revision)
