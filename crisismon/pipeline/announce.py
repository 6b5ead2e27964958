"""The steps that draw conclusions and put alerts in the outbox: diagnose, watch."""

from __future__ import annotations

import numpy as np
import pandas as pd

from crisismon.alerts import events, posting
from crisismon.alerts.problems import overdue_alerts
from crisismon.alerts.reminders import due_reminders
from crisismon.alerts.review import reviews
from crisismon.alerts.routing import Router
from crisismon.alerts.snapshot import as_alerts
from crisismon.diagnosis.assess import Diagnosis, assess
from crisismon.methods.portfolio import trouble_counts
from crisismon.pipeline.job import Job
from crisismon.statements import deadlines
from crisismon.store import alert_log, assessments, firms, outbox, standings
from crisismon.store.answers import load_answers
from crisismon.store.database import Connection
from crisismon.store.portfolio import load_portfolio
from crisismon.store.statements import load_accepted


def diagnose(job: Job) -> None:
    """Reassess the firms whose statements or settings changed. Their alerts commit with the assessments."""
    rulebook, register = job.workspace.rulebook, job.workspace.register
    with job.database.writing() as connection:
        firms.enrol(connection, register.names, register.filers)
        stale = assessments.stale_firms(connection, rulebook)
        if not stale:
            return
        known = firms.load(connection, stale)
        statements = load_accepted(connection, stale)
        diagnosis = assess(statements, rulebook)
        assessments.replace(connection, stale, diagnosis.history, rulebook)

        told = standings.load(connection, stale)
        announced = alert_log.load_events(connection, events.STAGE_EVENTS, stale)
        due, standing = events.compare(diagnosis.history, told, announced)
        nothing_new = known["latest_statement_id"] == known["assessed_statement_id"]
        heard_on = told["heard_on"].reindex(known.index).where(nothing_new).fillna(pd.Timestamp(job.today))
        standings.save(connection, standing.join(deadlines.infer_rhythm(statements)).join(heard_on))
        if len(due):
            _announce(job, connection, due, diagnosis)
    job.summary.firms_assessed = len(stale)


def _announce(job: Job, connection: Connection, due: pd.DataFrame, diagnosis: Diagnosis) -> None:
    among = set(due["firm"])
    opinions = trouble_counts(diagnosis, load_answers(connection, among))
    alerts = as_alerts(due, diagnosis, firms.load_names(connection, among), opinions)
    job.summary.alerts += posting.post(connection, alerts, Router(job.workspace), job.today)


def watch(job: Job) -> None:
    """Announce what the calendar brings: missed deadlines, reminders, the end of a silence, the review."""
    workspace, router = job.workspace, Router(job.workspace)
    with job.database.writing() as connection:
        portfolio = load_portfolio(connection, workspace, job.today)
        job.summary.overdue = int((portfolio["overdue_days"] > 0).sum())
        job.summary.alerts += posting.release_silenced(connection, portfolio, router)

        # History that is loaded today is not news of a silent firm, unless the register expects that firm.
        heard_on = standings.load(connection)["heard_on"].reindex(portfolio["firm"]).to_numpy()
        watched = portfolio["firm"].isin(workspace.register.firms) | (heard_on != np.datetime64(job.today))
        acute = (portfolio["stage"] == "acute") & portfolio["active"] & portfolio["silenced_until"].isna()
        alerts = [
            *overdue_alerts(
                portfolio[watched], alert_log.load_events(connection, ["overdue", "held"]), job.today
            ),
            *due_reminders(
                connection, portfolio["firm"][acute].tolist(), workspace.config.reminders, job.today
            ),
        ]
        job.summary.alerts += posting.post(connection, alerts, router, job.today)
        if job.request.review:
            _review(job, connection, portfolio, router)


def _review(job: Job, connection: Connection, portfolio: pd.DataFrame, router: Router) -> None:
    quarter = deadlines.last_period_due(job.today, **job.workspace.config.deadlines.model_dump())
    if (alert_log.load_events(connection, ["review"])["period_end"] == pd.Timestamp(quarter)).any():
        job.summary.review_already_sent = quarter
    else:
        outbox.enqueue(connection, reviews(portfolio, quarter, router), job.today)
        job.summary.alerts += 1
