"""Which soils a set of ranges allows. A range is two linear inequalities, so this is exact."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from soilquiz.soil.model import Model, Vector, combine


class Bound(NamedTuple):
    """A closed range of one quantity, in SI units."""

    name: str
    low: Fraction
    high: Fraction

    @property
    def width(self) -> Fraction:
        return self.high - self.low

    @property
    def is_fixed(self) -> bool:
        return self.low == self.high


def is_feasible(model: Model, bounds: Sequence[Bound]) -> bool:
    """Whether a physical soil lies within all the bounds."""
    # One more unknown, a margin that each of these must exceed; a soil exists if it can be over 0.
    margin = (*[0] * len(model.unknowns), 1)
    rows = [(*row, 0) for row in _rows(model, bounds)]
    rows += [(*_negated(form), 1) for form in model.positive]
    return _maximum(margin, rows, margin) > 0


def clashing(model: Model, bounds: Sequence[Bound]) -> list[Bound]:
    """Bounds that cannot hold together, though they could without any one of them."""
    needed = list(bounds)
    for bound in reversed(bounds):
        rest = [other for other in needed if other is not bound]
        if not is_feasible(model, rest):
            needed = rest
    return needed


def reachable(model: Model, bounds: Sequence[Bound], bound: Bound) -> Bound:
    """The part of `bound`, which is one of `bounds`, that the others leave."""
    if bound.low == bound.high:
        return bound
    name, low, high = bound
    _, bottom, scale = model.forms[name]
    rows = _rows(model, bounds)
    above_low = _maximum(model.equation(name, low), rows, bottom)
    below_high = _maximum(_negated(model.equation(name, high)), rows, bottom)
    return Bound(
        name,
        high - below_high / (high.denominator * scale.denominator),
        low + above_low / (low.denominator * scale.denominator),
    )


def _negated(form: Vector) -> Vector:
    return tuple(-x for x in form)


def _rows(model: Model, bounds: Sequence[Bound]) -> list[Vector]:
    """Forms that must not be positive."""
    rows = [*model.held, *map(_negated, model.held)]
    for state in model.owners if model.has_limits else ():
        rows += [model.form(text, state) for text in ("Vs -V_min", "V_min -V_max")]
    for name, low, high in bounds:
        rows += [_negated(model.equation(name, low)), model.equation(name, high)]
    return rows


def _maximum(goal: Vector, rows: list[Vector], scale: Vector) -> Fraction:
    """The greatest goal . x with x >= 0, each row . x <= 0 and scale . x <= 1.

    The simplex method with whole-number pivots, and Bland's rule so that it always ends.
    """
    table = [(*row, 0) for row in rows] + [(*scale, 1), (*_negated(goal), 0)]
    columns = list(range(len(goal)))
    basic = list(range(len(goal), len(goal) + len(table) - 1))
    divisor = 1
    while improving := [j for j in range(len(goal)) if table[-1][j] < 0]:
        j = min(improving, key=columns.__getitem__)
        i = min(
            (i for i in range(len(basic)) if table[i][j] > 0),
            key=lambda i: (table[i][-1] and Fraction(table[i][-1], table[i][j]), basic[i]),
        )
        pivot_row, pivot = table[i], table[i][j]
        for k, row in enumerate(table):
            if k != i:
                new = [x // divisor for x in combine(pivot, row, -row[j], pivot_row)]
                table[k] = (*new[:j], -row[j], *new[j + 1 :])
        table[i] = (*pivot_row[:j], divisor, *pivot_row[j + 1 :])
        divisor = pivot
        columns[j], basic[i] = basic[i], columns[j]
    return Fraction(table[-1][-1], divisor)
