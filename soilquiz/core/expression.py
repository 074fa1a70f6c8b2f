"""Arithmetic formulas as small trees, and their evaluation. Nothing here executes text."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from soilquiz.core.rounding import to_decimal


@dataclass(frozen=True, slots=True)
class Number:
    value: Decimal
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Negation:
    operand: "Expression"


@dataclass(frozen=True, slots=True)
class Power:
    """The exponent is a small constant, so evaluation is bounded. One half is a square root."""

    base: "Expression"
    exponent: Fraction


@dataclass(frozen=True, slots=True)
class Operation:
    sign: str
    left: "Expression"
    right: "Expression"


Expression = Number | Name | Negation | Power | Operation
Real = TypeVar("Real", float, Decimal, Fraction)

PI = Number(Decimal("3.14159265358979323846264338328"))
OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


def walk(tree: Expression) -> Iterator[Expression]:
    yield tree
    match tree:
        case Negation(inner) | Power(inner, _):
            yield from walk(inner)
        case Operation(_, left, right):
            yield from walk(left)
            yield from walk(right)


def names_in(tree: Expression) -> list[str]:
    """Every name in reading order, as often as it occurs."""
    return [node.name for node in walk(tree) if isinstance(node, Name)]


def rewrite(tree: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """Apply `change` to every node, from the leaves up."""
    match tree:
        case Negation(operand):
            tree = Negation(rewrite(operand, change))
        case Power(base, exponent):
            tree = Power(rewrite(base, change), exponent)
        case Operation(sign, left, right):
            tree = Operation(sign, rewrite(left, change), rewrite(right, change))
    return change(tree)


def substitute(tree: Expression, by_name: Mapping[str, Expression]) -> Expression:
    return rewrite(tree, lambda n: by_name.get(n.name, n) if isinstance(n, Name) else n)


def evaluator(tree: Expression, kind: type[Real]) -> Callable[[Mapping[str, Real]], Real]:
    """A function from named values to the formula's value, in float, Decimal or Fraction.

    It raises ArithmeticError where the formula has no value.
    """
    match tree:
        case Number(value):
            constant = kind(value)
            return lambda _: constant
        case Name(name):
            return operator.itemgetter(name)
        case Negation(operand):
            inner = evaluator(operand, kind)
            return lambda values: -inner(values)
        case Power(base, exponent):
            inner = evaluator(base, kind)
            if exponent.denominator == 1:
                return lambda values: inner(values) ** exponent.numerator
            return lambda values: _root(inner(values), exponent, kind)
        case Operation(sign, left, right):
            apply, first, second = OPERATORS[sign], evaluator(left, kind), evaluator(right, kind)
            return lambda values: apply(first(values), second(values))


def _root(value: Real, exponent: Fraction, kind: type[Real]) -> Real:
    if value < 0 or not math.isfinite(value):
        raise ArithmeticError("no real root")
    # Decimal roots are the same on every platform; the C library's are not.
    radicand = Decimal(value) if isinstance(value, float) else to_decimal(value)
    return kind(radicand ** to_decimal(exponent))
