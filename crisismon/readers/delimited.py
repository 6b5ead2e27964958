"""Delimited text: from bytes to rows of cells."""

from __future__ import annotations

import codecs
import csv
import io

from crisismon.readers.reading import Unreadable
from crisismon.text import Text


def decode(data: bytes) -> str:
    try:
        text = data.decode(
            "utf-16" if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
        )
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise Unreadable(Text("This is not a UTF-8 text table. Save it as CSV in UTF-8."))
    return text


def split_rows(data: bytes) -> tuple[list[list[str]], str]:
    """The rows, and the delimiter that the first line uses most."""
    text = decode(data)
    delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, strict=True, skipinitialspace=True
    )
    try:
        return list(reader), delimiter
    except csv.Error:
        problem = Text("Line {line} has a quotation mark that is not closed. Mend it.", line=reader.line_num)
        raise Unreadable(problem) from None
