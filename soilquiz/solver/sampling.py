"""Draws physical soils within ranges that all hold together."""

import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from soilquiz.core.dice import Turn
from soilquiz.core.randomness import Stream
from soilquiz.soil.feasibility import Bound, is_feasible, reachable
from soilquiz.soil.model import Model, Soils
from soilquiz.soil.presets import FALLBACKS, Span
from soilquiz.solver.knowledge import Equation, Knowledge

COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
NO_SOIL = "the ranges leave no physical soil"
_BLIND_TRIES = 30

Source = Callable[[Stream, Turn, Mapping[str, Fraction]], Mapping[str, Fraction]]
"""Draws a topic's values in SI units, given those of earlier sources. It may raise Rejection."""


class Condition(NamedTuple):
    text: str
    holds: Callable[[Mapping[str, Fraction]], bool]


class Rejection(Exception):
    """A draw that must be thrown away. Its text names the reason."""


class Sampler:
    """Draws enough of the ranged quantities to fix a soil, and checks the other ranges."""

    def __init__(
        self,
        model: Model,
        equations: Sequence[Equation],
        bounds: Sequence[Bound],
        conditions: Sequence[Condition],
        fallbacks: Mapping[str, list[Span]] = FALLBACKS,
    ) -> None:
        """`bounds` must be feasible. Empty `fallbacks` mean that no whole soil is needed."""
        self.model = model
        self.equations = equations
        self.conditions = conditions
        self.is_soil = bool(fallbacks)
        defined = {equation.name for equation in equations}
        phases = [bound for bound in bounds if bound.name in model.forms]
        own = [bound for bound in bounds if bound.name not in model.forms]
        fixed = [bound for bound in bounds if bound.low == bound.high]
        self.bounds = [
            *fixed,
            *(b for b in own if b not in fixed and b.name not in defined),
            *sorted((b for b in phases if b not in fixed), key=_relative_width),
            *(b for b in own if b not in fixed and b.name in defined),
        ]
        self._linear = phases + implied_bounds(model, equations, fixed)
        for base, spans in fallbacks.items():
            for name in dict.fromkeys(model.name(base, state) for state in model.states):
                if name in model.forms and all(bound.name != name for bound in self.bounds):
                    self._fall_back(name, spans, always=base in ("Gs", "Dr"))
        self._unsigned = [
            name
            for name in defined
            if name not in model.forms and all(b.name != name for b in bounds)
        ]
        self._unsigned.sort()
        self._reach = {
            bound.name: reachable(model, self._linear, bound) if bound in self._linear else bound
            for bound in self.bounds
        }

    def draw(self, stream: Stream, start: Mapping[str, Fraction]) -> Knowledge:
        """One soil, in which the quantities in `start` have those values. Raises Rejection."""
        tries = _BLIND_TRIES if self.is_soil else 0
        for attempt in range(tries + 1):
            try:
                known = self._fill(stream, start, carefully=self.is_soil and attempt == tries)
            except ArithmeticError:
                raise Rejection("a formula has no value, or one too large") from None
            if not self.is_soil or (
                is_physical(known.soils) and not self._outside(known, self._linear)
            ):
                break
        else:
            raise Rejection(NO_SOIL)
        if name := self._outside(known, self.bounds):
            raise Rejection(f"{name} is outside its range")
        self.check(known)
        return known

    def complete(self, partial: Knowledge, drawn: Knowledge) -> None:
        """Fill in what printed values leave open from the soil that they were rounded from."""
        for bound in self.bounds:
            if partial.value(bound.name) is None:
                partial.learn(bound.name, drawn[bound.name])

    def check(self, known: Knowledge) -> None:
        """Reject a soil that breaks the author's conditions."""
        for name in self._unsigned:
            if (known.value(name) or 0) < 0:
                raise Rejection(f"{name} is negative")
        for text, holds in self.conditions:
            try:
                if not holds(known):
                    raise Rejection(f"'{text}' is not met")
            except (ArithmeticError, KeyError):
                raise Rejection(f"'{text}' has no value") from None

    def _fill(self, stream: Stream, start: Mapping[str, Fraction], carefully: bool) -> Knowledge:
        known = Knowledge(self.model, self.equations)
        for name, value in start.items():
            known.learn(name, value)
        for bound in self.bounds:
            if known.value(bound.name) is not None:
                continue
            _, low, high = self._reach[bound.name]
            if carefully and bound in self._linear:
                # Slow but sure, for thin regions: draw from what the earlier draws have left.
                so_far = [Bound(n, v, v) for n, v in known.items() if n in self.model.forms]
                _, low, high = reachable(self.model, self._linear + so_far, bound)
            known.learn(bound.name, stream.between(low, high))
        return known

    @staticmethod
    def _outside(known: Knowledge, bounds: Sequence[Bound]) -> str:
        for name, low, high in bounds:
            value = known.value(name)
            if value is None or not low <= value <= high:
                return name
        return ""

    def _fall_back(self, name: str, spans: list[Span], always: bool) -> None:
        """Give an open quantity the narrowest usual range that leaves the author's ranges whole."""
        try:
            is_open = self._trial().value(name) is None
        except ArithmeticError:
            return
        if not is_open and not always:
            return
        model, linear = self.model, self._linear
        options = [bound for s in spans if is_feasible(model, [*linear, bound := Bound(name, *s)])]
        if not options:
            return
        chosen = options[0]
        if not always and any(bound.low < bound.high for bound in linear):
            chosen = next((o for o in options[:-1] if self._spares_the_rest(o)), options[-1])
        self._linear.append(chosen)
        self.bounds.append(chosen)

    def _trial(self) -> Knowledge:
        known, stream = Knowledge(self.model, self.equations), Stream("trial")
        for name, low, high in self.bounds:
            if known.value(name) is None:
                known.learn(name, stream.between(low, high))
        return known

    def _spares_the_rest(self, extra: Bound) -> bool:
        if self.model.quantities[extra.name].is_amount:
            return True
        for bound in self._linear:
            before = reachable(self.model, self._linear, bound)
            after = reachable(self.model, [*self._linear, extra], bound)
            if (after.high - after.low) * 10 < (before.high - before.low) * 9:
                return False
        return True


