"""Chains of rules from what is known to what is wanted: the best one, and all ordinary ones."""

from collections.abc import Callable, Collection, Iterable
from heapq import heappop, heappush
from itertools import product

from soilquiz.soil.textbook import CORE, FAMILIAR
from soilquiz.solver.rules import Rule, Rulebook

Route = frozenset[Rule]

DETOUR = 4
"""How much dearer than the best an ordinary route may be: two core steps."""
_MOST_ROUTES = 48
_NO_STEPS: Route = frozenset()


def cost_of(route: Iterable[Rule]) -> int:
    return sum(rule.cost for rule in route)


def cheapest(
    book: Rulebook,
    known: Collection[str],
    weight: Callable[[Rule], int | None] = lambda rule: rule.cost,
) -> dict[str, Route]:
    """The best route to everything that single steps can reach. A weight of None bars a rule."""
    best: dict[str, Route] = dict.fromkeys(known, _NO_STEPS)
    queue: list[tuple[int, int, int, Rule, Route]] = []
    queued: set[Rule] = set()

    def offer(rules: Iterable[Rule]) -> None:
        for rule in rules:
            if rule.target in best or rule in queued or weight(rule) is None:
                continue
            if all(name in (known if rule.from_hand else best) for name in rule.inputs):
                queued.add(rule)
                route = frozenset([rule]).union(*(best[name] for name in rule.inputs))
                total = sum(weight(step) or 0 for step in route)
                heappush(queue, (total, len(route), rule.order, rule, route))

    for name in ["", *known]:
        offer(book.by_input.get(name, ()))
    while queue:
        *_, rule, route = heappop(queue)
        if rule.target not in best:
            best[rule.target] = route
            offer(book.by_input.get(rule.target, ()))
    return best


def in_order(route: Route, target: str) -> list[Rule]:
    """The steps, each after those that it needs."""
    waiting = {rule.target: rule for rule in route}
    ordered: list[Rule] = []

    def visit(name: str) -> None:
        if rule := waiting.pop(name, None):
            for needed in rule.inputs:
                visit(needed)
            ordered.append(rule)

    visit(target)
    return ordered


def leaves(route: Route) -> set[str]:
    """The known quantities that a route starts from."""
    return {name for rule in route for name in rule.inputs} - {rule.target for rule in route}


class OrdinaryRoutes:
    """The routes that a competent student might take from one set of known quantities.

    Such a route is not much dearer than the best, uses nothing that it could do without, and
    takes an uncommon formula only where that is about the best. Made of core steps alone, it may
    be longer.
    """

    def __init__(self, book: Rulebook, known: Collection[str]) -> None:
        self._book = book
        self._best = cheapest(book, known)
        self.least = {name: cost_of(route) for name, route in self._best.items()}
        self._known = set(known)
        self._found: dict[tuple[str, int], list[Route]] = {}

    def to(self, target: str, budget: int = 1000) -> list[Route]:
        """Cheapest first."""
        if target not in self.least or target in self._known:
            return []
        return self._within(target, budget)

    def _within(self, name: str, budget: int) -> list[Route]:
        least = self.least[name]
        budget = min(budget, least + max(DETOUR, min(least + CORE, 2 * DETOUR)))
        if (name, budget) not in self._found:
            routes = [
                route
                for rule in self._book.by_target[name]
                for route in self._ending_with(rule, budget - rule.cost)
                if cost_of(route) <= _allowance(route, rule) + least
                if self._book.needs_all(frozenset(leaves(route)), name)
            ]
            routes.sort(key=cost_of)
            self._found[name, budget] = routes[:_MOST_ROUTES]
        return self._found[name, budget]

    def _ending_with(self, last: Rule, budget: int) -> list[Route]:
        if budget < 0 or any(self.least.get(name, budget + 1) > budget for name in last.inputs):
            return []
        if last.from_hand and not self._known.issuperset(last.inputs):
            return []
        usual = self._best[last.target]
        partial = [_NO_STEPS]
        for name in last.inputs:
            if name in self._known:
                continue
            options = [
                route
                for route in self._within(name, budget)
                if all(_is_everyday(rule) or rule in usual for rule in route)
            ]
            joined = dict.fromkeys(a | b for a, b in product(partial, options))
            partial = [
                route
                for route in joined
                if cost_of(route) <= budget and _works_each_once(route, last)
            ][:_MOST_ROUTES]
        return [route | {last} for route in partial]


def _allowance(route: Route, last: Rule) -> int:
    if not _is_everyday(last):
        return 1
    return 2 * DETOUR if all(step.cost <= CORE for step in route) else DETOUR


def _is_everyday(rule: Rule) -> bool:
    return rule.cost <= CORE or bool(rule.algebra) or (rule.cost <= FAMILIAR and not rule.source)


def _works_each_once(route: Route, last: Rule) -> bool:
    targets = {rule.target for rule in route}
    return len(targets) == len(route) and last.target not in targets
