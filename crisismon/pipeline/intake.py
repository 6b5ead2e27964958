"""The steps that bring files in: read, validate, store."""

from __future__ import annotations

import json
from dataclasses import asdict

from crisismon.pipeline import files, screening
from crisismon.pipeline.job import Job, Notice
from crisismon.readers.dispatch import read_file
from crisismon.statements.frame import is_comparative
from crisismon.store import archive, intake
from crisismon.store.statements import load_accepted


def read(job: Job) -> None:
    """Archive and read every file that has not been seen before."""
    given = {key: value for key, value in asdict(job.request.hints).items() if value is not None}
    hints = json.dumps(given, default=str)
    seen = set()
    for path, name in files.find_files(job.request.paths or [job.workspace.inbox]).items():
        try:
            data = path.read_bytes()
        except OSError as error:
            job.summary.notices.append(Notice(screening.not_opened(name, error)))
            continue
        digest = job.taken[path] = files.sha256(data)
        archived_as = archive.keep(job.workspace.archive, digest, name, data)
        with job.database.reading() as connection:
            repeated = digest in seen or intake.already_read(connection, digest, hints)
        seen.add(digest)
        if repeated:
            job.summary.repeated_files.append(name)
            continue
        reading = read_file(name, data, job.request.hints)
        job.readings.append(reading)
        job.receipts.append(
            intake.Receipt(digest, name, len(data), archived_as, hints, len(reading.statements))
        )
    job.summary.files = len(job.receipts)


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
