"""Tables for people."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.table import Table
from rich.text import Text as Styled

from crisismon.cli.session import Session


def print_table(session: Session, headings: Sequence[Any], rows: Iterable[Sequence[Any]], align: str) -> None:
    """``align`` has a letter per column: ``l`` text that wraps, ``n`` text that does not, ``r`` a figure."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for heading, letter in zip(headings, align, strict=True):
        table.add_column(
            session.words(heading),
            justify="right" if letter == "r" else "left",
            no_wrap=letter != "l",
            overflow="fold",
        )
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Styled) else session.words(cell) for cell in row))
    session.out.print(table)
