"""Changes that cannot be carried out, each with what to do instead."""

from __future__ import annotations

from collections.abc import Iterator

from crisismon.errors import CrisismonError
from crisismon.statements.items import TOTALS, titled
from crisismon.text import Text
from crisismon.whatif.books import ASSETS, FUNDING, root_of
from crisismon.whatif.case import Case
from crisismon.whatif.changes import DEALS, Change
from crisismon.whatif.scenario import other_side

_DEBTS = [*TOTALS["current_liabilities"], *TOTALS["non_current_liabilities"]]


def refuse_impossible(case: Case) -> None:
    for problem in _problems(case):
        raise CrisismonError(problem)


def _problems(case: Case) -> Iterator[Text]:
    for debt in case.assumptions.debts:
        if debt not in _DEBTS:
            yield Text("{item} is not a debt. Name a line within 1400 or 1500.", item=titled(debt))
    if case.assumptions.interest_pct and not case.months and case.changes:
        yield Text("This period has no income statement to charge interest to. Give --interest 0.")
    for change in case.changes:
        if change.what not in DEALS:
            yield from _meaningless(case, change)

    scenario = case.scenario()
    if scenario.unconverted[0] > 0:
        yield Text(
            "Only {amount} thousand can be converted, from: {debts}. "
            "Convert less, or name other lines with --debt.",
            amount=sum(float(taken[0]) for taken in scenario.converted.values()),
            debts=[titled(debt) for debt in case.assumptions.debts],
        )
    books = scenario.books
    named = {change.what for change in case.changes}
    for item, variants in sorted(books.overdrawn().items(), key=lambda pair: pair[0] not in named):
        if variants[0] and item == "cash":
            yield Text(
                "That needs {amount} thousand more cash than the firm has. "
                "Add --loan or --inject, or change less.",
                amount=-float(books.balance(item)[0]),
            )
        elif variants[0]:
            yield Text(
                "{item} would fall to {amount}, which cannot be. Make the change smaller.",
                item=titled(item),
                amount=float(books.balance(item)[0]),
            )


def _meaningless(case: Case, change: Change) -> Iterator[Text]:
    item, against, reported = change.what, other_side(change), case.reported
    for total in {item, against} & {ASSETS, FUNDING}:
        yield Text(
            "{item} cannot change by itself. Change one of its sections or lines.", item=titled(str(total))
        )
    if reported.isna()[item]:
        yield Text("{item} is not known for this period, so it cannot be changed.", item=titled(item))
    if change.percent and change.size and reported[item] == 0:
        yield Text(
            "{item} is zero, so a percentage of it changes nothing. Give an amount.", item=titled(item)
        )
    forms = (ASSETS, FUNDING, "net_profit") if case.months else (ASSETS, FUNDING)
    if against and (against == item or root_of(item)[0] not in forms or root_of(against)[0] not in forms):
        yield Text(
            "{against} cannot take the other side of {item}. Name another line of this period's statements.",
            against=titled(against),
            item=titled(item),
        )
