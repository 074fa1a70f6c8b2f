"""The formula sheet of an exam."""

from collections.abc import Sequence

from soilquiz.bank.model import Question
from soilquiz.exam.model import Formula


def formula_sheet(questions: Sequence[Question]) -> list[Formula]:
    """The lines of each topic that the questions use."""
    topics = dict.fromkeys(topic for question in questions for topic in question.contributions)
    return [
        line
        for topic in topics
        for line in topic.formula_sheet([q for q in questions if topic in q.contributions])
    ]
