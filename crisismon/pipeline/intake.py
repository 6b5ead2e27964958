"""The steps that take statements in: validate, store."""

from __future__ import annotations

from crisismon.pipeline import files, screening
from crisismon.pipeline.job import Job
from crisismon.statements.frame import is_comparative
from crisismon.store import intake
from crisismon.store.statements import load_accepted


def validate(job: Job) -> None:
    """Judge the new statements as one batch."""
    if not job.readings:
        return
    with job.database.reading() as connection:
        earlier = load_accepted(connection, {firm for r in job.readings for firm in r.statements["firm"]})
    job.batch, job.findings = screening.screen(job.readings, job.workspace.rulebook, job.today, earlier)
    job.readings = []


def store(job: Job) -> None:
    """Record the batch in one transaction, and only then clear the inbox."""
    if job.receipts:
        with job.database.writing() as connection:
            new = intake.record(connection, job.receipts, job.batch, job.findings)
        own, accepted = ~is_comparative(job.batch), job.batch["accepted"]
        job.summary.accepted = int((own & accepted & new).sum())
        job.summary.unchanged = int((own & ~new).sum())
        job.summary.held = int((own & ~accepted).sum())
        job.summary.notices += [
            notice
            for notice in screening.notices(job.batch, job.findings)
            if notice.finding.statement is None or new[notice.finding.statement]
        ]
    if not job.request.paths:
        files.clear(job.taken)
