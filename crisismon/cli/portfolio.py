"""``status`` and ``history`` as tables for people."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import pandas as pd

from crisismon.cli.session import Session
from crisismon.cli.tables import print_table
from crisismon.diagnosis import wording
from crisismon.text import Number, Text

STAGE_STYLES = {"acute": "bold red", "latent": "yellow", "unknown": "cyan", "potential": ""}
_RISK_STYLES = {"high": "bold red", "elevated": "yellow"}
_HEADINGS = [
    Text("Period"),
    Text("Stage"),
    Text("Scale"),
    Text("Intensity"),
    "Z",
    "PAS",
    Text("Risk"),
    Text("Notes"),
]
_MARKS = {
    ("z_crossing", "down"): Text("Z fell into distress"),
    ("z_crossing", "up"): Text("Z left distress"),
    ("pas_turn", "decline"): Text("PAS decline starts"),
    ("pas_turn", "recovery"): Text("PAS recovery starts"),
    ("annualised", True): Text("annualised"),
    ("comparative", True): Text("from comparatives"),
}


def print_status(session: Session, status: pd.DataFrame) -> None:
    rows = [[row["firm"], row["name"], *_cells(session, row, _status_notes(row))] for row in _records(status)]
    print_table(session, [Text("Firm"), Text("Name"), *_HEADINGS], rows, "nlnlrrrrrl")


def print_history(session: Session, history: pd.DataFrame) -> None:
    for (firm, name), periods in history.groupby(["firm", "name"], sort=False):
        session.show(f"{firm} {name}", "bold")
        rows = [
            _cells(session, row, [words for (column, value), words in _MARKS.items() if row[column] == value])
            for row in _records(periods)
        ]
        print_table(session, _HEADINGS, rows, "nlrrrrrl")
        session.show("")


def _records(frame: pd.DataFrame) -> list[dict[Any, Any]]:
    return frame.to_dict("records")


def _status_notes(row: Mapping[str, Any]) -> list[Text]:
    notes = []
    if pd.notna(row["held_period"]):
        notes.append(Text("statement for {period} is held", period=row["held_period"]))
    if row["overdue_days"]:
        notes.append(Text("overdue by {days} d", days=row["overdue_days"]))
    if not row["active"]:
        notes.append(Text("no longer active"))
    if pd.notna(row["silenced_until"]):
        notes.append(Text("silenced until {day}", day=row["silenced_until"]))
    if row["stage"] in ("acute", "latent"):
        notes.append(Text("since {period}", period=row["stage_since"]))
    if row["intensity_trend"] in ("improving", "worsening"):
        notes.append(wording.TRENDS[row["intensity_trend"]])
    if row["annualised"]:
        notes.append(Text("annualised"))
    return notes


def _cells(session: Session, row: Mapping[str, Any], notes: list[Text]) -> list[Any]:
    return [
        row["period_end"],
        session.words(wording.stage_words(row["stage"], row["latent_phase"]), STAGE_STYLES[row["stage"]]),
        wording.percent(row["scale_pct"]),
        wording.percent(row["intensity_pct"]),
        Number(row["z_score"], 2),
        Number(row["pas"]),
        session.words(Number(row["risk"], 3), _RISK_STYLES.get(row["risk_band"], "")),
        notes,
    ]
