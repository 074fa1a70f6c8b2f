"""Turns a question of a bank into a question of an exam, and a draft into a problem."""

from collections.abc import Iterator
from typing import Any

from soilquiz.bank.model import Question
from soilquiz.bank.part import Occasion
from soilquiz.core.dice import Dice
from soilquiz.core.errors import SoilquizError
from soilquiz.core.rounding import to_decimal
from soilquiz.exam import model as exam
from soilquiz.exam.model import Explanation, Figure, Item, Problem, Step
from soilquiz.generate.diagrams import Diagrams
from soilquiz.generate.drafting import Draft, Drafter
from soilquiz.generate.numeric_plan import NumericPlan
from soilquiz.generate.statements import Statement
from soilquiz.quantities.units import with_unit
from soilquiz.solver.mistakes import mistake_id


class ProblemMaker:
    """All symbolic work happens here, once. Each problem is then arithmetic."""

    def __init__(self, question: Question) -> None:
        self.source = question
        self.plan = plan = NumericPlan(question)
        self.drafter = Drafter(question, plan)
        self._statement = Statement(plan)
        model = question.sampler.model
        self._diagrams = [Diagrams(plan.book, state, plan.printed) for state in model.states]
        parts: list[exam.Part] = []
        for part in question.parts:
            parts.append(part.stored(plan.workings.get(part.id), parts))
        gravity = to_decimal(model.water.gravity)
        self.question = exam.Question(
            question.id, parts, gravity, question.title, question.tags, question.pool
        )

    def explanations(self) -> dict[str, Explanation]:
        found = [mistake.explanation for mistakes in self.plan.mistakes for mistake in mistakes]
        found += [why for part in self.source.parts for why in part.explanations()]
        return {mistake_id(explanation): explanation for explanation in found}

    def make(self, dice: Dice) -> tuple[Draft, Problem]:
        draft = self.drafter.best(dice)
        if draft is None:
            raise self.drafter.failure()
        return draft, self.problem(draft, dice)

    def problem(self, draft: Draft, dice: Dice) -> Problem:
        question, statement = self.source, self._statement
        context, givens = statement.context(draft.numbers), statement.givens(draft.numbers)
        problem = Problem(question.id, "", [], givens, statement.constants)
        try:
            problem.text = statement.text(context, givens)
            problem.items = list(self._items(draft, dice, context, problem))
        except SoilquizError as error:
            cause, cure, *_ = error.findings[0]
            raise SoilquizError.of([question.place.at("text").finding(cause, cure)]) from None
        problem.values = self.plan.follow_through_values(draft.known)
        if question.diagram:
            labels = {
                g.name: with_unit(g.value, g.unit) for g in givens if question.diagram == "givens"
            }
            problem.figures[:0] = [diagrams.for_sheet(labels) for diagrams in self._diagrams]
        if draft.soils is not None and self.plan.targets:
            drawn: list[Figure] = [d.for_key(draft.soils) for d in self._diagrams if d.is_complete]
            problem.key_figures[:0] = drawn
        return problem

    def _items(
        self, draft: Draft, dice: Dice, context: dict[str, Any], problem: Problem
    ) -> Iterator[Item]:
        question, plan = self.source, self.plan
        numbers = {given.name: n for given, n in zip(question.givens, draft.numbers, strict=True)}
        lines = plan.worked.lines(numbers, [outcome.accepted.answer for outcome in draft.outcomes])
        for part, places in plan.places.items():
            outcomes = [draft.outcomes[index] for index in places]
            steps = [Step(*line) for index in places for line in lines[index]]
            yield part.item(Occasion(draft.known, dice, context, outcomes, steps, problem))
