"""The unit and precision of a quantity that the author names without them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from soilquiz.bank import schema
from soilquiz.bank.ranges import Ranges
from soilquiz.bank.settings import Settings
from soilquiz.bank.vocabulary import Vocabulary
from soilquiz.core.errors import SoilquizError
from soilquiz.core.rounding import to_decimal, to_figures, to_places
from soilquiz.quantities import units
from soilquiz.quantities.typed_values import read_unit, split_measure
from soilquiz.quantities.unit_systems import usual_unit
from soilquiz.quantities.units import Unit, unit_named
from soilquiz.solver.knowledge import Knowledge

# Below this SI size a laboratory unit reads better.
_SMALL = {
    units.VOLUME: (Fraction(1, 100), "cm3"),
    units.MASS: (Fraction(10), "g"),
    units.WEIGHT: (Fraction(1000), "N"),
    units.LENGTH: (Fraction(1, 2), "mm"),
    units.AREA: (Fraction(1, 10), "cm2"),
}
_DECIMALS = {"": 2, "%": 1, "kN/m3": 1, "pcf": 1, "kg/m3": 0, "g/cm3": 2, "Mg/m3": 2, "t/m3": 2}


@dataclass
class Given:
    name: str
    unit: Unit
    size: Fraction
    """Of the unit, in SI."""
    decimals: int = 0
    figures: int | None = None
    step: Decimal | None = None
    implied: bool = False
    is_fixed: bool = False
    is_redundant: bool = False
    """Whether the other givens determine it. It is then printed from them."""

    def printed(self, value: Fraction) -> Decimal:
        value /= self.size
        if self.step is not None:
            return to_places(value / Fraction(self.step), 0) * self.step
        return to_figures(value, self.figures) if self.figures else to_places(value, self.decimals)


def stated_limits(givens: Sequence[Given], sample: Knowledge) -> dict[str, Fraction]:
    """The given, if any, that says the soil is dry or saturated."""
    limits = [g.name for g in givens if g.is_fixed and g.name in ("S", "w", "na", "ac")]
    return {
        name: sample[name]
        for name in limits[:1]
        if sample[name] == 0 or (name != "w" and sample[name] == 1)
    }


class GivenFormat:
    def __init__(
        self, settings: Settings, vocabulary: Vocabulary, ranges: Ranges, soil: Knowledge | None
    ) -> None:
        """`soil` is a typical one, if one could be drawn, to judge sizes by."""
        self._settings, self._vocabulary, self._ranges = settings, vocabulary, ranges
        self.soil = soil

    def unit(self, name: str, written: str | None, beside: Sequence[Given]) -> Unit:
        quantity = self._vocabulary.quantities[name]
        if written is not None:
            return read_unit(written, quantity)
        if quantity.unit is not None:
            return unit_named(quantity.unit)
        if name in self._ranges.written and not quantity.percent and any(quantity.dimension):
            return self._ranges.written[name][1].unit
        if quantity.dimension in _SMALL:
            for given in beside:
                if self._vocabulary.quantities[given.name].dimension == quantity.dimension:
                    return given.unit
            limit, small = _SMALL[quantity.dimension]
            if self._settings.system == "si" and self._typical(name) < limit:
                return unit_named(small)
        return usual_unit(quantity, self._settings.system)

    def given(self, spec: schema.GivenSpec, earlier: Sequence[Given]) -> Given:
        name = spec.quantity
        unit = self.unit(name, spec.unit, earlier)
        quantity = self._vocabulary.quantities[name]
        size = self._settings.water.size(unit, quantity.dimension)
        given = Given(name, unit, size, figures=spec.figures, implied=spec.implied)
        given.is_fixed = self._ranges.is_fixed(name)
        if [spec.decimals, spec.figures, spec.step].count(None) < 2:
            raise SoilquizError(
                f"{name} has two precisions.", "Keep one of decimals, figures and step."
            )
        if spec.implied and not given.is_fixed:
            raise SoilquizError(
                f"{name} is implied, so students never see its value, but it is not fixed.",
                f"Give it one value under `vary`, such as `S: 100 %`, or show {name} in the text.",
            )
        if spec.step is not None:
            given.step, rest = split_measure(spec.step)
            if given.step <= 0 or rest not in ("", unit.name):
                raise SoilquizError(
                    f"the step of {name} is not a positive number.",
                    "Write it in the given's unit, as 500.",
                )
        elif spec.decimals is not None:
            given.decimals = spec.decimals
        elif quantity.figures and not given.is_fixed and spec.figures is None:
            given.figures = quantity.figures
        else:
            given.decimals = self._decimals(given, earlier)
        return given

    def _typical(self, name: str) -> Fraction:
        if name in self._ranges.bounds and (low := self._ranges.bounds[name].low):
            return abs(low)
        return abs(self.soil.value(name) or Fraction(1)) if self.soil else Fraction(1)

    def _decimals(self, given: Given, earlier: Sequence[Given]) -> int:
        if given.is_fixed:
            number, unit = self._ranges.written[given.name][0]
            if unit != given.unit:
                number = to_figures(self._ranges.bounds[given.name].low / given.size, 6).normalize()
            return _places(number)
        quantity = self._vocabulary.quantities[given.name]
        if quantity.decimals is not None and given.unit == usual_unit(
            quantity, self._settings.system
        ):
            return quantity.decimals
        magnitude = to_decimal(self._typical(given.name) / given.size).adjusted()
        if given.unit.name in _DECIMALS:
            is_share = quantity.percent and not given.unit.name
            return max(3 if is_share else _DECIMALS[given.unit.name], 1 - magnitude)
        # Readings from one balance show the same decimals.
        alike = [g.decimals for g in earlier if g.unit == given.unit and not g.is_fixed]
        return max(0, 2 - magnitude, alike[0] if alike else 3 - magnitude)


def _places(number: Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))
