"""Draws textures, particle sizes and grading curves that classify without doubt."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import accumulate

from soilquiz.core.randomness import Stream
from soilquiz.quantities.bands import SIZE_SYSTEMS, band_of
from soilquiz.soil.classification import TEXTURES, is_clear_of_texture_boundaries, texture_class
from soilquiz.soil.feasibility import Bound

Specimen = dict[str, Fraction]
Turn = Callable[[int], int]
"""Picks one of n groups for a variant, so that a class gets them all equally often."""
Source = Callable[[Stream, Turn], Specimen]

MILLIMETRE = Fraction(1, 1000)
_LEAST_PERCENT = 2


def _from_groups(
    groups: Sequence[Sequence[Specimen]], bounds: Mapping[str, Bound]
) -> Source | None:
    def fits(specimen: Specimen) -> bool:
        return all(
            b.low <= specimen[name] <= b.high for name, b in bounds.items() if name in specimen
        )

    kept = [fitting for group in groups if (fitting := list(filter(fits, group)))]
    return (lambda stream, turn: stream.choice(kept[turn(len(kept))])) if kept else None


@cache
def _clear_textures() -> list[list[Specimen]]:
    groups: dict[str, list[Specimen]] = {name: [] for name in TEXTURES}
    shares = [Fraction(percent, 100) for percent in range(101)]
    for sand in range(_LEAST_PERCENT, 100):
        for clay in range(_LEAST_PERCENT, 101 - sand - _LEAST_PERCENT):
            if is_clear_of_texture_boundaries(sand, clay):
                point = {"sand": sand, "clay": clay, "silt": 100 - sand - clay}
                groups[texture_class(sand, clay)].append({k: shares[v] for k, v in point.items()})
    return list(groups.values())


def textures(bounds: Mapping[str, Bound]) -> Source | None:
    """Whole percentages from every class that the bounds reach; None if they reach no clear one."""
    return _from_groups(_clear_textures(), bounds)


def is_clear_of_size_limits(millimetres: Fraction, system: str) -> bool:
    bands = SIZE_SYSTEMS[system]
    return band_of(millimetres * Fraction(96, 100), bands) == band_of(
        millimetres * Fraction(104, 100), bands
    )


def particles(systems: Sequence[str], bounds: Mapping[str, Bound]) -> Source | None:
    """Two-figure sizes from 0.0002 to 190 mm, from each fraction of the first system in turn."""
    groups: dict[str, list[Specimen]] = {}
    for exponent in range(-5, 2):
        for digits in range(20 if exponent == -5 else 10, 20 if exponent == 1 else 100):
            size = Fraction(Decimal(digits).scaleb(exponent))
            if all(is_clear_of_size_limits(size, system) for system in systems):
                fraction = band_of(size, SIZE_SYSTEMS[systems[0]]).name
                groups.setdefault(fraction, []).append({"size": size * MILLIMETRE})
    return _from_groups(list(groups.values()), bounds)


def gradings(passing: Sequence[str]) -> Source:
    """Whole percentages finer than each size, for names in order from the coarsest, at 100 %."""

    def draw(stream: Stream, _: Turn) -> Specimen:
        peak = stream.below(len(passing))
        weights = [(20 + stream.below(80)) * 12 // (2 + abs(i - peak)) for i in range(len(passing))]
        spare = 100 - _LEAST_PERCENT * len(passing)
        retained = [_LEAST_PERCENT + spare * weight // sum(weights) for weight in weights]
        coarser = accumulate(retained[:-1], initial=0)
        return {name: Fraction(100 - c, 100) for name, c in zip(passing, coarser, strict=True)}

    return draw
