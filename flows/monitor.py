"""The main flow: a task for each step of the pipeline."""

from __future__ import annotations

from contextvars import ContextVar
from datetime import date
from pathlib import Path

from prefect import flow, task
from prefect.cache_policies import NO_CACHE

from crisismon.pipeline.job import Job, Request, Step, Summary
from crisismon.pipeline.run import Performer, directly, run
from crisismon.readers.reading import Hints
from crisismon.settings.workspace import load_workspace

# Lets a caller in this process show progress. A function cannot be a flow parameter.
performer: ContextVar[Performer] = ContextVar("performer", default=directly)


def _as_task(step: Step, job: Job) -> None:
    # The job is closed over, not passed: Prefect would walk its frames, and it holds secrets.
    @task(name=step.__name__, description=step.__doc__, cache_policy=NO_CACHE, persist_result=False)
    def perform() -> None:
        performer.get()(step, job)

    perform()


@flow(name="crisismon", persist_result=False)
def monitor(
    workspace: str,
    paths: list[str] | None = None,
    firm: str | None = None,
    period_end: date | None = None,
    unit: float | None = None,
    as_of: date | None = None,
) -> Summary:
    """Read, validate, store, diagnose and alert. The server stores these parameters, so none is a secret."""
    request = Request(tuple(Path(path) for path in paths or ()), Hints(firm, period_end, unit), as_of)
    return run(load_workspace(Path(workspace)), request, _as_task)
