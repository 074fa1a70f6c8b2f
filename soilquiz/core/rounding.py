"""Exact decimal rounding, with halves going up as people round them."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from soilquiz.core import limits

Exact = Fraction | Decimal | int

# Wide enough that rounding twice cannot move a digit that is ever printed.
_WIDE = Context(prec=60, rounding=ROUND_HALF_UP)
NUMBER_PATTERN = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"[+-]?{NUMBER_PATTERN}")


def read_number(text: str) -> Decimal | None:
    """A plain decimal number of sane size, with its printed digits kept; otherwise None."""
    if len(text) > limits.NUMBER_DIGITS or not _NUMBER.fullmatch(text):
        return None
    if len(text.lower().partition("e")[2]) > 4:
        return None
    number = Decimal(text)
    return number if abs(number.adjusted()) <= limits.NUMBER_EXPONENT else None


def to_decimal(value: Exact) -> Decimal:
    if isinstance(value, Decimal):
        return value
    return _WIDE.divide(value.numerator, value.denominator)


@cache
def _context(figures: int, rounding: str) -> Context:
    return Context(prec=figures, rounding=rounding)


@cache
def _power_of_ten(exponent: int) -> Decimal:
    return Decimal((0, (1,), exponent))


def to_places(value: Exact, places: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    rounded = to_decimal(value).quantize(_power_of_ten(-places), rounding, _WIDE)
    return rounded or abs(rounded)


def to_figures(value: Exact, figures: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    """Round to significant figures, keeping trailing zeros: 2.7 to three is 2.70."""
    number = value if isinstance(value, Decimal) else to_decimal(value)
    rounded = _context(figures, rounding).plus(number)
    exponent = rounded.adjusted() + 1 - figures
    if rounded != number and exponent <= 0:
        return rounded  # digits were dropped, so it has all its figures
    return rounded.quantize(_power_of_ten(min(0, exponent)), None, _WIDE) if rounded else Decimal(0)


def last_place(number: Decimal) -> Decimal:
    """One unit of the last printed digit: 0.01 for 2.70."""
    return _power_of_ten(int(number.as_tuple().exponent))


def plain(number: Decimal) -> str:
    """Digits with no exponent."""
    text = str(number)  # several times faster than format()
    return format(number, "f") if "E" in text else text


def trimmed(number: Decimal) -> str:
    """Digits with no exponent and no trailing zeros after the point."""
    text = plain(number)
    return text.rstrip("0").rstrip(".") if "." in text else text


class Quotient(Decimal):
    """A number that is written, and printed, as `1/30`. It converts to a Fraction exactly."""

    top: int
    bottom: int

    def __new__(cls, top: int, bottom: int) -> "Quotient":
        self = super().__new__(cls, _WIDE.divide(top, bottom))
        self.top, self.bottom = top, bottom
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Quotient, (self.top, self.bottom)

    def __str__(self) -> str:
        return f"{self.top}/{self.bottom}"

    def as_integer_ratio(self) -> tuple[int, int]:
        return Fraction(self.top, self.bottom).as_integer_ratio()


def read_printed(text: str) -> Decimal:
    """The number that `plain` wrote."""
    top, slash, bottom = text.partition("/")
    return Quotient(int(top), int(bottom)) if slash else Decimal(text)
