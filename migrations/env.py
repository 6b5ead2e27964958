"""Runs the history on the connection, and in the transaction, that the store hands over."""

from alembic import context

from crisismon.store.tables import whole_schema

if __name__ == "env_py":
    context.configure(
        connection=context.config.attributes["connection"],
        target_metadata=whole_schema(),
        transactional_ddl=True,
    )
    context.run_migrations()
