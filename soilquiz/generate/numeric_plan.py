"""The numeric side of one question: its routes, tolerances, mistakes and follow-through."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import isfinite

from soilquiz.bank.model import Question
from soilquiz.bank.part import Outcome, Part, Target
from soilquiz.core.expression import names_in
from soilquiz.core.rounding import to_decimal, to_figures, trimmed
from soilquiz.core.typeset import typeset
from soilquiz.exam import model
from soilquiz.quantities.quantity import CONSTANTS
from soilquiz.quantities.unit_systems import working_units
from soilquiz.soil.textbook import CORE
from soilquiz.solver import tolerance
from soilquiz.solver.general_mistakes import GENERAL_MISTAKES
from soilquiz.solver.knowledge import Knowledge
from soilquiz.solver.mistakes import PartMistake, Work, mistakes_in
from soilquiz.solver.routes import DETOUR, OrdinaryRoutes, Route, cost_of, in_order, leaves
from soilquiz.solver.rules import Rulebook
from soilquiz.solver.spread import Ends, RoundingSpread, needed_share, three_figures
from soilquiz.solver.worked_solution import WorkedSolution

_ROUTES_PER_START = 3
_FOLLOW_THROUGH_ROUTES = 40


class NumericPlan:
    def __init__(self, question: Question) -> None:
        self.question = question
        quantities, water = question.quantities, question.sampler.model.water
        self.givens = {g.name: g.unit for g in question.givens if not g.is_redundant}
        self.targets: list[Target] = []
        self.places: dict[Part, list[int]] = {}
        """Where each part's own targets are in `targets`."""
        for part in question.parts:
            self._add_targets(part)
        self.sizes = [water.size(t.unit, quantities[t.name].dimension) for t in self.targets]
        self.printed = {g.name: g.unit for g in question.givens} | {
            t.name: t.unit for t in self.targets
        }
        printed = [(quantities[g.name].dimension, g.unit) for g in question.givens]
        printed += [(quantities[target.name].dimension, target.unit) for target in self.targets]
        dimensions = [dimension for dimension, _ in printed]
        dimensions += [quantities[n].dimension for e in question.sampler.equations for n in e.names]
        self.book = Rulebook(
            question.sample, self.givens, quantities, working_units(printed, water), dimensions
        )
        self.worked = WorkedSolution(
            self.book, self.givens, [(t.name, t.unit) for t in self.targets]
        )
        self._finders: dict[frozenset[str], OrdinaryRoutes] = {}
        self.routes = [self._ordinary_routes(index) for index in range(len(self.targets))]
        self.mistakes = [self._mistakes(index) for index in range(len(self.targets))]
        self.converted = [
            g.name
            for g in question.givens
            if not _is_decimal_shift(g.size / self.book.size(g.name))
        ]
        self._spread = RoundingSpread([given.name for given in question.givens], self.converted)
        for target, routes in zip(self.targets, self.routes, strict=True):
            self._spread.add_part(target.name, routes)
        needed = [
            *CONSTANTS,
            *self.printed,
            *(n for ps in self.mistakes for p in ps for n in p.needs),
        ]
        self._sizes = {name: float(self.book.size(name)) for name in needed}
        self.factors = [
            float(self.book.size(target.name) / size)
            for target, size in zip(self.targets, self.sizes, strict=True)
        ]

    def _add_targets(self, part: Part) -> None:
        """What a part only needs is not worked out again."""
        shown = {each.name for each in self.question.givens} | {t.name for t in self.targets}
        new = [t for t in part.targets() if t.use != "needed" or t.name not in shown]
        self.places[part] = [len(self.targets) + index for index in range(len(new))]
        self.targets += new

    def _mistakes(self, index: int) -> list[PartMistake]:
        target, steps = self.targets[index], self.worked.rules[: index + 1]
        if target.use == "needed":
            return []
        so_far = [rule for earlier in steps for rule in earlier]
        of_topics = [
            rule for each in self.question.contributions.values() for rule in each.mistakes
        ]
        work = Work(self.book, target.name, target.unit, steps[-1], so_far)
        return mistakes_in(work, [*target.mistakes, *of_topics, *GENERAL_MISTAKES])

    def floats(self, known: Knowledge) -> dict[str, float]:
        """The true values that matter, in working units."""
        return {name: float(known[name]) / size for name, size in self._sizes.items()}

    def outcomes(self, known: Knowledge) -> list[Outcome]:
        values = self.floats(known)
        try:
            spreads = self._spread.ends(values)
        except ArithmeticError:  # rounding has cancelled a divisor
            spreads = [(-1e300, 1e300)] * len(self.targets)
        return [self._outcome(i, known, values, ends) for i, ends in enumerate(spreads)]

    def _outcome(
        self, index: int, known: Knowledge, values: dict[str, float], ends: Ends
    ) -> Outcome:
        target, factor = self.targets[index], self.factors[index]
        exact = known[target.name] / self.sizes[index]
        needed = needed_share(float(exact), ends, factor)
        if not exact and self.book.sample[target.name]:
            needed = 1.0  # a key of zero by chance, which rounded working would miss
        accepted = (
            tolerance.written_interval(exact, target.tolerance)
            if target.tolerance
            else tolerance.fair_interval(exact, needed)
        )
        outcome = Outcome(accepted, needed, [], [])
        low, high = float(accepted.low), float(accepted.high)
        for mistake in self.mistakes[index]:
            try:
                value = mistake.outcome(values) * factor
            except ArithmeticError:
                continue
            if low <= value <= high or low <= three_figures(value) <= high:
                outcome.passing.append(mistake)
            elif isfinite(value) and value:
                outcome.wrong.append((mistake, value))
        return outcome

    def _finder(self, earlier: Sequence[str]) -> OrdinaryRoutes:
        known = dict.fromkeys([*(given.name for given in self.question.givens), *earlier])
        if (key := frozenset(known)) not in self._finders:
            self._finders[key] = OrdinaryRoutes(self.book, list(known))
        return self._finders[key]

    def _ordinary_routes(self, index: int) -> list[Route]:
        """The key's own route, routes from earlier parts, and routes from the givens alone."""
        name = self.targets[index].name
        earlier = [target.name for target in self.targets[:index]]
        steps = [
            r for rules in self.worked.rules[: index + 1] for r in rules if r.target not in earlier
        ]
        own = frozenset(in_order(frozenset(steps), name))
        onward = self._from(earlier, name)
        if onward and cost_of(onward[0]) <= CORE:
            # With the answer one step away, nobody works backwards from an earlier part.
            onward = [r for r in onward if len(r) == 1 or not any(rule.source for rule in r)]
        return list(dict.fromkeys([own, *onward, *self._finder([]).to(name)]))

    def _from(self, earlier: Sequence[str], name: str) -> list[Route]:
        """Nobody goes round by earlier parts for what the givens yield sooner."""
        finder = self._finder(earlier)
        afresh = self._finder([]).least.get(name, 1000)
        return finder.to(name, min(finder.least.get(name, 0) + DETOUR, afresh + (afresh > CORE)))

    @cached_property
    def workings(self) -> dict[str, model.Working]:
        """Follow-through data, by part id."""
        found: dict[str, model.Working] = {}
        earlier: dict[str, str] = {}
        for part, places in self.places.items():
            for index in (index for index in places if self.targets[index].use == "typed"):
                found[part.id] = self._working(index, earlier)
                if (name := self.targets[index].name) not in self.givens:
                    earlier.setdefault(name, part.id)
        return found

    def _working(self, index: int, earlier: dict[str, str]) -> model.Working:
        target, routes, size = self.targets[index], self.routes[index], self.sizes[index]
        alone = [route for name in earlier for route in self._from([name], target.name)]
        kept: dict[frozenset[str], list[model.Route]] = {}
        if target.name in earlier:  # the same quantity in another unit
            kept[frozenset()] = [model.Route([earlier[target.name]], [(target.name, target.name)])]
        allowed = {*earlier, *(given.name for given in self.question.givens)}
        for route in sorted(dict.fromkeys([*routes, *alone]), key=cost_of):
            start = leaves(route)
            uses = [id_ for name, id_ in earlier.items() if name in start]
            alike = kept.setdefault(frozenset(start), [])
            if uses and start <= allowed and len(alike) < _ROUTES_PER_START:
                steps = [
                    (rule.target, typeset(rule.formula)) for rule in in_order(route, target.name)
                ]
                alike.append(model.Route(uses, steps))
        quantity, bounds = self.question.quantities[target.name], self.question.sampler.bounds
        is_signed = (
            quantity.signed
            if quantity.top
            else any(b.name == target.name and b.low < 0 for b in bounds)
        )
        return model.Working(
            quantity=target.name,
            scale=_short(size / self.book.size(target.name)),
            least=None if is_signed else Decimal(0),
            most=_short(1 / size) if quantity.at_most_one else None,
            may_overshoot=quantity.base in ("na", "ac", "Va") or not quantity.top,
            routes=[route for alike in kept.values() for route in alike][:_FOLLOW_THROUGH_ROUTES],
        )

    @cached_property
    def _follow_through_names(self) -> dict[str, Fraction]:
        if not any(working.routes for working in self.workings.values()):
            return {}
        used = {
            n for rules in self.book.by_target.values() for r in rules for n in names_in(r.formula)
        }
        names = [given.name for given in self.question.givens] + [n for n in CONSTANTS if n in used]
        return {name: self.book.size(name) for name in names}

    def follow_through_values(self, known: Knowledge) -> dict[str, Decimal]:
        return {
            name: _short(known[name] / size) for name, size in self._follow_through_names.items()
        }


def _short(value: Fraction) -> Decimal:
    return Decimal(trimmed(to_figures(value, 12)))


def _is_decimal_shift(factor: Fraction) -> bool:
    return to_decimal(factor).normalize().as_tuple().digits == (1,)
