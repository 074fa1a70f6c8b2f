"""Where each recognised mistake leads in one part: one step goes wrong and the rest are right."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache
from hashlib import sha256
from math import isclose, isfinite
from typing import NamedTuple

from soilquiz.bank.model import NumberPart
from soilquiz.core.expression import (
    PI,
    Expression,
    Name,
    Number,
    Operation,
    Power,
    evaluator,
    names_in,
    rewrite,
    substitute,
    walk,
)
from soilquiz.core.parser import parse
from soilquiz.core.rounding import to_decimal
from soilquiz.exam.model import Explanation
from soilquiz.generate import catalogue
from soilquiz.quantities import units
from soilquiz.soil.textbook import sides, with_twin
from soilquiz.solver.rules import Rule, Rulebook

Candidate = tuple[Explanation, dict[str, Expression]]
"""A mistake, and what it gives for each quantity that it gets wrong."""


class Pitfall(NamedTuple):
    id: str
    explanation: Explanation
    outcome: Callable[[Mapping[str, float]], float]
    """From the true values to the part's wrong answer, in working units."""
    needs: list[str]


def pitfalls(book: Rulebook, part: NumberPart, steps: Sequence[Sequence[Rule]]) -> list[Pitfall]:
    """The mistakes that can occur in a part, given the steps of each part up to it."""
    target, rules = part.quantity, steps[-1]
    so_far = [rule for earlier in steps for rule in earlier]
    in_hand = {*book.givens, *(rule.target for rule in so_far)}
    found: list[Pitfall] = []
    outcomes = [book.floats[target]]
    for explanation, wrong in [
        *_from_author(book, part),
        *_from_catalogue(book, target, rules, in_hand),
        *_from_formulas(book, so_far),
        *_from_states(book, rules),
        *_from_units(book, part),
    ]:
        written = dict(wrong)
        for rule in rules:
            if rule.target not in wrong and not written.keys().isdisjoint(rule.inputs):
                written[rule.target] = substitute(rule.formula, written)
        if target not in written:
            continue
        outcome = evaluator(written[target], float)
        try:
            value = outcome(book.floats)
        except (ArithmeticError, KeyError):
            continue
        # In a dry or saturated soil some mistakes are no mistakes at all.
        if isfinite(value) and not any(
            isclose(value, seen, rel_tol=1e-9, abs_tol=1e-12) for seen in outcomes
        ):
            outcomes.append(value)
            found.append(
                Pitfall(mistake_id(explanation), explanation, outcome, names_in(written[target]))
            )
    return found


def mistake_id(explanation: Explanation) -> str:
    return sha256(f"{explanation.name}\n{explanation.reason}".encode()).hexdigest()[:8]


def _from_author(book: Rulebook, part: NumberPart) -> Iterator[Candidate]:
    for name, reason, formula in part.mistakes:
        yield Explanation(name, reason), {part.quantity: book.in_working_units(formula)}


def _from_catalogue(
    book: Rulebook, target: str, rules: Sequence[Rule], in_hand: Collection[str]
) -> Iterator[Candidate]:
    real_steps = [rule for rule in rules if not isinstance(rule.formula, Name | Number)]
    put_in = {name for rule in real_steps for name in rule.inputs}
    by_mass = not any(book.quantities[name].dimension.force for name in book.givens)
    for state in book.model.states:
        worked_out = {
            rule.target
            for rule in real_steps
            if rule not in book.own_rules
            if any(
                book.quantities[name].state == state.name for name in (rule.target, *rule.inputs)
            )
        }
        has = {
            book.quantities[n].base for n in in_hand if book.quantities[n].state in ("", state.name)
        }
        for slip, base, formula, is_mass in _versions():
            name = book.model.name(base, state)
            applies = (slip.finding and name in worked_out) or (slip.using and name in put_in)
            if applies and all(has.intersection(group.split()) for group in slip.needs):
                wrong = book.in_state(formula, state)
                if name == target or target not in names_in(wrong):
                    yield slip.explanation(by_mass if is_mass is None else is_mass), {name: wrong}


@cache
def _versions() -> list[tuple[catalogue.Slip, str, Expression, bool | None]]:
    """Each formula of each slip, and whether it is in masses; None if it is in ratios alone."""
    return [
        (
            slip,
            version.partition(" ")[0],
            sides(version)[1],
            bool(index) if len(twins) > 1 else None,
        )
        for slip in catalogue.CATALOGUE
        for twins in map(with_twin, slip.wrong)
        for index, version in enumerate(twins)
    ]


def _from_formulas(book: Rulebook, so_far: Sequence[Rule]) -> Iterator[Candidate]:
    """Slips in the author's own formulas: a tare left on, or a diameter taken for a radius.

    A student who makes one makes it in every step so far.
    """
    slips: dict[tuple[str, str], dict[str, Expression]] = {}
    for rule in (rule for rule in so_far if rule in book.own_rules):
        nodes = list(walk(rule.formula))
        is_circle = PI in nodes and Number(Decimal(4)) in nodes
        for node in nodes:
            match node:
                case Operation("-", kept, Name(name)) if names_in(kept):
                    if not _is_extra(book, rule, name):
                        continue
                    why, instead = catalogue.not_subtracted(book.quantities[name].title), kept
                case Power(Name() as diameter, exponent) if exponent == 2 and is_circle:
                    why = catalogue.DIAMETER_FOR_RADIUS
                    instead = Power(Operation("*", Number(Decimal(2)), diameter), exponent)
                case _:
                    continue
            wrong = _replaced(rule.formula, node, instead)
            slips.setdefault((why.name, why.reason), {})[rule.target] = wrong
    return ((Explanation(*why), wrong) for why, wrong in slips.items())


def _replaced(tree: Expression, old: Expression, new: Expression) -> Expression:
    return rewrite(tree, lambda node: new if node == old else node)


def _is_extra(book: Rulebook, rule: Rule, name: str) -> bool:
    """Whether it is something beside the soil, and not the reading that is being unpicked."""
    return not book.quantities[name].top and not (rule.source and rule.source[0] == Name(name))


def _from_states(book: Rulebook, rules: Sequence[Rule]) -> Iterator[Candidate]:
    volumes = [book.model.name("V", state) for state in book.model.states]
    for found in (rule.target for rule in rules if rule.target in volumes):
        for known in (name for name in volumes if name in book.givens):
            inverted = substitute(parse("a*a/b"), {"a": Name(known), "b": Name(found)})
            yield catalogue.RATIO_INVERTED, {found: inverted}


def _from_units(book: Rulebook, part: NumberPart) -> Iterator[Candidate]:
    dimension = part.unit.dimension
    if dimension == units.RATIO or part.unit.is_us:
        return

    def scaled(factor: Decimal) -> dict[str, Expression]:
        return {part.quantity: Operation("*", Number(factor), Name(part.quantity))}

    for power in (3, -3):
        yield catalogue.THOUSAND, scaled(Decimal(1).scaleb(power))
    g = to_decimal(book.model.water.gravity)
    has_weights = any(book.quantities[name].dimension.force for name in book.givens)
    if dimension.force or (dimension.mass and has_weights):
        for factor in (1 / g, 1000 / g) if dimension.force else (g, g / 1000):
            yield catalogue.DENSITY_FOR_WEIGHT, scaled(factor)
