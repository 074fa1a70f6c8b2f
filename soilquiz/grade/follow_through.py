"""Whether an answer follows from the student's own wrong earlier answers.

The earlier answers are known digit for digit, so only rounding separates a right continuation
from them. The window is therefore much narrower than the part's tolerance, which is what keeps
follow-through from paying for guesses.
"""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from soilquiz.core.expression import evaluator
from soilquiz.core.parser import parse
from soilquiz.core.rounding import last_place, to_figures
from soilquiz.exam.model import Item, Part, Problem, Question, Route, Working

_FIGURES = 3
# Ill-conditioned working can spread rounding so far that any guess would fit.
_WIDEST = Decimal("0.05")


class Earlier(NamedTuple):
    value: Decimal
    """In the part's unit, with the digits that were typed."""
    right: bool


def follows_from(
    question: Question,
    problem: Problem,
    index: int,
    readings: Sequence[Decimal],
    earlier: Mapping[str, Earlier],
) -> list[str]:
    """Ids of the wrong earlier parts from which a reading of part `index` follows."""
    working = question.parts[index].working
    if working is None or all(answer.right for answer in earlier.values()):
        return []
    parts = {part.id: part for part in question.parts}
    usable = {id_ for id_, answer in earlier.items() if _is_usable(parts[id_], answer)}
    for route in working.routes:
        wrong = [id_ for id_ in route.uses if id_ in usable and not earlier[id_].right]
        if not wrong or not usable.issuperset(route.uses):
            continue
        inputs = [
            (source, earlier[id_].value) for id_ in route.uses if (source := parts[id_].working)
        ]
        window = _window(route, working, inputs, problem.values)
        if window and any(_fits(reading, window, problem.items[index]) for reading in readings):
            return wrong
    return []


def _is_usable(part: Part, answer: Earlier) -> bool:
    working = part.working
    if working is None:
        return False
    if answer.right:
        return True
    # The ends of a possible range (a dry soil, a saturated one) make the rest trivial.
    above = working.least is None or answer.value > working.least
    below = working.most is None or answer.value < working.most
    is_whole_ratio = part.unit in ("", "%") and answer.value * working.scale == 1
    return above and below and answer.value != 0 and not is_whole_ratio


def _window(
    route: Route,
    working: Working,
    inputs: list[tuple[Working, Decimal]],
    givens: Mapping[str, Decimal],
) -> tuple[Decimal, Decimal] | None:
    """Where the route leads, in the part's unit, whether or not the student rounded on the way."""
    names = [source.quantity for source, _ in inputs]
    # A calculator may have held digits that were not written down.
    ends = [
        [(typed + sign * _half_unit(typed, _FIGURES)) * source.scale for sign in (-1, 1)]
        for source, typed in inputs
    ]
    written = [typed * source.scale for source, typed in inputs]
    try:
        centre = _follow(route, {**givens, **dict(zip(names, written, strict=True))}, False)
        results = [
            _follow(route, {**givens, **dict(zip(names, corner, strict=True))}, rounds)
            for corner in [written, *product(*ends)]
            for rounds in ((False, True) if len(route.steps) > 1 else (False,))
        ]
    except (ArithmeticError, KeyError):
        return None
    if centre == 0 or (centre < 0 and working.least is not None and not working.may_overshoot):
        return None
    low = max(min(results), centre - abs(centre) * _WIDEST)
    high = min(max(results), centre + abs(centre) * _WIDEST)
    return low / working.scale, high / working.scale


def _follow(route: Route, values: dict[str, Decimal], rounds: bool) -> Decimal:
    for quantity, formula in route.steps:
        result = _compiled(formula)(values)
        values[quantity] = to_figures(result, _FIGURES) if rounds else result
    return result


@lru_cache(maxsize=4096)
def _compiled(formula: str) -> Callable[[Mapping[str, Decimal]], Decimal]:
    return evaluator(parse(formula), Decimal)


def _fits(reading: Decimal, window: tuple[Decimal, Decimal], item: Item) -> bool:
    """A short answer may be a rounding, but no coarser than the part's own tolerance allows."""
    slack = _half_unit(reading, _FIGURES)
    if (key := abs(Decimal(item.answer))) and item.low is not None and item.high is not None:
        tolerated = abs(reading) * (item.high - item.low) / (2 * key)
        slack = max(slack, min(last_place(reading) / 2, tolerated))
    return reading != 0 and window[0] - slack <= reading <= window[1] + slack


def _half_unit(number: Decimal, figures: int) -> Decimal:
    """Half a unit of the last digit, reading the number to at least `figures` figures."""
    digits = number.normalize() if number == number.to_integral() else number
    return min(last_place(digits), Decimal(1).scaleb(number.adjusted() + 1 - figures)) / 2
