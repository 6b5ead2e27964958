"""A disk with no room, as the operating system and SQLite each report it."""

import resource
from contextlib import contextmanager

from sqlalchemy import Engine, event


@contextmanager
def files_limited_to(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextmanager
def sqlite_cannot_grow():
    def limit(connection, record):
        # SQLite raises a limit below the present size to that size.
        connection.execute("PRAGMA max_page_count = 1")

    event.listen(Engine, "connect", limit)
    try:
        yield
    finally:
        event.remove(Engine, "connect", limit)
