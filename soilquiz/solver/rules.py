"""The steps that are open in one problem: relations, held quantities and the author's formulas."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from math import isclose

from soilquiz.core.expression import Expression, Name, evaluator, names_in, rewrite
from soilquiz.core.messages import message, say
from soilquiz.quantities import units
from soilquiz.quantities.quantity import CONSTANTS, Quantity
from soilquiz.quantities.unit_systems import UnitSet
from soilquiz.soil.model import HOLDS, Model, Soils, State
from soilquiz.soil.textbook import CORE, relations
from soilquiz.solver.knowledge import Equation, Knowledge, without_units

Equality = tuple[Expression, Expression]
_AT_LIMIT = {
    "saturated": {"S": 1, "na": 0, "ac": 0, "Va": 0},
    "dry": {"S": 0, "w": 0, "theta": 0, "Vw": 0, "Mw": 0, "Ww": 0, "ac": 1},
}
_IS_AT_LIMIT = {"saturated": message("the soil is saturated"), "dry": message("the soil is dry")}
_HELD = {
    "V": message("the volume does not change"),
    "Vw": message("the amount of water does not change"),
}


@dataclass(eq=False)
class Rule:
    """A formula for one quantity, in working units."""

    target: str
    formula: Expression
    cost: int
    source: Equality | None = None
    remark: str = ""
    on_diagram: bool = False
    algebra: list[Equality] = field(default_factory=list)
    order: int = 0

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(n for n in dict.fromkeys(names_in(self.formula)) if n not in CONSTANTS)

    @cached_property
    def evaluate(self) -> Callable[[Mapping[str, float]], float]:
        return evaluator(self.formula, float)


class Rulebook:
    """The rules that hold for a sample of a problem, whose givens are in `known`."""

    def __init__(
        self,
        known: Knowledge,
        givens: Collection[str],
        quantities: Mapping[str, Quantity],
        working: UnitSet,
        printed: Collection[units.Dimension],
    ) -> None:
        self.model: Model = known.soils.model
        self.quantities = quantities
        self.working = working
        self.givens = list(givens)
        self.sample = {
            name: value / self.size(name)
            for name, quantity in quantities.items()
            if name in CONSTANTS or _is_relevant(quantity, printed)
            if (value := known.value(name)) is not None
        }
        self.floats = {name: float(value) for name, value in self.sample.items()}
        self.by_target: dict[str, list[Rule]] = {}
        self.by_input: dict[str, list[Rule]] = {}
        self.count = 0
        self._soils: dict[frozenset[str], Soils] = {frozenset(): Soils(self.model)}
        self._determined: dict[tuple[frozenset[str], str], bool] = {}
        self.own_rules = list(self._own_rules(known.solved))
        for rule in [*self.own_rules, *self._held_rules(), *self._relations()]:
            self.add(rule)

    def size(self, name: str) -> Fraction:
        """The SI size of the quantity's working unit."""
        return self.working.size(self.quantities[name].dimension, self.model.water)

    def in_working_units(self, formula: Expression) -> Expression:
        """An author's formula, with each number that has a unit converted."""
        return without_units(formula, lambda d: self.working.size(d, self.model.water))

    def add(self, rule: Rule) -> bool:
        """Keep the rule unless it divides by zero here, as some do for a dry or saturated soil."""
        try:
            result = rule.evaluate(self.floats)
        except (ArithmeticError, KeyError):
            return False
        if not isclose(result, self.floats[rule.target], rel_tol=1e-7, abs_tol=1e-11):
            return False
        rule.order, self.count = self.count, self.count + 1
        self.by_target.setdefault(rule.target, []).append(rule)
        for name in rule.inputs or [""]:
            self.by_input.setdefault(name, []).append(rule)
        return True

    def needs_all(self, start: frozenset[str], target: str) -> bool:
        """Whether no smaller set of these quantities determines the target."""
        if target not in self.model.forms or not start <= self.model.forms.keys():
            return True
        return len(start) < 2 or not any(self._determines(start - {name}, target) for name in start)

    def _determines(self, start: frozenset[str], target: str) -> bool:
        if (start, target) not in self._determined:
            self._determined[start, target] = self._soils_with(start).value(target) is not None
        return self._determined[start, target]

    def _soils_with(self, start: frozenset[str]) -> Soils:
        if start not in self._soils:
            last = max(start)
            soils = self._soils[start] = self._soils_with(start - {last}).copy()
            soils.learn(last, self.sample[last] * self.size(last))
        return self._soils[start]

    def in_state(self, tree: Expression, state: State) -> Expression:
        """A one-state formula, for one of several states."""
        if not state.name:
            return tree
        return rewrite(
            tree, lambda n: Name(self.model.name(n.name, state)) if isinstance(n, Name) else n
        )

    def limit_of(self, state: State) -> str:
        """`dry` or `saturated`, if a given says so."""
        for limit, values in _AT_LIMIT.items():
            for base, value in values.items():
                name = self.model.name(base, state)
                if name in self.givens and self.sample.get(name) == value:
                    return limit
        return ""

    def _own_rules(self, solved: Sequence[tuple[Equation, str]]) -> Iterator[Rule]:
        for equation, subject in solved:
            formula = self.in_working_units(equation.formula)
            solution = equation.solved_for(subject, formula)
            if solution is not None and subject in self.sample:
                source = None if subject == equation.name else (Name(equation.name), formula)
                yield Rule(subject, solution, CORE, source, on_diagram=True)

    def _held_rules(self) -> Iterator[Rule]:
        model = self.model
        for before, after in zip(model.states, model.states[1:], strict=False):
            for held in after.holds:
                remark = say(_HELD[held])
                for base in HOLDS[held]:
                    pair = [model.name(base, before), model.name(base, after)]
                    for target, other in (pair, pair[::-1]):
                        if target in self.sample:
                            yield Rule(target, Name(other), 1, remark=remark, on_diagram=True)

    def _relations(self) -> Iterator[Rule]:
        for index, state in enumerate(self.model.states):
            limit = self.limit_of(state)
            here = partial(self.in_state, state=state)
            for relation in relations():
                target = self.model.name(relation.target, state)
                if target not in self.sample or relation.when not in ("", limit):
                    continue
                source = relation.source and (here(relation.source[0]), here(relation.source[1]))
                remark = say(_IS_AT_LIMIT[limit]) if relation.when else ""
                rule = Rule(
                    target,
                    here(relation.formula),
                    relation.cost,
                    source,
                    remark,
                    relation.on_diagram,
                )
                if not index or any("." in name for name in (target, *rule.inputs)):
                    yield rule


def _is_relevant(quantity: Quantity, printed: Collection[units.Dimension]) -> bool:
    """Nobody turns to weights in a problem that speaks only of masses, or the reverse."""
    has_weights = any(dimension.force for dimension in printed)
    has_masses = any(dimension.mass for dimension in printed)
    if quantity.dimension == units.WEIGHT:
        return units.WEIGHT in printed or (has_weights and not has_masses)
    if quantity.dimension.force:
        return has_weights
    return has_masses or not has_weights or not quantity.dimension.mass
