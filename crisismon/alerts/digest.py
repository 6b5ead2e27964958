"""One message for all of a channel's waiting alerts, worst firm first."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from crisismon.alerts.events import WORSE
from crisismon.diagnosis import wording
from crisismon.diagnosis.stage import SEVERITY
from crisismon.i18n import say
from crisismon.store.outbox import Alert
from crisismon.text import Text

# Chat services act on these even in plain text, so users' text gets look-alikes.
_INERT = str.maketrans("@*_`~[]<>", "＠∗＿ˋ∼()‹›")


@dataclass(frozen=True)
class Digest:
    title: str
    body: str


def inert(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f\s]+", " ", text).translate(_INERT)


def compose(alerts: Iterable[Alert], language: str, limit: float = math.inf) -> Digest:
    """Past ``limit`` characters, the least urgent firms get one line each, and after that only a count."""
    ordered = sorted(alerts, key=_urgency)
    full = [_entry(alert, language) for alert in ordered]
    return Digest(say(_title(ordered), language), "\n\n".join(_fitted(full, language, limit)))


def _fitted(full: list[str], language: str, limit: float) -> list[str]:
    entries = list(full)
    size = sum(len(entry) + 2 for entry in entries)
    for position in range(len(entries) - 1, 0, -1):
        if size > limit:
            entries[position] = full[position].partition("\n")[0]
            size -= len(full[position]) - len(entries[position])
    if size <= limit:
        return entries
    size += len(say(_more(len(full)), language))
    while size > limit and len(entries) > 1:
        size -= len(entries.pop()) + 2
    if size > limit:
        entries[0] = entries[0].partition("\n")[0]
    return entries + [say(_more(len(full) - len(entries)), language)] * (len(entries) < len(full))


def _more(count: int) -> Text:
    return Text("And {count} more: see crisismon status.", count=count)


def _urgency(alert: Alert) -> tuple[bool, int, float, str]:
    intensity = alert.details["intensity_pct"].value
    return (
        alert.event != WORSE,
        -SEVERITY[alert.new_stage],
        0 if math.isnan(intensity) else -intensity,
        alert.firm,
    )


def _firm(alert: Alert) -> str:
    return inert(f"{alert.details['name']} ({alert.firm})" if alert.details["name"] else alert.firm)


def _title(alerts: list[Alert]) -> Text:
    if len(alerts) == 1:
        firm, stage = _firm(alerts[0]), wording.STAGES[alerts[0].new_stage]
        if alerts[0].event == WORSE:
            return Text("{firm}: {stage} crisis", firm=firm, stage=stage)
        return Text("{firm}: recovery", firm=firm)
    kinds = [alert.new_stage if alert.event == WORSE else alert.event for alert in alerts]
    labels = {
        "acute": wording.STAGES["acute"],
        "latent": wording.STAGES["latent"],
        "recovery": Text("recovery"),
    }
    counts = [
        Text("{kind} {count}", kind=label, count=kinds.count(k)) for k, label in labels.items() if k in kinds
    ]
    return Text("Crisis monitor: {counts}", counts=counts)


def _entry(alert: Alert, language: str) -> str:
    details = alert.details
    new = wording.stage_words(alert.new_stage, details["latent_phase"])
    old = alert.old_stage or details["previous_stage"]
    if old in (None, "unknown", alert.new_stage):
        move = Text("{new}, reported for the first time", new=new)
    else:
        move = Text("{old} → {new}", old=wording.STAGES[old], new=new)
    lines: list[Text] = [
        Text("{firm}, {period}: {move}", firm=_firm(alert), period=alert.period_end, move=move),
        Text(
            "Scale {scale}, intensity {intensity}, PAS {pas}.",
            scale=wording.percent(details["scale_pct"].value),
            intensity=wording.percent(details["intensity_pct"].value),
            pas=details["pas"],
        ),
    ]
    if alert.event == WORSE:
        lines += [details["reason"], *(Text("• {signal}", signal=signal) for signal in details["signals"])]
    if details["annualised"]:
        lines.append(Text("Flows are annualised from part of a year."))
    return "\n".join(say(line, language) for line in lines)
