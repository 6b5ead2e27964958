"""The permanent log: runs, alerts and their deliveries. Times are UTC."""

from sqlalchemy import Column, Date, DateTime, ForeignKey, Integer, Table, Text

from crisismon.store.tables import metadata

alerts = Table(
    "alerts",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("created_at", DateTime, nullable=False),
    Column("event", Text, nullable=False),
    Column("firm", ForeignKey("firms.id"), index=True),
    Column("period_end", Date),
    Column("old_stage", Text),
    Column("new_stage", Text),
    # JSON: the figures and reasons as they stood, so that a later correction cannot change what was said.
    Column("details", Text, nullable=False),
)

deliveries = Table(
    "deliveries",
    metadata,
    Column("alert_id", ForeignKey("alerts.id"), primary_key=True),
    # A channel's name, never its URL.
    Column("channel", Text, primary_key=True),
    Column("attempts", Integer, nullable=False),
    Column("delivered_at", DateTime),
)
