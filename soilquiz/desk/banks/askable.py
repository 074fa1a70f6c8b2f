"""What a set of givens lets a question ask, and what one more given would add."""

from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from soilquiz.quantities.unit_systems import METRIC_WATER
from soilquiz.soil.model import Model, Soils
from soilquiz.soil.quantities import QUANTITIES

_MODEL = Model(METRIC_WATER)


class Askable(NamedTuple):
    determined: list[str]
    """Without the givens themselves."""
    gains: dict[str, int]
    """For each quantity that is still open, how many others giving it would determine."""


def askable(givens: Collection[str], saturation: Fraction | None = None) -> Askable:
    """`saturation` is 0 or 1 where the soil is said to be dry or saturated."""
    soils = Soils(_MODEL)
    if saturation is not None:
        soils.learn("S", saturation)
    typical = soils.typical()
    values = {name: value for name in QUANTITIES if (value := typical.value(name)) is not None}
    for name in givens:
        if name in values:
            soils.learn(name, values[name])
    still_open = [name for name in values if soils.value(name) is None]
    gains = {}
    for name in still_open:
        trial = soils.copy()
        trial.learn(name, values[name])
        gains[name] = sum(trial.value(other) is not None for other in still_open) - 1
    return Askable([name for name in values if name not in gains and name not in givens], gains)