def draw_sources(sources: Sequence[Source], stream: Stream, turn: Turn) -> dict[str, Fraction]:
    drawn: dict[str, Fraction] = {}
    for source in sources:
        drawn |= source(stream, turn, drawn)
    return drawn


def implied_bounds(
    model: Model, equations: Sequence[Equation], fixed: Sequence[Bound]
) -> list[Bound]:
    """Phase quantities that fixed values pin down through the author's formulas."""
    try:
        known = Knowledge(model, equations)
        for name, value, _ in fixed:
            if known.value(name) is None:
                known.learn(name, value)
    except ArithmeticError:
        return []
    return [
        Bound(name, known[name], known[name]) for _, name in known.solved if name in model.forms
    ]


def is_physical(soils: Soils) -> bool:
    """Whether the soils are one soil, with no negative amount and with solids and voids."""
    if len(soils.basis) != 1:
        return False
    (point,) = soils.basis
    one, solids, mass, *rest = point if point[0] > 0 else [-x for x in point]
    if soils.model.has_limits:
        loosest, densest, *rest = rest
        if not solids < densest < loosest:
            return False
    voids = [water + air for water, air in zip(rest[::2], rest[1::2], strict=True)]
    return min(one, solids, mass, *voids) > 0 and min(rest) >= 0


def _relative_width(bound: Bound) -> Fraction:
    """Narrow ranges are drawn and wide ones checked, so that few draws are lost."""
    return (bound.high - bound.low) / (abs(bound.high) + abs(bound.low))
