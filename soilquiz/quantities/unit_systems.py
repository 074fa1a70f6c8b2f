"""Systems of units: their water, their usual units, and coherent units to calculate in."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, NamedTuple

from soilquiz.core.errors import SoilquizError
from soilquiz.quantities import units
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.units import STANDARD_GRAVITY, Dimension, Unit, unit_named

System = Literal["si", "us", "cgs"]


class Water(NamedTuple):
    density: Fraction
    """In kg/m3."""
    gravity: Fraction
    """In m/s2."""

    @property
    def is_us(self) -> bool:
        return self.gravity == STANDARD_GRAVITY

    def constants(self) -> dict[str, Fraction]:
        return {"gamma_w": self.density * self.gravity, "rho_w": self.density, "g": self.gravity}

    def scale(self, dimension: Dimension) -> Fraction:
        """The factor from a quantity's form, which counts volumes of water, to its SI value."""
        if dimension.force:
            return self.density * self.gravity
        return self.density if dimension.mass else Fraction(1)

    def size(self, unit: Unit, dimension: Dimension) -> Fraction:
        size = unit.size_as(dimension, self.gravity)
        if size is None:
            raise ValueError(f"{unit.name} does not measure a {dimension}")
        return size

    def overridden(self, value: Fraction, unit: Unit) -> "Water":
        """This water with another unit weight or density."""
        size = value * unit.size
        if unit.dimension == units.DENSITY:
            water = Water(size, self.gravity)
        elif unit.is_us:  # a pound of mass weighs a pound
            water = Water(size / STANDARD_GRAVITY, STANDARD_GRAVITY)
        else:
            density = METRIC_WATER.density if self.is_us else self.density
            water = Water(density, size / density)
        if not (800 <= water.density <= 1300 and 8 <= water.gravity <= 12):
            raise SoilquizError(
                "that is far from the value for water.",
                "Water is about 9.81 kN/m3, 62.4 pcf or 1000 kg/m3; check the unit.",
            )
        return water


METRIC_WATER = Water(Fraction(1000), Fraction("9.81"))
US_WATER = METRIC_WATER.overridden(Fraction("62.4"), unit_named("pcf"))


def water_of(system: System) -> Water:
    return US_WATER if system == "us" else METRIC_WATER


class UnitSet:
    """A unit for each dimension."""

    def __init__(self, length: str, mass: str, density: str, weight: str, unit_weight: str):
        names = {
            units.RATIO: "",
            units.LENGTH: length,
            units.AREA: length + "2",
            units.VOLUME: length + "3",
            units.MASS: mass,
            units.DENSITY: density,
            units.WEIGHT: weight,
            units.UNIT_WEIGHT: unit_weight,
        }
        self.units = {dimension: unit_named(name) for dimension, name in names.items()}

    def size(self, dimension: Dimension, water: Water) -> Fraction:
        if dimension == units.GRAVITY:
            return self.size(units.WEIGHT, water) / self.size(units.MASS, water)
        return water.size(self.units[dimension], dimension)


_KILOGRAMS = UnitSet("m", "kg", "kg/m3", "kN", "kN/m3")
_GRAMS = UnitSet("cm", "g", "g/cm3", "mN", "kN/m3")
_TONNES = UnitSet("m", "Mg", "Mg/m3", "kN", "kN/m3")
_GRAM_FORCE = UnitSet("cm", "g", "g/cm3", "g", "g/cm3")
_POUNDS = UnitSet("ft", "lb", "pcf", "lb", "pcf")
_USUAL = {"si": _KILOGRAMS, "us": _POUNDS, "cgs": _GRAM_FORCE}


def usual_unit(quantity: Quantity, system: System) -> Unit:
    if quantity.unit is not None:
        return unit_named(quantity.unit)
    return unit_named("%") if quantity.percent else _USUAL[system].units[quantity.dimension]


def system_of(used: Iterable[Unit]) -> System:
    """US if every unit that has a dimension is a US one."""
    return (
        "us" if {unit.is_us for unit in used if unit.dimension != units.RATIO} == {True} else "si"
    )


def working_units(used: Iterable[tuple[Dimension, Unit]], water: Water) -> UnitSet:
    """Units in which every formula holds as written, chosen to need the fewest conversions."""
    if water.is_us:
        return _POUNDS
    printed = list(used)
    choices = [_KILOGRAMS, _GRAMS, _TONNES]
    if any(dimension == units.WEIGHT for dimension, _ in printed):
        choices.remove(_GRAMS)  # nobody weighs soil in millinewtons
    if any(dimension.force and unit.dimension.mass for dimension, unit in printed):
        choices.append(_GRAM_FORCE)
    return min(
        choices,
        key=lambda choice: sum(
            choice.size(dimension, water) != water.size(unit, dimension)
            for dimension, unit in printed
        ),
    )
