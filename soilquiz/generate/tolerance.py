"""Accepted intervals, and how far honest three-figure working can stray from a key."""

from collections.abc import Callable, Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from soilquiz.bank.model import Tolerance
from soilquiz.core.rounding import to_decimal, to_figures, trimmed
from soilquiz.core.words import plural
from soilquiz.solver.routes import Route, in_order, leaves
from soilquiz.solver.rules import Rule
from soilquiz.solver.worked_solution import KEY_FIGURES, shown

LEAST, MOST = 0.01, 0.05
_WIDE = 0.02
_NUDGE = 1 + 1e-12

Ends = tuple[float, ...]
_Start = dict[str, int]


def three_figures(value: float) -> float:
    """Halves go up, even where the nearest float is just below the half."""
    return float(f"{value * _NUDGE:.3g}")


def _with_rounding(low: float, high: float) -> Ends:
    """A student may round a value or carry it whole, and may round a half either way."""
    down, up = (low / _NUDGE, high * _NUDGE) if low > 0 else (low, high)
    low, high = min(low, float(f"{down:.3g}")), max(high, float(f"{up:.3g}"))
    return (low,) if low == high else (low, high)


class _Way(NamedTuple):
    evaluate: Callable[[Mapping[str, float]], float]
    inputs: tuple[str, ...]
    """Those that may have been rounded, each with its node."""
    nodes: tuple[int, ...]


class RoundingSpread:
    """The range of each part over all its ordinary routes, with every step rounded or not.

    Routes share most of their steps, so they are merged into one graph that is walked once. That
    lets errors add up which in truth would cancel, so a wide result is worked again route by route.
    """

    def __init__(self, givens: Sequence[str], converted: Sequence[str]) -> None:
        """Students round the `converted` givens, which they must bring from another system."""
        self._givens = [(name, name in converted) for name in givens]
        self._node_of = {name: index for index, name in enumerate(givens)}
        self._nodes: list[tuple[_Way, ...]] = []
        self._shared: dict[frozenset[tuple[Rule, tuple[int, ...]]], int] = {}
        self._parts: list[int] = []
        self._routes: dict[int, tuple[str, list[tuple[_Start, list[Rule]]]]] = {}

    def add_part(self, target: str, routes: Sequence[Route]) -> None:
        """Later parts' routes may start from this one."""
        node = self._merge(target, [{rule.target: rule for rule in route} for route in routes])
        if target not in self._node_of:
            starts = [{name: self._node_of[name] for name in leaves(route)} for route in routes]
            steps = [in_order(route, target) for route in routes]
            self._routes[node] = (target, list(zip(starts, steps, strict=True)))
            self._node_of[target] = node
        self._parts.append(node)

    def _merge(self, name: str, routes: list[dict[str, Rule]]) -> int:
        by_rule: dict[Rule, list[dict[str, Rule]]] = {}
        for route in routes:
            if name in route:
                by_rule.setdefault(route[name], []).append(route)
        if not by_rule or name in self._node_of:
            return self._node_of[name]
        ways = [
            (rule, tuple(self._merge(n, group) for n in rule.inputs))
            for rule, group in by_rule.items()
        ]
        if (key := frozenset(ways)) not in self._shared:
            self._shared[key] = len(self._givens) + len(self._nodes)
            self._nodes.append(tuple(self._way(*way) for way in ways))
        return self._shared[key]

    def _way(self, rule: Rule, nodes: tuple[int, ...]) -> _Way:
        pairs = zip(rule.inputs, nodes, strict=True)
        rounded = {name: node for name, node in pairs if (name, False) not in self._givens}
        return _Way(rule.evaluate, tuple(rounded), tuple(rounded.values()))

    def ends(self, values: Mapping[str, float]) -> list[Ends]:
        """For each part, the least and greatest result. `values` are the true ones."""
        scratch = dict(values)
        ends = [
            _with_rounding(values[n], values[n]) if rounds else (values[n],)
            for n, rounds in self._givens
        ]
        for ways in self._nodes:
            results = []
            for evaluate, inputs, nodes in ways:
                if len(inputs) == 1:  # the usual case, in the hottest loop of a build
                    for scratch[inputs[0]] in ends[nodes[0]]:
                        results.append(evaluate(scratch))
                    continue
                for corner in product(*[ends[node] for node in nodes]):
                    scratch.update(zip(inputs, corner, strict=True))
                    results.append(evaluate(scratch))
            found = _with_rounding(min(results), max(results))
            if len(ends) in self._routes:
                found = self._narrowed(found, ends, values)
            ends.append(found)
        return [ends[node] for node in self._parts]

    def _narrowed(self, found: Ends, ends: list[Ends], values: Mapping[str, float]) -> Ends:
        target, routes = self._routes[len(ends)]
        margin = abs(values[target]) * _WIDE
        results = [max(found[0], values[target] - margin), min(found[-1], values[target] + margin)]
        if results == [found[0], found[-1]]:
            return found
        for start, steps in routes:
            for corner in product(*[ends[node] for node in start.values()]):
                written = {**values, **dict(zip(start, corner, strict=True))}
                for rule in steps:
                    written[rule.target] = three_figures(result := rule.evaluate(written))
                results += [result, written[target]]
        return min(results), max(results)


