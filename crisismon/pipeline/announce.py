"""The steps that draw conclusions and pass them on: diagnose, deliver."""

from __future__ import annotations

from datetime import datetime

from crisismon.alerts import delivery
from crisismon.alerts.digest import Digest
from crisismon.alerts.events import find_events
from crisismon.diagnosis.assess import assess
from crisismon.pipeline.job import Job
from crisismon.store import assessments, firms, outbox
from crisismon.store.statements import load_accepted


def diagnose(job: Job) -> None:
    """Reassess the firms whose statements or settings changed. Their alerts commit with the assessments."""
    rulebook = job.workspace.rulebook
    with job.database.writing() as connection:
        stale = assessments.stale_firms(connection, rulebook)
        if not stale:
            return
        diagnosis = assess(load_accepted(connection, stale), rulebook)
        assessments.replace(connection, stale, diagnosis.history, rulebook)
        names = firms.load_names(connection, stale)
        alerts = find_events(diagnosis, outbox.announced_stages(connection), names)
        outbox.enqueue(connection, alerts, delivery.channel_names(job.workspace.config))
    job.summary.firms_assessed, job.summary.alerts = len(stale), len(alerts)


def deliver(job: Job) -> None:
    """Send each channel one digest of all that it has not had yet."""

    def print_and_log(digest: Digest) -> None:
        with job.workspace.log.open("a", encoding="utf-8") as log:
            log.write(
                f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %z} {digest.title}\n\n{digest.body}\n\n"
            )
        print(f"\n{digest.title}\n\n{digest.body}\n", flush=True)

    job.summary.reached_channels, job.summary.failed_channels = delivery.deliver(
        job.database, job.workspace.config, print_and_log
    )
