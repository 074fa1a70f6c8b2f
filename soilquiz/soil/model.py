"""The linear phase model of one soil, in one state or several."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import gcd
from operator import mul
from typing import NamedTuple

from soilquiz.core.messages import say
from soilquiz.quantities.quantity import Quantity, subscripted
from soilquiz.quantities.unit_systems import Water
from soilquiz.soil.quantities import QUANTITIES, SCRATCH

Vector = tuple[int, ...]

HOLDS = {
    "V": ("V", "Vv", "e", "n", "w_sat", "gamma_d", "rho_d", "gamma_sat", "rho_sat", "Dr"),
    "Vw": ("w", "Mw", "Ww", "Vw", "M", "W"),
}
"""What a state can keep from the one before, and every quantity that then stays the same."""


class State(NamedTuple):
    name: str = ""
    holds: tuple[str, ...] = ()
    """Keys of HOLDS."""
    label: str = ""
    """TeX for its subscript."""
    title: str = ""
    """Words that follow a quantity's name, such as `in the pit`."""


def combine(a: int, first: Vector, b: int, second: Vector) -> Vector:
    return tuple([a * x + b * y for x, y in zip(first, second, strict=True)])


class Model:
    """Each quantity as scale * (top . x) / (bottom . x), where x lists the unknowns."""

    def __init__(self, water: Water, states: Sequence[State] = (), limits: bool = True) -> None:
        self.water = water
        self.constants = water.constants()
        self.states = list(states) or [State()]
        self.has_limits = limits
        self.unknowns = ["1", "Vs", "Ms", *(["V_max", "V_min"] if limits else [])]
        self.unknowns += [f"{s.name}.{u}" for s in self.states for u in ("Vw", "Va")]
        self.quantities: dict[str, Quantity] = {}
        self.forms: dict[str, tuple[Vector, Vector, Fraction]] = {}
        for state in self.states:
            for quantity in [*QUANTITIES.values(), *SCRATCH.values()]:
                if limits or not quantity.needs_limits:
                    self._add(quantity, state)
        size = range(len(self.unknowns))
        self.axes = [tuple(int(i == j) for j in size) for i in size]
        self.held = [
            combine(1, self.top(self.name(held, state)), -1, self.top(self.name(held, before)))
            for before, state in zip(self.states, self.states[1:], strict=False)
            for held in state.holds
        ]

    def name(self, base: str, state: State) -> str:
        quantity = QUANTITIES.get(base) or SCRATCH.get(base)
        return (
            f"{state.name}.{base}" if state.name and quantity and not quantity.is_shared else base
        )

    def top(self, name: str) -> Vector:
        return self.forms[name][0]

    def form(self, text: str, state: State) -> Vector:
        vector = [0] * len(self.unknowns)
        for term in text.split():
            unknown = term.lstrip("+-")
            place = f"{state.name}.{unknown}" if unknown in ("Vw", "Va") else unknown
            vector[self.unknowns.index(place)] = -1 if term[0] == "-" else 1
        return tuple(vector)

    def equation(self, name: str, value: Fraction) -> Vector:
        """The form that is zero when the quantity has this SI value, and positive above it."""
        top, bottom, scale = self.forms[name]
        return combine(
            value.denominator * scale.numerator, top, -value.numerator * scale.denominator, bottom
        )

    def _add(self, quantity: Quantity, state: State) -> None:
        name = self.name(quantity.name, state)
        self.quantities[name] = quantity if name == quantity.name else in_state(quantity, state)
        self.forms[name] = (
            self.form(quantity.top, state),
            self.form(quantity.bottom, state),
            self.water.scale(quantity.dimension),
        )


def in_state(quantity: Quantity, state: State) -> Quantity:
    return replace(
        quantity,
        name=f"{state.name}.{quantity.base}",
        symbol=subscripted(quantity.symbol, state.label),
        title=say("{quantity} {state}", quantity=quantity.title, state=state.title),
        state=state.name,
    )


class Soils:
    """All the soils that fit what is known: the null space of the equations, in whole numbers."""

    def __init__(self, model: Model, basis: list[Vector] | None = None) -> None:
        self.model = model
        self.basis = model.axes if basis is None else basis
        for equation in model.held if basis is None else ():
            self._restrict(equation)

    def copy(self) -> "Soils":
        return Soils(self.model, self.basis)

    def learn(self, name: str, value: Fraction) -> None:
        self._restrict(self.model.equation(name, value))

    def value(self, name: str) -> Fraction | None:
        """The quantity in SI units, if it is the same in all of these soils."""
        top, bottom, scale = self.model.forms[name]
        above = below = 0
        for vector in self.basis:
            a, b = sum(map(mul, top, vector)), sum(map(mul, bottom, vector))
            if a * below != b * above:
                return None
            if a or b:
                above, below = a, b
        return Fraction(above * scale.numerator, below * scale.denominator) if below else None

    def typical(self) -> "Soils":
        """One member with no coincidences, though not always a physical one."""
        point = (0,) * len(self.model.unknowns)
        for index, vector in enumerate(self.basis):
            point = combine(1, point, pow(7919, index + 5, 1_000_003), vector)
        return Soils(self.model, [point])

    def _restrict(self, equation: Vector) -> None:
        pivot: Vector = ()
        weight = 0
        basis = []
        for vector in self.basis:
            product = sum(map(mul, equation, vector))
            if not product:
                basis.append(vector)
            elif not weight:
                pivot, weight = vector, product
            else:
                combined = combine(weight, vector, -product, pivot)
                divisor = gcd(*combined)
                basis.append(tuple([x // divisor for x in combined]))
        self.basis = basis
