"""Cutting a sheet into its tables, each with the title block and the header above it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from crisismon.readers import values
from crisismon.readers.amounts import is_amount
from crisismon.readers.codes import code_in, split_code
from crisismon.readers.dates import read_period
from crisismon.readers.printed.headings import Heading, is_date_part
from crisismon.readers.printed.phrases import Cell, filled, phrases
from crisismon.readers.printed.title import Title, kind_of, kind_of_sheet
from crisismon.readers.synonyms import Synonyms, is_total
from crisismon.readers.workbook import Sheet
from crisismon.statements import items

Row = tuple[int, list[Cell]]


@dataclass
class Block:
    sheet: Sheet
    title: Title
    header: list[list[Cell]] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def cut(sheet: Sheet, synonyms: Synonyms) -> tuple[list[Block], Title]:
    """The tables that have lines of a form, and all that the sheet's titles say."""
    block = Block(sheet, Title(kind_of_sheet(sheet.name)))
    blocks, in_header, started = [block], False, False
    for number, cells in enumerate(map(filled, sheet.rows)):
        if not cells:
            continue
        if _numbers_columns(cells):
            in_header = False
            continue
        is_line = _is_line(cells, synonyms)
        kind = None if is_line else next(filter(None, (kind_of(cell.text) for cell in cells[:2])), None)
        is_header = not is_line and _is_header(cells, in_header, started)
        if started and (kind or is_header):
            # A new title with no header of its own stands under the last one.
            block = Block(sheet, block.title.following(), block.header)
            blocks.append(block)
            started = False
        if kind:
            block.title.kind = kind
        if is_header:
            block.header, block.rows = [*(block.header if in_header else []), phrases(cells)], []
            dated = sum(Heading.of(cell).period is not None for cell in block.header[-1])
            block.title.take(cells) if dated < 2 and len(block.header[-1]) < 3 else block.title.take_units(
                cells
            )
        elif not is_line and (not started or not any(is_amount(cell.text) for cell in cells[1:])):
            _take_remark(block.title, cells, started)
        if not is_header and not kind:
            block.rows.append((number, cells))
        in_header, started = is_header, started or is_line
    whole = block.title
    return [part for block in (blocks if started else blocks[:-1]) for part in _side_by_side(block)], whole


def _take_remark(title: Title, cells: Sequence[Cell], under_lines: bool) -> None:
    """Under the lines, only a unit that nothing else has stated counts."""
    if not under_lines:
        title.take(cells)
    elif len(cells) == 1:
        title.from_ledger |= bool(re.search("(accrual|cash) basis", cells[0].text, re.IGNORECASE))
        if not title.units and re.match(
            r"\W*(all |amounts|figures|in |в |все |данные|един)", cells[0].text, re.I
        ):
            title.take_units(cells)


def _numbers_columns(cells: Sequence[Cell]) -> bool:
    return len(cells) > 2 and all(cell.text == str(number) for number, cell in enumerate(cells, 1))


def _is_line(cells: Sequence[Cell], synonyms: Synonyms) -> bool:
    """Whether the row has a line's code or label. A section's heading over the columns' dates has not."""
    codes = [code for cell in cells if (code := code_in(cell.text))]
    words = [cell.text for cell in cells if re.search(r"[^\W\d]{2}", cell.text)]
    for word in words[:3]:
        label, code = split_code(values.split_unit(word)[0])
        if found := synonyms.items_for(label):
            section = found[0] not in items.ITEMS or found[0] in items.TOTALS or label == "income"
            heads = section and not is_total(label) and found[0] not in items.INCOME[1:]
            return not heads or (len(cells) > 1 and not _is_header(cells, False, True))
        if code:
            return True
    if any(items.item_named(code) for code in codes):
        return not any(Heading.of(cell).is_word for cell in cells)
    # Before 2011 the codes had three digits.
    return len(cells) > 1 and any(len(code) == 3 and code[2] == "0" for code in codes[:1]) and len(words) < 2


def _is_header(cells: Sequence[Cell], in_header: bool, under_lines: bool) -> bool:
    numbers = [cell.text for cell in cells if re.search(r"\d", cell.text) and is_amount(cell.text)]
    if not all(map(is_date_part, numbers)):
        return False
    headings = [Heading.of(cell) for cell in phrases(cells)]
    if any(h.is_word or (h.period and not is_amount(h.text)) for h in headings[len(headings) > 1 :]):
        return len(headings) > 1 or not under_lines or not headings[0].is_word
    days = [period.end() for text in numbers if (period := read_period(text))]
    if len(days) > 1 and len(days) == len(numbers):
        return all(a and b and 0 < abs((a - b).days) <= 366 for a, b in pairwise(days))
    if in_header:
        return bool(days) or any(heading.period or re.search(r"\bг\.", heading.text) for heading in headings)
    return bool(days) and not under_lines and (headings[0].is_word or len(cells) < 3)


def _side_by_side(block: Block) -> Iterator[Block]:
    """Assets on the left and liabilities on the right are two tables."""
    starts = [0]
    for row in block.header[-1:]:
        headings = [Heading.of(cell) for cell in row]
        for place in range(2, len(row) - 1):
            before = {heading.text for heading in headings[:place] if heading.role == "figures"}
            opens = headings[place - 1].role == "figures" and headings[place].role != "figures"
            if opens and before & {heading.text for heading in headings[place:]}:
                starts.append(row[place].column)
    for start, end in pairwise([*starts, 1 << 20]):

        def within(cells: list[Cell], start: int = start, end: int = end) -> list[Cell]:
            return [cell for cell in cells if start <= cell.column < end]

        rows = [(number, part) for number, cells in block.rows if (part := within(cells))]
        yield replace(block, header=[part for row in block.header if (part := within(row))], rows=rows)
