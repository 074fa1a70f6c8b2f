"""Turns a question of a bank into a question of an exam, and a draft into a problem."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any

from soilquiz.bank import model as bank
from soilquiz.bank.statement import described
from soilquiz.core.errors import SoilquizError
from soilquiz.core.rounding import plain, to_decimal
from soilquiz.exam import model as exam
from soilquiz.exam.model import (
    Explanation,
    Figure,
    Item,
    Mistake,
    Problem,
    SizeScale,
    Step,
    TextureTriangle,
)
from soilquiz.generate import classifying, options
from soilquiz.generate.diagrams import Diagrams
from soilquiz.generate.dice import Dice
from soilquiz.generate.drafting import Draft, Drafter
from soilquiz.generate.expressing import express
from soilquiz.generate.mistakes import mistake_id
from soilquiz.generate.numeric_plan import Arithmetic, Outcome
from soilquiz.generate.statements import Statement
from soilquiz.generate.tolerance import LEAST, MOST, precision_wording
from soilquiz.quantities.units import pretty_unit, with_unit


class ProblemMaker:
    """All symbolic work happens here, once. Each problem is then arithmetic."""

    def __init__(self, question: bank.Question) -> None:
        self.source = question
        self.arithmetic = arithmetic = Arithmetic(question)
        self.drafter = Drafter(question, arithmetic)
        self._statement = Statement(arithmetic)
        self._formulas = {
            p.id: express(question, p) for p in question.parts if isinstance(p, bank.FormulaPart)
        }
        self._prompts = {
            part.id: (
                f"Find the {described(question.quantities[part.quantity], question.quantities)}."
            )
            for part in question.parts
            if isinstance(part, bank.NumberPart)
        }
        model = question.sampler.model
        self._diagrams = [
            Diagrams(arithmetic.book, state, arithmetic.printed) for state in model.states
        ]
        self.question = exam.Question(
            question.id,
            [self._part(part) for part in question.parts],
            to_decimal(model.water.gravity),
            question.title,
            question.tags,
            question.pool,
        )

    def explanations(self) -> dict[str, Explanation]:
        found = [trap.explanation for traps in self.arithmetic.pitfalls for trap in traps]
        for part in self.source.parts:
            if isinstance(part, bank.ChoicePart):
                found += [
                    options.misconception(text.source, why) for text, why in part.wrong if why
                ]
            elif isinstance(part, bank.ClassifyPart):
                found += classifying.EXPLANATIONS
        return {mistake_id(explanation): explanation for explanation in found}

    def _part(self, part: bank.Part) -> exam.Part:
        frozen = exam.Part(part.id, "choice", part.points, part.credit, name=part.id)
        if isinstance(part, bank.NumberPart | bank.FormulaPart):
            quantity = self.source.quantities[part.quantity]
            frozen.name, frozen.symbol = quantity.title, quantity.symbol
        if isinstance(part, bank.NumberPart) and not part.choices:
            frozen.kind, frozen.unit = "number", part.unit.name
            frozen.precision = precision_wording(part.tolerance, pretty_unit(part.unit.name))
            frozen.working = self.arithmetic.workings[part.id]
        elif isinstance(part, bank.FormulaPart):
            frozen.kind, frozen.symbols = "formula", self._formulas[part.id].symbols
        elif isinstance(part, bank.ChoicePart):
            frozen.multiple = part.multiple
        elif isinstance(part, bank.ClassifyPart):
            frozen.name = classifying.NAMES[part.subject]
            earlier = [other.id for other in self.source.parts[: self.source.parts.index(part)]]
            for id_, working in self.arithmetic.workings.items():
                is_percent = working.scale == Decimal("0.01")  # as the bands are
                if (
                    part.subject == "Dr"
                    and id_ in earlier
                    and working.quantity in part.needs
                    and is_percent
                ):
                    frozen.follows = id_
        return frozen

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
        problem.values = self.arithmetic.follow_through_values(draft.known)
        if question.diagram:
            labels = {
                g.name: with_unit(g.value, g.unit) for g in givens if question.diagram == "givens"
            }
            problem.figures[:0] = [diagrams.for_sheet(labels) for diagrams in self._diagrams]
        if draft.soils is not None and self.arithmetic.targets:
            drawn: list[Figure] = [d.for_key(draft.soils) for d in self._diagrams if d.is_complete]
            problem.key_figures[:0] = drawn
        return problem

    def _items(
        self, draft: Draft, dice: Dice, context: dict[str, Any], problem: Problem
    ) -> Iterator[Item]:
        question, arithmetic = self.source, self.arithmetic
        numbers = {given.name: n for given, n in zip(question.givens, draft.numbers, strict=True)}
        lines = arithmetic.worked.lines(
            numbers, [outcome.accepted.answer for outcome in draft.outcomes]
        )
        for part in question.parts:
            own = [i for i, target in enumerate(arithmetic.targets) if target.part is part]
            steps = [Step(*line) for index in own for line in lines[index]]
            prompt = part.text.render(context) if part.text else ""
            if isinstance(part, bank.NumberPart):
                prompt, outcome = prompt or self._prompts[part.id], draft.outcomes[own[0]]
                if part.choices:
                    rank = dice.turn(f"rank {part.id}", part.choices)
                    choices = options.numeric_options(
                        arithmetic.targets[own[0]],
                        question.quantities[part.quantity],
                        outcome,
                        part.choices,
                        rank,
                        dice.stream("options", part.id),
                    )
                    yield options.choice_item(part.id, prompt, choices, steps)
                else:
                    answer, low, high = outcome.accepted
                    yield Item(
                        part.id, prompt, plain(answer), low, high, _mistakes(outcome), steps=steps
                    )
            elif isinstance(part, bank.ChoicePart):
                choices = options.written_options(part, context, dice.stream("options", part.id))
                steps = [Step(part.explain.render(context))] if part.explain else []
                yield options.choice_item(part.id, prompt, choices, steps)
            elif isinstance(part, bank.ClassifyPart):
                found = classifying.classify(part, draft.known, dice.stream("options", part.id))
                _add_key_figure(problem, found.figure)
                steps = [step for step in steps if step.formula or step.numbers]
                if part.subject == "texture":
                    problem.figures, problem.needs_figure = [TextureTriangle()], True
                if prompt and part.subject == "Dr":  # the bands in use are always printed
                    prompt += " " + found.prompt.partition(". ")[2]
                yield options.choice_item(
                    part.id, prompt or found.prompt, found.options, steps + found.steps
                )
            else:
                item = self._formulas[part.id].item
                yield Item(part.id, prompt or item.prompt, item.answer, steps=item.steps)


def _add_key_figure(problem: Problem, figure: Figure | None) -> None:
    """One size scale shows every system that is asked about."""
    match problem.key_figures, figure:
        case [*_, SizeScale() as scale], SizeScale(systems):
            scale.systems += systems
        case _ if figure:
            problem.key_figures.append(figure)


def _mistakes(outcome: Outcome) -> list[Mistake]:
    share = max(LEAST, min(outcome.needed, MOST))
    return [
        Mistake(
            trap.id,
            _four_figures(f"{value - abs(value) * share:.4g}"),
            _four_figures(f"{value + abs(value) * share:.4g}"),
        )
        for trap, value in outcome.wrong
    ]


@lru_cache(maxsize=65536)
def _four_figures(text: str) -> Decimal:
    return Decimal(plain(Decimal(text)))
