"""Finds the printed numbers of one variant: a possible soil that can be marked fairly."""

from collections import Counter
from collections.abc import Container, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from soilquiz.bank.model import Question
from soilquiz.bank.part import Outcome
from soilquiz.core.dice import Dice
from soilquiz.core.errors import SoilquizError
from soilquiz.generate.numeric_plan import NumericPlan
from soilquiz.soil.model import Soils
from soilquiz.solver.knowledge import Knowledge
from soilquiz.solver.sampling import Rejection, draw_sources, is_physical
from soilquiz.solver.tolerance import MOST

Numbers = tuple[Decimal, ...]
"""The givens as printed, in the question's order."""

UNFAIR = "three-figure working strays over 5 %"
REPEAT = "its numbers are taken"
_ATTEMPTS = 3000
_REPEATS = 300
_BALANCED_ATTEMPTS = 60
_RIVALS = 30
_PILOTS = 24
_PILOT_ATTEMPTS = 600


class Draft(NamedTuple):
    numbers: Numbers
    known: Knowledge
    soils: Soils | None
    """What the printed numbers determine; None for a deliberately impossible report."""
    outcomes: list[Outcome]
    strays: bool
    """Whether rounding has carried the soil outside a range."""


class Drafter:
    def __init__(self, question: Question, plan: NumericPlan) -> None:
        self.question = question
        self.plan = plan
        self.rejections: Counter[str] = Counter()
        self.is_fixed = all(given.is_fixed or given.is_redundant for given in question.givens)
        self._in_order = sorted(question.givens, key=lambda g: (g.is_redundant, not g.is_fixed))
        self._margins = [
            (name, low - (high - low) / 50, high + (high - low) / 50)
            for name, low, high in question.sampler.bounds
            if low < high and question.sample.value(name) is not None
        ]
        self.is_unfair = False
        """Whether no numbers could be found for which 5 % is enough."""
        pilots = self._pilots()
        if not pilots:
            self.is_unfair = True
            pilots = self._pilots()
        if not pilots:
            raise self.failure()
        self._unavoidable = self._always_passing(pilots)
        self.rejections.clear()

    def _pilots(self) -> list[Draft]:
        """Drafts that show what the ranges make unavoidable, so no variant seeks it in vain."""
        dice, pilots = Dice("pilot", "", self.question.id, ""), []
        for draft in self._drafts(
            dice, (), _PILOTS if self.is_fixed else _PILOT_ATTEMPTS, _REPEATS
        ):
            pilots.append(draft)
            if len(pilots) == _PILOTS or (len(pilots) > 2 and not self._always_passing(pilots)):
                break
        return pilots if self.is_fixed or len(pilots) > 2 else []

    def failure(self) -> SoilquizError:
        ((reason, _),) = self.rejections.most_common(1)
        return SoilquizError.of(
            [
                self.question.place.finding(
                    f"almost no draw gives a usable problem; mostly {reason}.",
                    "Widen the ranges, print the givens with more decimals, or, for a saturated "
                    "or dry soil, give S as `implied: true` in place of another given.",
                )
            ]
        )

    @staticmethod
    def _passing(draft: Draft) -> set[tuple[int, str]]:
        return {
            (i, each.id) for i, outcome in enumerate(draft.outcomes) for each in outcome.passing
        }

    def _always_passing(self, drafts: list[Draft]) -> set[tuple[int, str]]:
        return set.intersection(*map(self._passing, drafts))

    def best(
        self, dice: Dice, taken: Container[Numbers] = (), patience: int = _REPEATS
    ) -> Draft | None:
        """The first flawless draft, or the best of several. None if all that it finds are taken."""
        rivals: list[tuple[int, Draft]] = []
        for draft in self._drafts(dice, taken, _ATTEMPTS, patience):
            flaws = len(self._passing(draft) - self._unavoidable) + 10 * draft.strays
            if not flaws or self.is_fixed:
                return draft
            self.rejections[
                "rounding leaves a range" if draft.strays else "a mistake would pass"
            ] += 1
            rivals.append((flaws, draft))
            if len(rivals) == _RIVALS:
                break
        return min(rivals, key=lambda rival: rival[0])[1] if rivals else None

    def _drafts(
        self, dice: Dice, taken: Container[Numbers], attempts: int, patience: int
    ) -> Iterator[Draft]:
        for attempt in range(attempts):
            try:
                yield self._draft(dice, attempt, taken)
            except Rejection as rejection:
                self.rejections[str(rejection)] += 1
                patience -= str(rejection) == REPEAT
                if not patience:
                    return

    def _draft(self, dice: Dice, attempt: int, taken: Container[Numbers]) -> Draft:
        question, stream = self.question, dice.stream(attempt)

        def turn(count: int) -> int:
            # A class that has run out of numbers gives way to the others.
            return (
                dice.turn("class", count) if attempt < _BALANCED_ATTEMPTS else stream.below(count)
            )

        drawn = soil = question.sampler.draw(stream, draw_sources(question.sources, stream, turn))
        try:
            for part in question.parts:
                drawn = part.alter(drawn, question.sampler, stream, turn)
            numbers, known = self._printed(drawn)
            if numbers in taken:
                raise Rejection(REPEAT)
            outcomes = self.plan.outcomes(known)
            soils = known.soils.copy() if drawn is soil or is_physical(drawn.soils) else None
            if not self.is_fixed and not all(part.is_clear_cut(known) for part in question.parts):
                raise Rejection("it lies too near a class boundary")
            if soils is not None:
                question.sampler.complete(known, drawn)
        except (ArithmeticError, KeyError):
            raise Rejection("the rounded givens do not determine the answers") from None
        if soils is not None and question.sampler.is_soil and not is_physical(known.soils):
            raise Rejection("the rounded givens are an impossible soil")
        question.sampler.check(known)
        for target, outcome in zip(self.plan.targets, outcomes, strict=True):
            is_ours = target.use != "needed" and target.tolerance is None
            if is_ours and outcome.needed > MOST and not self.is_unfair:
                raise Rejection(UNFAIR)
        strays = soils is not None and any(
            not low <= known[name] <= high for name, low, high in self._margins
        )
        return Draft(numbers, known, soils, outcomes, strays)

    def _printed(self, drawn: Knowledge) -> tuple[Numbers, Knowledge]:
        """Round the givens, and solve again from the rounded values alone."""
        sampler = self.question.sampler
        known, numbers = Knowledge(sampler.model, sampler.equations), {}
        for given in self._in_order:
            number = numbers[given.name] = given.printed(
                (known if given.is_redundant else drawn)[given.name]
            )
            if not given.is_redundant:
                known.learn(given.name, Fraction(number) * given.size)
        return tuple([numbers[given.name] for given in self.question.givens]), known
