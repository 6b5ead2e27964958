"""``status`` and ``history`` as tables for people."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from rich.padding import Padding
from rich.text import Text as Styled

from crisismon.cli.session import Session
from crisismon.cli.tables import print_table
from crisismon.diagnosis import wording
from crisismon.report.names import short_name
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
]
_BARS = "▁▂▃▄▅▆▇█"
_STATUS_PERIODS, _HISTORY_PERIODS = 8, 48
# A terminal narrower than this has no room for a row of status on one line.
_WIDE = 150
# So that the noise in a low risk is not drawn as high bars.
_LEAST_RISK_TOP = 0.1
_MARKS = {
    ("z_crossing", "down"): Text("Z fell into distress"),
    ("z_crossing", "up"): Text("Z left distress"),
    ("pas_turn", "decline"): Text("PAS decline starts"),
    ("pas_turn", "recovery"): Text("PAS recovery starts"),
    ("annualised", True): Text("annualised"),
    ("comparative", True): Text("from comparatives"),
}


def print_status(session: Session, status: pd.DataFrame, paths: pd.DataFrame) -> None:
    """``paths`` has the firms' periods in order, with their stage and intensity."""
    recent: dict[str, list[Any]] = {}
    for period in paths.groupby("firm").tail(_STATUS_PERIODS).itertuples():
        recent.setdefault(str(period.firm), []).append(period)
    firms = _records(status)
    sparks = [_sparkline(recent.get(row["firm"], []), "intensity_pct", 100) for row in firms]
    for spark in sparks:
        spark.pad_left(_STATUS_PERIODS - len(spark))
    if session.out.width < _WIDE:
        _print_in_two_lines(session, firms, sparks)
    else:
        rows = [
            [row["firm"], row["name"], *_cells(session, row, phase=True), spark, _status_notes(row)]
            for row, spark in zip(firms, sparks, strict=True)
        ]
        headings = [Text("Firm"), Text("Name"), *_HEADINGS, Text("Trend"), Text("Notes")]
        print_table(session, headings, rows, "nlnlrrrrrnl")
    session.tell(Text("Trend: intensity over the last {count} periods.", count=_STATUS_PERIODS), "dim")


def _print_in_two_lines(session: Session, firms: list[dict[Any, Any]], sparks: list[Styled]) -> None:
    """Each firm's name and notes, and under them its figures, in columns."""
    headings = [session.words(heading, "bold") for heading in (*_HEADINGS, Text("Trend"))]
    rows = [[*_cells(session, row, phase=False), spark] for row, spark in zip(firms, sparks, strict=True)]
    widths = [max(cell.cell_len for cell in column) for column in zip(headings, *rows, strict=True)]
    gap = 2 if sum(widths) + 2 * len(widths) <= session.out.width else 1

    def print_figures(cells: list[Styled]) -> None:
        for column, (cell, width) in enumerate(zip(cells, widths, strict=True)):
            cell.align("left" if column < 2 else "right", width)
        session.out.print(Styled("  ") + Styled(" " * gap).join(cells))

    print_figures(headings)
    for row, cells in zip(firms, rows, strict=True):
        session.show(f"{row['firm']} {short_name(row['name'])}".strip(), "bold")
        print_figures(cells)
        if notes := _phase(row) + _status_notes(row):
            late = row["overdue_days"] or pd.notna(row["held_period"])
            session.out.print(
                Padding(session.words(notes, "magenta" if late else "dim"), (0, 2), expand=False)
            )


def print_history(session: Session, history: pd.DataFrame) -> None:
    wide = session.out.width >= _WIDE
    for (firm, name), periods in history.groupby(["firm", "name"], sort=False):
        session.show(f"{firm} {name}", "bold")
        rows = [
            [
                *_cells(session, row, phase=wide),
                ([] if wide else _phase(row))
                + [words for (column, value), words in _MARKS.items() if row[column] == value],
            ]
            for row in _records(periods)
        ]
        print_table(session, [*_HEADINGS, Text("Notes")], rows, "nnrrrrrl")
        _print_sparklines(session, periods.tail(_HISTORY_PERIODS))
        session.show("")


def _print_sparklines(session: Session, periods: pd.DataFrame) -> None:
    measures = [
        (Text("Scale"), "scale_pct", 100),
        (Text("Intensity"), "intensity_pct", 100),
        ("PAS", "pas", 100),
        (Text("Risk"), "risk", max(_LEAST_RISK_TOP, periods["risk"].max())),
    ]
    labels, points = [session.words(label, "dim") for label, _, _ in measures], list(periods.itertuples())
    width = max(label.cell_len for label in labels)
    session.show("")
    for label, (_, column, top) in zip(labels, measures, strict=True):
        label.align("left", width + 1)
        session.out.print(Styled.assemble(label, _sparkline(points, column, top)))


def _sparkline(periods: Sequence[Any], column: str, top: float) -> Styled:
    """A bar a period, from zero to ``top``, in the colour of its stage. An unknown figure is a dot."""
    line = Styled()
    for period in periods:
        share = getattr(period, column) / top
        bar = "·" if pd.isna(share) else _BARS[min(int(share * len(_BARS)), len(_BARS) - 1)]
        line.append(bar, STAGE_STYLES[period.stage])
    return line


def _phase(row: Mapping[str, Any]) -> list[Text]:
    return [wording.PHASES[row["latent_phase"]]] if row["stage"] == "latent" else []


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


def _cells(session: Session, row: Mapping[str, Any], *, phase: bool) -> list[Styled]:
    stage = wording.stage_words(row["stage"], row["latent_phase"] if phase else None)
    return [
        session.words(row["period_end"]),
        session.words(stage, STAGE_STYLES[row["stage"]]),
        session.words(wording.percent(row["scale_pct"])),
        session.words(wording.percent(row["intensity_pct"])),
        session.words(Number(row["z_score"], 2), "red" if row["z_zone"] == "distress" else ""),
        session.words(Number(row["pas"])),
        session.words(Number(row["risk"], 3), _RISK_STYLES.get(row["risk_band"], "")),
    ]
