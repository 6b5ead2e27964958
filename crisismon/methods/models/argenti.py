"""Argenti's A-score."""

import numpy as np

from crisismon.methods import answered
from crisismon.methods.bands import band, named
from crisismon.methods.shape import Factor, Method, Opinions, Verdict
from crisismon.methods.sheet import Sheet
from crisismon.questionnaires.argenti import QUESTIONNAIRE
from crisismon.text import Text

_VERDICTS = {
    "sound": Verdict(Text("no cause for concern"), False, "below {bands[0]}"),
    "caution": Verdict(Text("cause for caution"), False, "up to {bands[1]}"),
    "at_risk": Verdict(Text("on the path to failure"), True, "above {bands[1]}"),
}


def compute(sheet: Sheet) -> Opinions:
    # Each question's points are a threshold under its own key.
    limits = sheet.profile.thresholds["argenti"]
    given = answered.answers_for(sheet)
    least, most = np.zeros((2, len(sheet.periods)))
    for part in QUESTIONNAIRE.parts:
        answers = np.array([given[question.key] for question in part.questions]).T
        points = np.array([limits[question.key] for question in part.questions])
        sheet.factors[part.key] = (answers * points).sum(axis=1)
        answered.needs_answers(sheet, given, part, np.isnan(answers).any(axis=1))
        for question, answer in zip(part.questions, answers.T, strict=True):
            sheet.note(answer == 1, Text("{question} Yes.", question=question.text))
        least += np.nan_to_num(answers, nan=0) @ points
        most += np.nan_to_num(answers, nan=1) @ points
    score = answered.total_between(sheet, given, least, most)
    verdict = answered.settled(given, band(least, limits["bands"]), band(most, limits["bands"]))
    return sheet.conclude(score, named(verdict, _VERDICTS), answers_dated=given.dated)


METHOD = Method(
    id=QUESTIONNAIRE.id,
    title=QUESTIONNAIRE.title,
    kind="questionnaire",
    author="J. Argenti",
    formula="The points of 10 defects, 3 mistakes and 4 symptoms, each in full or not at all; 100 at most",
    worse="higher",
    verdicts=_VERDICTS,
    compute=compute,
    factors=(*(Factor(part.key, part.title) for part in QUESTIONNAIRE.parts), *answered.RANGE),
    readings=(
        "With questions unanswered there is no score, and a verdict only if no answer could change it.",
    ),
    needs=answered.needs_of(QUESTIONNAIRE),
    decimals=0,
)
