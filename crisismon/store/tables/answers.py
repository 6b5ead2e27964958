"""Accepted questionnaires. These tables are only ever added to."""

from sqlalchemy import Column, Date, Double, ForeignKey, Integer, Table, Text

from crisismon.store.tables import metadata

questionnaires = Table(
    "questionnaires",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("receipt_id", ForeignKey("receipts.id"), nullable=False, index=True),
    # Not a key into ``firms``: answers may come before the firm's first statement.
    Column("firm", Text, nullable=False, index=True),
    Column("questionnaire", Text, nullable=False),
    Column("dated", Date, nullable=False),
    Column("source", Text, nullable=False),
)

answers = Table(
    "answers",
    metadata,
    Column("answers_id", ForeignKey("questionnaires.id"), primary_key=True),
    Column("position", Integer, primary_key=True, autoincrement=False),
    Column("key", Text, nullable=False),
    Column("value", Double, nullable=False),
    Column("cell", Text, nullable=False),
    Column("label", Text, nullable=False),
    Column("sphere", Text, nullable=False),
)
