"""What the topic adds to a question."""

from collections.abc import Sequence

from soilquiz.bank.model import Question
from soilquiz.bank.topic import Contribution, Request, Topic
from soilquiz.exam.model import Formula
from soilquiz.solver.phase_mistakes import in_each_state
from soilquiz.topics.phase_relations.formula_sheet import STANDARD, formula_lines
from soilquiz.topics.phase_relations.mistakes import MISTAKES


class PhaseRelations(Topic):
    def contribute(self, request: Request) -> Contribution:
        return Contribution(mistakes=[in_each_state(MISTAKES)])

    def formula_sheet(self, questions: Sequence[Question]) -> list[Formula]:
        return formula_lines(STANDARD, questions)
