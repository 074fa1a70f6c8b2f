"""The route that a lecturer would take through a problem's parts."""

from collections.abc import Sequence

from soilquiz.soil.quantities import SCRATCH
from soilquiz.soil.textbook import CORE
from soilquiz.solver.routes import cheapest, in_order
from soilquiz.solver.rules import Rule, Rulebook

_OFF_DIAGRAM = 5
_DETOURS = ("theta", "w_sat", *SCRATCH)


def plan(book: Rulebook, givens: Sequence[str], targets: Sequence[str]) -> list[list[Rule]]:
    """For each target, the new steps that it needs, given all the steps before."""
    on_diagram = _is_type_one(book, givens)
    barred = _unfamiliar(book, [*givens, *targets])
    at_limit = {
        name
        for name, value in book.sample.items()
        if value == 0 or (value == 1 and book.quantities[name].at_most_one)
    }

    def weight(rule: Rule) -> int | None:
        if rule.target in barred:
            return None
        # A lecturer says that the soil is dry or saturated rather than put 0 or 1 in a formula.
        cost = rule.cost + CORE * (not at_limit.isdisjoint(rule.inputs))
        return cost * (_OFF_DIAGRAM if on_diagram and not rule.on_diagram else 1)

    known = list(givens)
    steps = []
    for target in targets:
        routes = cheapest(book, known, weight)
        if target not in routes:
            from soilquiz.solver.elimination import bridge

            bridge(book, known, target, barred)
            routes = cheapest(book, known, weight)
        steps.append(in_order(routes[target], target))
        known += [rule.target for rule in steps[-1]]
    return steps


def _unfamiliar(book: Rulebook, mentioned: Sequence[str]) -> set[str]:
    """Quantities that a key does not pass through unless the problem brings them up."""
    own = [name for rule in book.own_rules for name in (rule.target, *rule.inputs)]
    detours = {name for name in book.sample if book.quantities[name].base in _DETOURS}
    return detours - {*mentioned, *own}


def _is_type_one(book: Rulebook, givens: Sequence[str]) -> bool:
    """Whether only masses and volumes are known, besides Gs and that the soil is dry or wet."""
    ratios = [
        quantity
        for name in givens
        if (quantity := book.quantities[name]).top and not quantity.is_amount
        if not quantity.is_shared and book.sample[name] not in (0, 1)
    ]
    return not ratios and any(book.quantities[name].is_amount for name in book.sample)
