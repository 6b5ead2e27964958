"""The first step: from files to readings."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path

from crisismon.pipeline import files
from crisismon.pipeline.job import Job, Notice
from crisismon.readers.dispatch import read_file
from crisismon.readers.reading import Hints, Reading
from crisismon.settings.workspace import Workspace
from crisismon.statements.findings import Finding
from crisismon.store import archive, intake
from crisismon.text import Text


def read(job: Job) -> None:
    """Archive and read every file that has not been seen before."""
    given = {key: value for key, value in asdict(job.request.hints).items() if value is not None}
    hints = json.dumps(given, default=str)
    seen = set()
    for path, name in files.find_files(job.request.paths or [job.workspace.inbox]).items():
        try:
            data = path.read_bytes()
        except OSError as error:
            job.summary.notices.append(Notice(not_opened(name, error)))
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


def not_opened(name: str, error: OSError) -> Finding:
    message = Text(
        "The file cannot be opened ({reason}). Close it, or check its permissions.", reason=error.strerror
    )
    return Finding("not_opened", "error", message, name)


def read_paths(paths: Iterable[Path], hints: Hints, workspace: Workspace) -> list[Reading]:
    readings = []
    for path, name in files.find_files(paths).items():
        try:
            readings.append(read_file(name, path.read_bytes(), hints))
        except OSError as error:
            readings.append(Reading(findings=[not_opened(name, error)]))
    return readings
