"""Values and units as people write them."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from soilquiz.core.errors import SoilquizError
from soilquiz.core.rounding import NUMBER_PATTERN, plain, read_number, to_figures, trimmed
from soilquiz.quantities import units
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.unit_systems import Water
from soilquiz.quantities.units import Unit, find_unit

_MEASURE = re.compile(rf"\s*([+-]?{NUMBER_PATTERN})(.*)", re.DOTALL)
_EXAMPLES = {
    units.RATIO: "% or no unit",
    units.MASS: "g, kg or lb",
    units.WEIGHT: "N, kN or lb",
    units.LENGTH: "mm, m or ft",
    units.AREA: "cm2, m2 or ft2",
    units.VOLUME: "cm3, m3 or ft3",
    units.DENSITY: "kg/m3, g/cm3 or pcf",
    units.UNIT_WEIGHT: "kN/m3 or pcf",
}


class Measure(NamedTuple):
    """A number with the digits that were written, and its unit."""

    number: Decimal
    unit: Unit

    def in_si(self, quantity: Quantity, water: Water) -> Fraction:
        return Fraction(self.number) * water.size(self.unit, quantity.dimension)

    def __str__(self) -> str:
        return f"{plain(self.number)} {self.unit.name}".strip()


def read_unit(text: str, quantity: Quantity) -> Unit:
    unit = find_unit(text)
    cure = f"Use {_EXAMPLES[quantity.dimension]}."
    if unit is None:
        raise SoilquizError(f"'{text.strip()[:40]}' is not a known unit.", cure)
    if unit.size_as(quantity.dimension, Fraction(1)) is None:
        fault = f"cannot be in {unit.name}" if unit.name else "needs a unit"
        raise SoilquizError(f"{quantity.name} is a {quantity.dimension}, so it {fault}.", cure)
    return unit


def split_measure(text: str) -> tuple[Decimal, str]:
    """The number, and whatever follows it."""
    found = _MEASURE.fullmatch(text.replace("−", "-"))
    number = read_number(found[1]) if found else None
    if found is None or number is None or re.match(r"[,.\s']*[0-9]", found[2]):
        raise SoilquizError(
            f"'{text[:40]}' is not a number that can be read.",
            "Write it with a decimal point and no thousands separator, as in 1250.5 kg.",
        )
    return number, found[2].strip()


def read_measure(text: str, quantity: Quantity, unit_if_none: str = "") -> Measure:
    number, rest = split_measure(text)
    unit = read_unit(rest or unit_if_none, quantity)
    if quantity.percent and not unit.name and abs(number) > 1:
        raise SoilquizError(
            f"{quantity.name} = {plain(number)} with no % sign would mean"
            f" {trimmed(number * 100)} %.",
            f"Write {plain(number)}% or, if you do mean that much, {trimmed(number * 100)}%.",
        )
    return Measure(number, unit)


def rounded_measure(value: Fraction, quantity: Quantity, unit: Unit, water: Water) -> Measure:
    """An SI value to four figures, or to more where it would pass for 100 %."""
    exact = value / water.size(unit, quantity.dimension)
    figures = 4
    while quantity.at_most_one and value != 1 and to_figures(value, figures) == 1 and figures < 12:
        figures += 1
    number = to_figures(exact, figures)
    return Measure(Decimal(trimmed(number)) if number == exact else number, unit)
