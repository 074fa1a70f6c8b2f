"""Makes sure that the ranges leave a variant only one of its equations' roots."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from math import isclose

from soilquiz.bank.model import Question
from soilquiz.bank.part import Target
from soilquiz.core.errors import SoilquizError
from soilquiz.quantities.typed_values import Measure
from soilquiz.solver.knowledge import Knowledge
from soilquiz.solver.sampling import Rejection
from soilquiz.solver.worked_lines import shown


class TwoRoots(Rejection):
    def __init__(self, subject: str, target: str, answers: Sequence[Measure]) -> None:
        super().__init__(f"two roots for {subject} fit the ranges")
        self.subject, self.target, self.answers = subject, target, answers

    def __reduce__(self) -> tuple[object, ...]:
        return TwoRoots, (self.subject, self.target, self.answers)

    def refusal(self, question: Question) -> SoilquizError:
        first, second = self.answers
        finding = question.place.at("vary").finding(
            f"its equations have two roots that fit the ranges: for the same givens, {self.target}"
            f" can be {first} or {second}.",
            f"Give {self.subject} a range, or add a `require`, that only one root meets, and say"
            " in the text which is meant.",
        )
        return SoilquizError.of([finding])


def refuse_rival_roots(
    question: Question,
    targets: Sequence[Target],
    numbers: Sequence[Decimal],
    known: Knowledge,
    drawn: Knowledge,
) -> None:
    """Raises TwoRoots if another root gives the same givens, another answer and an allowed soil."""
    sampler = question.sampler
    values = {name: known[name] for name in question.deduction.givens}
    for subject, roots in question.deduction.other_roots():
        with suppress(ArithmeticError, KeyError):
            rival = question.deduction.solve(values, roots)
            differing = [t for t in targets if not isclose(rival[t.name], known[t.name])]
            is_alike = all(
                given.printed(rival[given.name]) == number
                for given, number in zip(question.givens, numbers, strict=True)
                if given.is_redundant
            )
            if differing and is_alike and sampler.admits(sampler.completed(rival, drawn)):
                name, unit, *_ = differing[0]
                size = sampler.model.water.size(unit, question.quantities[name].dimension)
                answers = [Measure(shown(each[name] / size), unit) for each in (known, rival)]
                raise TwoRoots(subject, name, answers)
