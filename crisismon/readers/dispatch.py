"""Recognises a file by its content and hands it to its reader."""

from __future__ import annotations

import gzip
import io
import zlib

from crisismon.readers.delimited import Delimited
from crisismon.readers.reading import Hints, Reading, Unreadable
from crisismon.readers.table import read_table
from crisismon.statements.findings import Finding
from crisismon.text import Text

MOST_UNPACKED_MB = 1024


def read_file(name: str, data: bytes, hints: Hints) -> Reading:
    """A file that cannot be read gives a finding, not an exception."""
    try:
        text = Delimited(_gunzip(data) if data.startswith(b"\x1f\x8b") else data)
        return read_table(name, list(text.rows()), hints, text.point_is_decimal)
    except Unreadable as problem:
        return Reading(findings=[Finding("unreadable", "error", problem.text, name)])


def _gunzip(data: bytes) -> bytes:
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(data)).read((MOST_UNPACKED_MB << 20) + 1)
    except (OSError, EOFError, zlib.error):
        raise Unreadable(
            Text("The archive is damaged or cut short. Pack the file and send it again.")
        ) from None
    if len(unpacked) > MOST_UNPACKED_MB << 20:
        raise Unreadable(Text("The file unpacks to more than {limit} MB. Split it.", limit=MOST_UNPACKED_MB))
    return unpacked
