"""Printed forms and reports: ГИР БО's exports, 1С's, accountants' own, and statements with labels alone."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from crisismon.readers import limits, problems
from crisismon.readers.amounts import Marks, bad_amount, is_amount
from crisismon.readers.filed import Column, reading_of, worth_keeping
from crisismon.readers.printed import sums
from crisismon.readers.printed.blocks import cut
from crisismon.readers.printed.filings import Draft, Figure
from crisismon.readers.printed.headings import Span
from crisismon.readers.printed.lines import Line, Table, lay_out
from crisismon.readers.printed.matching import Matched, match, names_a_loss
from crisismon.readers.printed.placing import Workbook
from crisismon.readers.reading import Hints, Reading, Unreadable
from crisismon.readers.synonyms import Synonyms, bare
from crisismon.readers.workbook import Sheet
from crisismon.statements import items
from crisismon.text import Text

_SIMPLIFIED = re.compile(r"(?i)^материальные внеоборотные|финансовые и другие|расходы по обычн")
_NON_PROFIT = re.compile(r"(?i)целевой капитал|паевой фонд|целевое финансирование|резервный и иные целевые")


def read_forms(source: str, sheets: Sequence[Sheet], hints: Hints, synonyms: Synonyms) -> list[Reading]:
    """Nothing if no sheet has the lines of a form."""
    found, titles = [], []
    for sheet in sheets:
        blocks, title = cut(replace(sheet, rows=sheet.rows[: limits.FORM_ROWS]), synonyms)
        titles += [] if blocks else [title]
        for table in (lay_out(block, synonyms) for block in blocks):
            matched = match(table.lines, table.block.title.kind, synonyms)
            if _is_statement(table):
                found.append((table, matched))
                if any(map(any, sheet.rows[limits.FORM_ROWS :])):
                    raise Unreadable(
                        Text("A form has more than {limit} rows. Split it.", limit=limits.FORM_ROWS)
                    )
    if not found:
        return []
    found = [(table, matched) for table, matched in found if _is_filled(table)]
    if not found:
        message = Text("The form is empty: it has no figures. Fill it in and send it again.")
        return [problems.told(source, "empty", "error", message)]

    filings = _Filings(Workbook([table for table, _ in found], titles, hints))
    refusals: list[tuple[str, Text]] = []
    for table, matched in found:
        try:
            filings.take(table, matched)
        except Unreadable as problem:
            refusals.append((table.block.sheet.name, problem.text))
    if refusals:
        # One form without the other would pass for a whole statement.
        name, text = refusals[0]
        raise Unreadable(text if len(refusals) == len(found) else problems.on_sheet(name, text))
    return [filings.reading(source)]


def _is_statement(table: Table) -> bool:
    named = {item for line in table.lines for item in line.items}
    sure = table.block.title.kind or (table.headed and named & {*items.NOTES})
    coded = table.headed and any(line.coded for line in table.lines)
    return len(named) >= (1 if sure or coded else 2)


def _is_filled(table: Table) -> bool:
    cells = (cell.text for line in table.lines if line.items for cell in line.cells.values())
    return any(re.search("[1-9]", text.rpartition(")")[0] or text) or not is_amount(text) for text in cells)


class _Filings:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._drafts: dict[tuple[str, date, date], Draft] = {}
        self._tables = 0

    def take(self, table: Table, matched: Matched) -> None:
        self._tables += 1
        cells = (cell.text for line in table.lines for cell in line.cells.values())
        marks = Marks.of(cells, table.block.sheet.point_is_decimal)
        unit = self._workbook.unit_of(table)
        for flow in (False, True):
            lines = [line for line in table.lines if line.items and _is_flow(line, table) == flow]
            if not any(line.cells for line in lines):
                continue
            spans = self._workbook.spans_of(table, flow)
            filled = {place for line in lines for place, cell in line.cells.items() if _says(cell.text)}
            latest = max(span.end for span in spans)
            # A row of quarters is a history. Only earlier year ends and anniversaries are comparatives.
            compared = len({s.end for s in spans}) <= 3 and all(_compares(s.end, latest) for s in spans)
            for place, span in enumerate(spans):
                if place in filled or (span.end == latest and compared and filled):
                    draft = self._draft(table, span, latest if compared else span.end, unit)
                    self._fill(draft, table, lines, place, span, marks, unit, bool(matched.unmatched))
                    _describe(draft, table, matched, span, flow, is_latest=span.end == latest)

    def _draft(self, table: Table, span: Span, filed_for: date, unit: float) -> Draft:
        firm, name = self._workbook.firm_of(table)
        column = Column(firm, name, span.end, filed_for, span.months, unit)
        draft = self._drafts.setdefault((firm, filed_for, span.end), Draft(column))
        if (correction := self._workbook.correction_of(table)) is not None:
            draft.column.correction = correction
        return draft

    def _fill(
        self,
        draft: Draft,
        table: Table,
        lines: Sequence[Line],
        place: int,
        span: Span,
        marks: Marks,
        unit: float,
        incomplete: bool,
    ) -> None:
        sheet, heading, kind = table.block.sheet, table.columns[place], table.block.title.kind
        for line in lines:
            # With no figure in any column it may be a heading over lines that were not recognised.
            if not line.cells and (incomplete or (not line.coded and line.items.keys() & items.TOTALS)):
                continue
            at, text = line.cells.get(place, (heading.column, ""))
            cell, amount = sheet.address(line.row, at), marks.parse(text)
            if amount is None:
                draft.column.tell("bad_cell", "error", bad_amount(cell, line.label or line.code or "", text))
                continue
            if not line.coded and names_a_loss(line.label):
                signed = any((marks.parse(other.text) or 0) < 0 for other in line.cells.values())
                amount = amount if signed else -amount
            for item, sign in line.items.items():
                scale = 1 if item == "headcount" else (line.unit or heading.unit or unit) / draft.column.unit
                size = abs(amount) if item in items.NOTE_FLOWS[:3] else amount
                rank = 2 * line.coded + (kind in ("balance", "income")) - 2 * (kind in ("addendum", "cash"))
                rank -= 3 * (kind in ("notes", "other") and item not in items.NOTES)
                key = (line.code or "") if line.coded else bare(line.label)
                figure = Figure(size * scale, cell, sign, key, self._tables, rank, line.coded, span.months)
                draft.figures[item].append(figure)

    def reading(self, source: str) -> Reading:
        for draft in self._drafts.values():
            draft.settle()
        kept = {id(column) for column in worth_keeping(draft.column for draft in self._drafts.values())}
        drafts = [draft for draft in self._drafts.values() if id(draft.column) in kept]
        drafts.sort(key=lambda d: (d.column.filed_for, -d.column.period_end.toordinal()))
        columns = [draft.column for draft in drafts]
        for rule, message in self._workbook.warnings.items():
            max(columns, key=lambda column: column.period_end).tell(rule, "warning", message)
        return reading_of(source, columns, sums.completed(drafts))


def _says(cell: str) -> bool:
    return not is_amount(cell) or re.search(r"\d", cell.rpartition(")")[0] or cell) is not None


def _is_flow(line: Line, table: Table) -> bool:
    """Notes items go with the form that they stand in, or else cover the period like income."""
    item = next(iter(line.items))
    if item in items.NOTE_STOCKS:
        return table.block.title.kind in ("income", "notes")
    return item in items.FLOWS


def _compares(day: date, latest: date) -> bool:
    return day == latest or (day.year < latest.year and day.month in (12, latest.month))


def _describe(draft: Draft, table: Table, matched: Matched, span: Span, flow: bool, is_latest: bool) -> None:
    column, sheet = draft.column, table.block.sheet
    column.simplified |= table.block.title.simplified or any(_SIMPLIFIED.search(x.label) for x in table.lines)
    column.non_profit |= any(_NON_PROFIT.search(x.label) and x.coded for x in table.lines)
    draft.signless_tax |= flow and (matched.old_codes or not any(line.coded for line in table.lines))
    told = []
    if matched.unmatched:
        draft.incomplete.add("income" if flow else "balance")
        rows = [
            f"{x.label[:60]} ({sheet.address(x.row, min(x.cells.values()).column)})"
            for x in matched.unmatched
        ]
        cure = Text(
            "{problem} If one is a line of the forms, add its label to synonyms.yaml.",
            problem=problems.unmatched(rows),
        )
        told.append(("unmatched_rows", cure))
    if table.unused:
        told.append(("unknown_column", problems.unused_columns([text[:60] for text in table.unused])))
    for line in matched.contrary:
        message = Text(
            "In row {row}, “{label}” has the code {code} of another line. The code was followed.",
            row=line.row + 1,
            label=line.label[:60],
            code=line.code,
        )
        told.append(("code_and_label", message))
    if span.assumed:
        message = Text(
            "Income was taken to run from 1 January, for {months} months. "
            "If it covers fewer, head the column with its first and last month.",
            months=span.months,
        )
        told.append(("months_assumed", message))
    for rule, message in told if is_latest else ():
        if all(finding.message != message for finding in column.findings):
            column.tell(rule, "warning", message)
