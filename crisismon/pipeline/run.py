"""One run of the main job, under the lock and on the run log."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from datetime import date

from crisismon.errors import CrisismonError
from crisismon.pipeline.job import Job, Request, Step, Summary
from crisismon.pipeline.steps import STEPS
from crisismon.settings.workspace import Workspace
from crisismon.store import runs
from crisismon.store.database import open_database

Performer = Callable[[Step, Job], None]


def directly(step: Step, job: Job) -> None:
    step(job)


def run(workspace: Workspace, request: Request, perform: Performer = directly) -> Summary:
    """Every step works on whatever is outstanding, so a run that died is finished by the next one."""
    workspace.inbox.mkdir(parents=True, exist_ok=True)
    with open_database(workspace) as database, database.exclusive():
        with database.writing() as connection:
            number = runs.start(connection)
        job = Job(workspace, request, database, request.as_of or date.today())
        try:
            for step in STEPS:
                perform(step, job)
        except BaseException:
            with suppress(CrisismonError), database.writing() as connection:
                runs.finish(connection, number, "failed")
            raise
        with database.writing() as connection:
            runs.finish(connection, number, "attention" if job.summary.needs_attention else "done")
    return job.summary
