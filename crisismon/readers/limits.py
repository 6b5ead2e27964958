"""How much is read before a file is refused. Each limit is far above real use."""

from __future__ import annotations

from crisismon.readers.reading import Unreadable
from crisismon.text import Text

FILE_MB = 2048
UNPACKED_MB = 2048
# XML and JSON grow several times over in memory, and so do a workbook's parts.
XML_MB = 32
JSON_MB = 256
WORKBOOK_MB = 512
WORKBOOK_CELLS = 20_000_000
WORKBOOK_SECONDS = 120
TABLE_ROWS = 3_000_000
# A statement laid out as a form, with its notes.
FORM_ROWS = 5_000
# Statements pack to no less than a thirtieth. Up to ANY_RATIO_MB unpacked, the ratio is not looked at.
PACKING_RATIO = 200
ANY_RATIO_MB = 32
ARCHIVE_DEPTH = 3
ARCHIVE_FILES = 20_000


def too_large(limit_mb: int) -> Unreadable:
    return Unreadable(Text("The file is larger than {limit} MB. Split it.", limit=limit_mb))


def unpacks_too_large(limit_mb: int) -> Unreadable:
    return Unreadable(Text("The file unpacks to more than {limit} MB. Split it.", limit=limit_mb))


def too_many_rows() -> Unreadable:
    return Unreadable(Text("The table has more than {limit} rows. Split it.", limit=TABLE_ROWS))
