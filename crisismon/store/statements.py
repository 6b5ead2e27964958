"""Reading stored statements and their findings back."""

from __future__ import annotations

from collections.abc import Collection

import orjson
import pandas as pd
from sqlalchemy import Connection, exists, or_, select

from crisismon.statements.frame import statements_frame
from crisismon.store.rows import read_frame
from crisismon.store.tables.facts import findings, firms, layouts, receipts, statements
from crisismon.text import from_plain

_FACTS = (
    "id",
    "receipt_id",
    "firm",
    "period_end",
    "months",
    "filed_for",
    "correction",
    "unit",
    "source",
    "row",
)


def load_accepted(
    connection: Connection,
    among: Collection[str] | None = None,
    *,
    as_assessed: bool = False,
    traced: bool = False,
) -> pd.DataFrame:
    """The firms' accepted statements, superseded ones too, in order of arrival, with their ids.

    ``as_assessed`` leaves out any that the stored assessments have not taken in yet.
    ``traced`` adds what is needed to find a figure in its file, with ``archived_as``.
    """
    query = select(*(statements.c[name] for name in _FACTS), statements.c.amounts).where(
        statements.c.accepted
    )
    if as_assessed:
        query = query.join_from(statements, firms).where(statements.c.id <= firms.c.assessed_statement_id)
    if traced:
        query = query.add_columns(statements.c.derived, layouts.c.cells, receipts.c.archived_as)
        query = query.join_from(statements, layouts).join_from(statements, receipts)
    rows = read_frame(connection, query, statements.c.firm, among).sort_values("id", ignore_index=True)
    amounts = pd.DataFrame([orjson.loads(text) for text in rows.pop("amounts")])
    return statements_frame(pd.concat([rows, amounts], axis=1))


def load_held(connection: Connection) -> pd.DataFrame:
    """Held statements whose forms have not come again in an accepted one."""
    later = statements.alias("later")
    replaced = exists().where(
        later.c.accepted,
        later.c.id > statements.c.id,
        later.c.firm == statements.c.firm,
        later.c.period_end == statements.c.period_end,
        later.c.filed_for == statements.c.filed_for,
        or_(later.c.has_balance, ~statements.c.has_balance),
        or_(later.c.has_income, ~statements.c.has_income),
    )
    query = select(*(statements.c[name] for name in _FACTS)).order_by(statements.c.id)
    return read_frame(
        connection,
        query.where(~statements.c.accepted, statements.c.period_end == statements.c.filed_for, ~replaced),
    )


def load_findings(connection: Connection, statement_ids: Collection[int] | None = None) -> pd.DataFrame:
    """``message`` holds Text."""
    rows = read_frame(
        connection, select(findings).order_by(findings.c.id), findings.c.statement_id, statement_ids
    )
    return rows.assign(
        message=pd.Series([from_plain(orjson.loads(text)) for text in rows["message"]], dtype=object)
    )
