"""One quantity as a formula in others, with the steps that derive it."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.expression import Expression, Name, Number, substitute
from soilquiz.core.randomness import Stream
from soilquiz.quantities.quantity import CONSTANTS, Quantity
from soilquiz.quantities.unit_systems import working_units
from soilquiz.soil.feasibility import Bound
from soilquiz.soil.model import Model
from soilquiz.soil.presets import FALLBACKS
from soilquiz.soil.solve import advice
from soilquiz.solver.knowledge import Knowledge
from soilquiz.solver.planning import plan
from soilquiz.solver.rules import Rule, Rulebook


class Derivation(NamedTuple):
    steps: list[Rule]
    formula: Expression


def typical_knowledge(model: Model, bounds: Iterable[Bound]) -> Knowledge:
    """A whole soil with no coincidences, but dry or saturated if the bounds say so."""
    known, stream = Knowledge(model), Stream("typical")
    start = [b for b in bounds if b.low == b.high and b.low in (0, 1) and b.name in model.forms]
    start += [
        Bound(model.name(base, state), *spans[0])
        for base, spans in FALLBACKS.items()
        for state in model.states
    ]
    for name, low, high in start:
        if name in model.forms and known.value(name) is None:
            known.learn(name, stream.between(low, high))
    return known


def knowledge_of_symbols(
    model: Model, target: str, symbols: Sequence[str], stated: Mapping[str, Fraction]
) -> Knowledge:
    """What the symbols determine. `stated` says that the soil is dry or saturated, if it is."""
    soil = typical_knowledge(model, [Bound(name, value, value) for name, value in stated.items()])
    known = Knowledge(model)
    for name in [*stated, *(symbol for symbol in symbols if symbol not in CONSTANTS)]:
        if known.value(name) is not None and name in symbols:
            raise SoilquizError(
                f"{name} follows from the other symbols, so {target} has no one formula in them.",
                f"Remove {name} from `in`.",
            )
        known.learn(name, soil[name])
    if known.value(target) is None:
        raise SoilquizError(
            f"{target} cannot be expressed in {listed(symbols)} alone.", advice(known.soils, target)
        )
    return known


def derive(
    model: Model,
    quantities: Mapping[str, Quantity],
    target: str,
    symbols: Sequence[str],
    stated: Mapping[str, Fraction],
) -> Derivation:
    known = knowledge_of_symbols(model, target, symbols, stated)
    givens = [*stated, *(symbol for symbol in symbols if symbol not in CONSTANTS)]
    dimensions = [quantities[name].dimension for name in (target, *symbols)]
    book = Rulebook(known, givens, quantities, working_units([], model.water), dimensions)
    (steps,) = plan(book, givens, [target])
    written: dict[str, Expression] = {n: Number(Decimal(int(v))) for n, v in stated.items()}
    for rule in steps:
        written[rule.target] = substitute(rule.formula, written)
    formula = written[target]
    textbook = [r for r in book.by_target[target] if set(r.inputs) <= set(symbols) and not r.source]
    if len(steps) > 1 and textbook:
        formula = textbook[0].formula
    elif not steps or formula != steps[-1].formula:
        from soilquiz.core.algebra import collect

        simplest = collect(target, Name(target), formula, book.sample)
        formula = simplest.formula if simplest else formula
    return Derivation(steps, formula)
