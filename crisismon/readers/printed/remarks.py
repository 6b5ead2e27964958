"""What the sender should know about how a table was read."""

from __future__ import annotations

from collections.abc import Iterator

from crisismon.readers import problems
from crisismon.readers.printed.headings import Span
from crisismon.readers.printed.lines import Table
from crisismon.readers.printed.matching import Matched
from crisismon.readers.workbook import column_letters
from crisismon.text import Text


def remarks(table: Table, matched: Matched, span: Span) -> Iterator[tuple[str, Text]]:
    """Warnings, each with its rule."""
    sheet = table.block.sheet.name.strip()
    if matched.unmatched:
        rows = [
            f"{line.label[:60]} ({column_letters(min(line.cells.values()).column)}{line.row + 1})".strip()
            for line in matched.unmatched
        ]
        message = Text(
            "{problem} If one is a line of the forms, add its label to synonyms.yaml.",
            problem=problems.unmatched(rows),
        )
        yield "unmatched_rows", problems.on_sheet(sheet, message)
    if table.unused:
        message = problems.unused_columns([text[:60] for text in table.unused])
        yield "unknown_column", problems.on_sheet(sheet, message)
    for line in matched.contrary:
        message = Text(
            "In row {row}, “{label}” has the code {code} of another line. The code was followed.",
            row=line.row + 1,
            label=line.label[:60],
            code=line.code,
        )
        yield "code_and_label", problems.on_sheet(sheet, message)
    if span.assumed:
        message = Text(
            "Income was taken to run from 1 January, for {months} months. "
            "If it covers fewer, head the column with its first and last month.",
            months=span.months,
        )
        yield "months_assumed", message
