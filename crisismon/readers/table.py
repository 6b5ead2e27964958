"""The plain table: a row per firm and period, a column per item."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from crisismon.readers import values
from crisismon.readers.reading import Hints, Reading, Unreadable
from crisismon.statements.blanks import settle
from crisismon.statements.findings import Finding
from crisismon.statements.frame import DATE, statements_frame
from crisismon.statements.items import item_named
from crisismon.statements.periods import months_since_january
from crisismon.text import Text

_KEYS = ("firm", "inn", "name", "period_end", "year", "quarter", "months", "unit")


def read_table(source: str, rows: Sequence[Sequence[str]], hints: Hints, point_is_decimal: bool) -> Reading:
    table = _Table(source, rows)
    firm, period_end = _firms(table, hints), _period_ends(table, hints)
    placed = firm.notna() & period_end.notna()

    months = table.parsed(
        "months", partial(values.parse_whole, allowed=range(1, 25)), Text("a count of months")
    )
    unit = table.parsed("unit", values.parse_unit, Text("units, thousands or millions"))
    unit = unit.astype(float).fillna(hints.unit or 1.0)
    amount = partial(values.parse_amount, point_is_decimal=point_is_decimal)
    filed = pd.DataFrame(
        {item: table.parsed(item, amount, Text("a number such as -1234.5")) for item in table.items}
    )

    statements = settle(filed.astype(float), unit).assign(
        firm=firm,
        name=table.text("name"),
        period_end=period_end,
        months=months.where(
            months.notna(), pd.Series(months_since_january(period_end[placed]), firm.index[placed])
        ),
        unit=unit,
        source=source,
        row=table.numbers,
        cells=json.dumps({item: table.letter(item) + "{row}" for item in table.items}),
    )
    # A row that names no firm or period is no statement, so its findings are about the file.
    position = np.where(placed, placed.cumsum() - 1, -1)
    findings = [
        f
        if f.statement is None
        else replace(f, statement=int(position[f.statement]) if placed[f.statement] else None)
        for f in table.findings
    ]
    return Reading(statements_frame(statements[placed]), findings)


def _firms(table: _Table, hints: Hints) -> pd.Series:
    key = "firm" if "firm" in table.columns else "inn"
    if key not in table.columns and not hints.firm:
        raise Unreadable(Text("No column is headed firm or inn. Add one, or give --firm."))
    firm = table.text(key).replace("", hints.firm or "")
    for position in np.flatnonzero(firm == ""):
        table.fail(position, Text("Row {row} names no firm. Fill in its id.", row=table.numbers[position]))
    return firm.where(firm != "")


def _period_ends(table: _Table, hints: Hints) -> pd.Series:
    key = "period_end" if "period_end" in table.columns else "year"
    if key not in table.columns and not hints.period_end:
        raise Unreadable(Text("No column is headed period_end or year. Add one, or give --period."))
    if key == "period_end":
        ends = table.parsed(key, values.parse_period, Text("a date such as 2025-03-31"))
    else:
        years = table.parsed(
            key, partial(values.parse_whole, allowed=values.YEARS), Text("a year such as 2025")
        )
        quarters = table.parsed(
            "quarter", partial(values.parse_whole, allowed=range(1, 5)), Text("1, 2, 3 or 4")
        )
        quarters = quarters.where(table.text("quarter") != "", 4)
        pairs = zip(years, quarters, strict=True)
        ends = pd.Series([values.month_end(y, 3 * q) if y and q else None for y, q in pairs], dtype=object)
    empty = table.text(key) == ""
    if not hints.period_end:
        for position in np.flatnonzero(empty):
            table.fail(
                position, Text("Row {row} names no period. Fill in its date.", row=table.numbers[position])
            )
    return ends.where(~empty, hints.period_end).astype(DATE)


class _Table:
    """The cells under the header, by column. It collects what is wrong with them."""

    def __init__(self, source: str, rows: Sequence[Sequence[str]]) -> None:
        filled = [(number, row) for number, row in enumerate(rows, 1) if any(map(str.strip, row))]
        if not filled:
            raise Unreadable(Text("The file is empty. Send one with figures."))
        self.source = source
        self.findings: list[Finding] = []
        self.header = [cell.strip() for cell in filled[0][1]]
        self.columns = self._recognise()
        self.items = [key for key in self.columns if key not in _KEYS]
        if not self.items:
            raise Unreadable(
                Text("No column is headed by an item, such as revenue or 2110. Check the first row.")
            )
        if len(filled) == 1:
            raise Unreadable(Text("The table has a header and no rows. Send one with figures."))
        self.numbers = [number for number, _ in filled[1:]]
        self._cells = np.array([self._fitted(i, row) for i, (_, row) in enumerate(filled[1:])], dtype=object)

    def _recognise(self) -> dict[str, int]:
        columns: dict[str, int] = {}
        ignored = []
        for position, heading in enumerate(self.header):
            spelt = "_".join(heading.lower().split())
            key = spelt if spelt in _KEYS else item_named(heading)
            if key in columns:
                first = self.header[columns[key]]
                raise Unreadable(
                    Text("Columns {first} and {second} mean the same. Keep one.", first=first, second=heading)
                )
            if key:
                columns[key] = position
            elif heading:
                ignored.append(heading)
        if ignored:
            message = Text("These columns were not recognised, and not used: {columns}.", columns=ignored)
            self.findings.append(Finding("unknown_column", "warning", message, self.source))
        return columns

    def _fitted(self, position: int, row: Sequence[str]) -> Sequence[str]:
        width = len(self.header)
        if len(row) == width:
            return row
        if len(row) < width or any(map(str.strip, row[width:])):
            message = Text(
                "Row {row} has {count} cells and the header has {width}. "
                "Look for a stray or missing separator.",
                row=self.numbers[position],
                count=len(row),
                width=width,
            )
            self.fail(position, message)
        return [*row, *[""] * width][:width]

    def letter(self, key: str) -> str:
        number, letters = self.columns[key] + 1, ""
        while number:
            number, rest = divmod(number - 1, 26)
            letters = chr(ord("A") + rest) + letters
        return letters

    def text(self, key: str) -> pd.Series:
        cells = self._cells[:, self.columns[key]] if key in self.columns else [""] * len(self.numbers)
        return pd.Series([cell.strip() for cell in cells], dtype=object)

    def parsed(self, key: str, parse: Callable[[str], Any], expected: Text) -> pd.Series:
        """None for an empty cell, and for a bad one, which also gets a finding."""
        positions, distinct = pd.factorize(self.text(key))
        results = np.array([parse(cell) if cell else None for cell in distinct], dtype=object)
        bad = np.array(
            [bool(cell) and result is None for cell, result in zip(distinct, results, strict=True)]
        )
        for position in np.flatnonzero(bad[positions]):
            message = Text(
                "Cell {cell} ({column}) holds “{value}”. Write {expected}.",
                cell=f"{self.letter(key)}{self.numbers[position]}",
                column=self.header[self.columns[key]],
                value=distinct[positions[position]][:40],
                expected=expected,
            )
            self.fail(position, message)
        return pd.Series(results[positions], dtype=object)

    def fail(self, position: int | np.integer, message: Text) -> None:
        self.findings.append(Finding("bad_cell", "error", message, self.source, int(position)))
