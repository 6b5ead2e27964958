"""The run log. Times are UTC."""

from sqlalchemy import Column, DateTime, Integer, Table, Text

from crisismon.store.tables import metadata

runs = Table(
    "runs",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("started_at", DateTime, nullable=False),
    Column("finished_at", DateTime),
    # "running" until it ends, so also for a run that was killed; then "done", "attention" or "failed".
    Column("outcome", Text, nullable=False),
)
