"""Telling the user how a run is going, and how it went."""

from __future__ import annotations

from collections.abc import Sequence

from crisismon.alerts.delivery import CONSOLE
from crisismon.cli.session import Session
from crisismon.pipeline.job import Job, Notice, Step, Summary
from crisismon.pipeline.run import Performer
from crisismon.pipeline.steps import STEPS
from crisismon.text import Text

MOST_NOTICES = 10


def with_progress(session: Session) -> Performer:
    def perform(step: Step, job: Job) -> None:
        session.tell(Text("{step}…", step=STEPS[step]), "dim")
        step(job)

    return perform


def describe(notice: Notice) -> Text:
    place: list[object] = [notice.finding.source]
    if notice.row:
        place.append(Text("row {row}", row=notice.row))
    if notice.firm:
        place += [Text("firm {firm}", firm=notice.firm), notice.period_end]
    verdict = Text("Held") if notice.finding.severity == "error" else Text("Warning")
    return Text("{verdict}: {place}. {message}", verdict=verdict, place=place, message=notice.finding.message)


def _print_notices(session: Session, notices: Sequence[Notice], most: int, style: str) -> None:
    for notice in notices[:most]:
        session.tell(describe(notice), style)
    if len(notices) > most:
        session.tell(
            Text("And {count} more. crisismon check lists them all.", count=len(notices) - most), style
        )


def print_summary(session: Session, summary: Summary) -> None:
    warnings = [notice for notice in summary.notices if notice.finding.severity == "warning"]
    _print_notices(
        session, sorted(warnings, key=lambda notice: notice.firm is not None), MOST_NOTICES // 2, "yellow"
    )
    _print_notices(
        session, [n for n in summary.notices if n.finding.severity == "error"], MOST_NOTICES, "red"
    )
    for name in summary.repeated_files[:MOST_NOTICES]:
        session.tell(Text("{file} was received before, and changes nothing.", file=name))
    session.tell(
        Text(
            "New files: {files}. Statements accepted: {accepted}, unchanged: {unchanged}, held: {held}. "
            "Firms assessed: {firms}. Alerts: {alerts}.",
            files=summary.files,
            accepted=summary.accepted,
            unchanged=summary.unchanged,
            held=summary.held,
            firms=summary.firms_assessed,
            alerts=summary.alerts,
        ),
        "bold",
    )
    if reached := [channel for channel in summary.reached_channels if channel != CONSOLE]:
        session.tell(Text("Delivered to: {channels}.", channels=reached))
    if summary.failed_channels:
        session.tell(
            Text(
                "Not delivered to: {channels}. Check the service and its URL; the next run tries again.",
                channels=summary.failed_channels,
            ),
            "red",
        )
