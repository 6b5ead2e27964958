"""What management was last told of each firm."""

from __future__ import annotations

from collections.abc import Collection

import pandas as pd
from sqlalchemy import Connection, delete, select, update

from crisismon.store.rows import chunks, insert_frame, read_frame
from crisismon.store.tables.log import standings


def load(connection: Connection, among: Collection[str] | None = None) -> pd.DataFrame:
    return read_frame(connection, select(standings), standings.c.firm, among).set_index("firm")


def save(connection: Connection, by_firm: pd.DataFrame) -> None:
    for part in chunks(list(by_firm.index)):
        connection.execute(delete(standings).where(standings.c.firm.in_(part)))
    insert_frame(connection, standings, by_firm.reset_index(names="firm"))


def take_back(connection: Connection, firm: str, column: str, recorded: object, earlier: object) -> None:
    """Unless something else has been recorded since."""
    unchanged = update(standings).where(standings.c.firm == firm, standings.c[column] == recorded)
    connection.execute(unchanged.values({column: earlier}))
