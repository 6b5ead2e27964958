"""Recording and loading the answers to questionnaires."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import asdict

import pandas as pd
from sqlalchemy import Connection, insert, select

from crisismon.statements.answers import Answers
from crisismon.store.intake import Receipt, last_receipt_id
from crisismon.store.rows import next_id, read_frame
from crisismon.store.tables.answers import answers, questionnaires
from crisismon.store.tables.facts import receipts


def record_answers(connection: Connection, file: Receipt, given: Answers) -> bool:
    """Stores accepted answers from a file that has its receipt. False if that file has given them before."""
    receipt_id = last_receipt_id(connection, file)
    about = {"firm": given.firm, "questionnaire": given.questionnaire, "dated": given.dated}
    same = (
        select(questionnaires.c.id).filter_by(**about).join(receipts).where(receipts.c.sha256 == file.sha256)
    )
    if connection.scalar(same):
        return False
    number = next_id(connection, questionnaires)
    connection.execute(
        insert(questionnaires).values(id=number, receipt_id=receipt_id, source=given.source, **about)
    )
    connection.execute(
        insert(answers),
        [{"answers_id": number, "position": n, **asdict(answer)} for n, answer in enumerate(given.values)],
    )
    return True


def load_answers(connection: Connection, among: Collection[str] | None = None) -> pd.DataFrame:
    """A row per answer of these firms, in order of arrival, superseded ones included."""
    query = select(
        *(questionnaires.c[name] for name in ("firm", "questionnaire", "dated", "source")), *answers.c
    ).join_from(questionnaires, answers)
    frame = read_frame(connection, query, questionnaires.c.firm, among)
    return frame.sort_values(["answers_id", "position"], ignore_index=True).drop(columns="position")
