"""An author's formulas: their dimensions, and what they add to the linear model."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.core.expression import (
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    Power,
    evaluator,
    names_in,
    rewrite,
)
from soilquiz.core.rearrange import isolate
from soilquiz.core.rounding import to_decimal
from soilquiz.core.typeset import typeset
from soilquiz.quantities.quantity import CONSTANTS, Quantity
from soilquiz.quantities.units import RATIO, Dimension, unit_named
from soilquiz.soil.model import Model, Soils
from soilquiz.soil.names import unknown_name

_LARGEST = 10**limits.NUMBER_EXPONENT


def dimension_of(tree: Expression, quantities: Mapping[str, Quantity]) -> Dimension:
    match tree:
        case Number(_, unit):
            return unit_named(unit).dimension
        case Name(name):
            if name not in quantities:
                raise unknown_name(name, quantities)
            return quantities[name].dimension
        case Negation(operand):
            return dimension_of(operand, quantities)
        case Power(base, exponent):
            return RATIO.times(dimension_of(base, quantities), exponent)
        case Operation(sign, left, right):
            first, second = dimension_of(left, quantities), dimension_of(right, quantities)
            if sign in "*/":
                return first.times(second, 1 if sign == "*" else -1)
            if first != second:
                raise SoilquizError(
                    f"{typeset(left)} is a {first}, but {typeset(right)} is a {second}.",
                    "Combine like with like. rho_w, gamma_w and g convert; a number may have a"
                    " unit.",
                )
            return first


def without_units(tree: Expression, size: Callable[[Dimension], Fraction]) -> Expression:
    """Numbers with units as plain numbers, counted in units of the given sizes."""

    def convert(node: Expression) -> Expression:
        if not isinstance(node, Number) or not node.unit:
            return node
        unit = unit_named(node.unit)
        value = to_decimal(Fraction(node.value) * unit.size / size(unit.dimension))
        return Number(Decimal(f"{value:.12g}").normalize())

    return rewrite(tree, convert)


def in_si(tree: Expression) -> Expression:
    return without_units(tree, lambda _: Fraction(1))


class Equation:
    """`name = formula`, which can be solved for any one of its quantities."""

    def __init__(self, name: str, formula: Expression) -> None:
        self.name = name
        self.formula = formula
        self.names = [n for n in dict.fromkeys([name, *names_in(formula)]) if n not in CONSTANTS]
        self._solved: dict[str, Callable[[Mapping[str, Fraction]], Fraction] | None] = {}

    def solved_for(self, subject: str, formula: Expression) -> Expression | None:
        """`formula` is this equation's, with its numbers in whichever units are wanted."""
        if (found := isolate(subject, Name(self.name), formula)) is not None:
            return found
        from soilquiz.core.algebra import collect

        collected = collect(subject, Name(self.name), formula, {})
        return collected.formula if collected else None

    def solver(self, subject: str) -> Callable[[Mapping[str, Fraction]], Fraction] | None:
        if subject not in self._solved:
            tree = self.solved_for(subject, in_si(self.formula))
            self._solved[subject] = None if tree is None else evaluator(tree, Fraction)
        return self._solved[subject]


class Knowledge(dict[str, Fraction]):
    """What some values determine, in SI units. As a dict it fills itself as it is read."""

    def __init__(self, model: Model, equations: Sequence[Equation] = ()) -> None:
        super().__init__(model.constants)
        self.soils = Soils(model)
        self.pending = list(equations)
        self.solved: list[tuple[Equation, str]] = []
        """Which quantity each equation gave, in order."""
        self._follow_equations()

    def __missing__(self, name: str) -> Fraction:
        value = self.value(name)
        if value is None:
            raise KeyError(name)
        return value

    def value(self, name: str) -> Fraction | None:
        value = self.get(name)
        if value is None and name in self.soils.model.forms:
            value = self.soils.value(name)
            if value is not None:
                self[name] = value
        return value

    def learn(self, name: str, value: Fraction) -> None:
        """Raises ArithmeticError if an author's formula then has no value."""
        self._set(name, value)
        if self.pending:
            self._follow_equations()

    def _set(self, name: str, value: Fraction) -> None:
        self[name] = value
        if name in self.soils.model.forms:
            self.soils.learn(name, value)

    def _follow_equations(self) -> None:
        progress = True
        while progress:
            progress = False
            for equation in list(self.pending):
                unknown = [name for name in equation.names if self.value(name) is None]
                if len(unknown) == 1 and (solve := equation.solver(unknown[0])):
                    self._set(unknown[0], _bounded(solve(self)))
                    self.solved.append((equation, unknown[0]))
                    self.pending.remove(equation)
                    progress = True


def _bounded(value: Fraction) -> Fraction:
    """Formulas that feed each other could otherwise grow a number without end."""
    if value.denominator.bit_length() > limits.FRACTION_BITS or abs(value) > _LARGEST:
        raise OverflowError
    return value
