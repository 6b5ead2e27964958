"""One message for all of a channel's waiting alerts, worst firm first."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from crisismon.alerts import wording
from crisismon.alerts.wording import EVENTS, firm_words
from crisismon.diagnosis.stage import SEVERITY
from crisismon.diagnosis.wording import STAGES
from crisismon.i18n import say
from crisismon.store.outbox import Alert
from crisismon.text import Number, Text

# Chat services act on these even in plain text, so messages get look-alikes.
_INERT = str.maketrans("@*_`~[]<>|", "＠∗＿ˋ∼()‹›∣")
_INVISIBLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u200e\u200f\u202a-\u202e\u2066-\u2069]+")
_WORSENING = ("worse_stage", "deepening", "high_risk")
_LONGEST_LINE = 600


@dataclass(frozen=True)
class Digest:
    title: str
    body: str


def one_line(value: object, language: str) -> str:
    line = _INVISIBLE.sub(" ", say(value, language))
    # The middle goes, since a long name would otherwise push the news off the end.
    half = _LONGEST_LINE // 2
    return line if len(line) <= _LONGEST_LINE else f"{line[:half]}…{line[-half:]}"


def _inert(value: object, language: str) -> str:
    return one_line(value, language).translate(_INERT).lstrip("#")


def in_order(alerts: Iterable[Alert]) -> list[Alert]:
    """Bad news by stage, then risk; then the other events. A firm's diagnoses stay together, newest first.

    A channel that was down gets a crisis once, without the reminders that piled up behind it.
    """
    by_crisis: dict[int, Alert] = {}
    for alert in sorted(alerts, key=lambda alert: alert.id):
        by_crisis.setdefault(alert.details.get("alert", alert.id), alert)
    newest_first = list(by_crisis.values())[::-1]
    rank: dict[str | None, tuple[float, ...]] = {}
    for alert in filter(_is_diagnosis, newest_first):
        rank[alert.firm] = min(_urgency(alert), rank.get(alert.firm, (math.inf,)))
    return sorted(
        newest_first, key=lambda a: (rank[a.firm] if _is_diagnosis(a) else _urgency(a), a.firm or "")
    )


def _is_diagnosis(alert: Alert) -> bool:
    return alert.event not in ("held", "overdue", "review")


def _urgency(alert: Alert) -> tuple[float, ...]:
    kind = 0 if alert.event in _WORSENING else list(EVENTS).index(alert.event)
    risk, intensity = (alert.details.get(key, Number(math.nan)).value for key in ("risk", "intensity_pct"))
    figures = (0 if math.isnan(figure) else -figure for figure in (risk, intensity))
    return (kind, -SEVERITY.get(alert.details.get("stage", ""), 0), *figures)


def title(ordered: Sequence[Alert]) -> Text:
    first = ordered[0]
    if len(ordered) > 1:
        kinds = Counter(
            a.new_stage if a.event == "worse_stage" else a.event for a in sorted(ordered, key=_urgency)
        )
        names = EVENTS | {stage: Text("{stage} crisis", stage=words) for stage, words in STAGES.items()}
        counts = [Text("{kind} ({count})", kind=names[str(kind)], count=n) for kind, n in kinds.items()]
        return Text("Crisis monitor: {counts}", counts=counts)
    if first.event == "review":
        return Text("Crisis monitor: {counts}", counts=EVENTS["review"])
    firm = firm_words(first.firm, first.details["name"]) if first.firm else first.details["source"]
    if first.event == "worse_stage":
        return Text("{firm}: {stage} crisis", firm=firm, stage=STAGES[str(first.new_stage)])
    return Text("{subject}: {news}", subject=firm, news=EVENTS[first.event])


def compose(alerts: Iterable[Alert], language: str, limit: float = math.inf) -> Digest:
    """Past ``limit`` characters, the least urgent alerts get one line each, and after that only a count."""
    ordered = in_order(alerts)
    entries = [_lines(wording.entry(alert), language) for alert in ordered]
    return Digest(_inert(title(ordered), language), "\n\n".join(_fitted(entries, language, limit)))


def _lines(entry: wording.Entry, language: str) -> list[str]:
    return [
        *(_inert(line, language) for line in (entry.headline, *entry.lines)),
        *(f"• {_inert(bullet, language)}" for bullet in entry.bullets),
        *(_inert(note, language) for note in entry.notes),
    ]


def _fitted(entries: list[list[str]], language: str, limit: float) -> list[str]:
    def more(count: int) -> str:
        return say(Text("And {count} more: see crisismon status.", count=count), language)

    texts = ["\n".join(lines) for lines in entries]
    excess = sum(len(text) + 2 for text in texts) - 2 - limit
    for position in range(len(texts) - 1, -1, -1):
        if excess <= 0:
            return texts
        # The first alert keeps its detail for as long as there are others to count instead.
        if position:
            short = _cut(entries[position], len(texts[position]) - excess)
            excess -= len(texts[position]) - len(short)
            texts[position] = short
    excess += len(more(len(texts))) + 2 if len(texts) > 1 else 0
    while excess > 0 and len(texts) > 1:
        excess -= len(texts.pop()) + 2
    if excess > 0:
        texts[0] = _cut(entries[0], len(texts[0]) - excess)
    return texts + [more(len(entries) - len(texts))] * (len(texts) < len(entries))


def _cut(lines: list[str], room: float) -> str:
    """The headline, and as many whole lines as fit before a mark that there were more."""
    kept, size = 1, len(lines[0]) + 2
    while kept < len(lines) and (size := size + len(lines[kept]) + 1) <= room:
        kept += 1
    return "\n".join(lines[:kept] + ["…"] * (1 < kept < len(lines)))