def needed_share(key: float, ends: Ends, factor: float) -> float:
    """The relative tolerance that passes both ends, converted by `factor` and rounded again."""
    if key == 0:
        return 0.0
    final = _with_rounding(ends[0] * factor, ends[-1] * factor)
    return max(key - final[0], final[-1] - key) / abs(key)


class Accepted(NamedTuple):
    answer: Decimal
    low: Decimal
    high: Decimal

    @property
    def share(self) -> float:
        """The half-width as a share of the key."""
        return float((self.high - self.low) / abs(self.answer)) / 2 if self.answer else 0.0


def fair_interval(exact: Fraction, needed: float) -> Accepted:
    key = to_decimal(exact)
    margin = abs(key) * Decimal(f"{min(max(needed * (1 + 1e-9), LEAST), MOST):.10f}")
    # Outwards, so that rounding fails nobody; but never out past the cap.
    low, high = _rounded_out(key - margin, key + margin, 5)
    if needed > MOST - 0.001:
        high, low = _rounded_out(min(high, key + margin), max(low, key - margin), 6)
    return Accepted(shown(key), low, high)


def written_interval(exact: Fraction, tolerance: Tolerance) -> Accepted:
    """An author's tolerance, as written."""
    key = centre = to_decimal(exact)
    if tolerance.kind == "figures":
        centre = to_figures(key, int(tolerance.amount))
        margin = Decimal(5).scaleb(key.adjusted() - int(tolerance.amount)) if key else Decimal(0)
    else:
        margin = tolerance.amount * (abs(key) if tolerance.kind == "relative" else 1)
    figures = KEY_FIGURES
    while abs(shown(key, figures) - key) > margin / 4 and figures < 9:
        figures += 1
    answer = shown(key, figures)
    low, high = _rounded_out(centre - margin, centre + margin, figures + 3)
    return Accepted(answer, min(low, answer), max(high, answer))


def _rounded_out(low: Decimal, high: Decimal, figures: int) -> tuple[Decimal, Decimal]:
    return (
        Decimal(trimmed(to_figures(low, figures, ROUND_FLOOR))),
        Decimal(trimmed(to_figures(high, figures, ROUND_CEILING))),
    )


def precision_wording(tolerance: Tolerance | None, unit: str) -> str:
    """What the sheet asks for, so that a student who follows it cannot fail by rounding."""
    figures = 3
    if tolerance and tolerance.kind == "absolute" and tolerance.amount:
        places = max(0, -tolerance.amount.adjusted())
        return (
            f"{places} {plural('decimal place', places)}"
            if places
            else f"the nearest 1 {unit}".strip()
        )
    if tolerance and tolerance.kind == "figures":
        figures = int(tolerance.amount)
    elif tolerance:
        while Decimal(5).scaleb(-figures) > tolerance.amount and figures < 9:
            figures += 1
    return f"{figures} {plural('significant figure', figures)}"
