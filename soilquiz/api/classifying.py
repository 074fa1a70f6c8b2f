"""Classifies the values that somebody types."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from soilquiz.core.errors import SoilquizError, did_you_mean
from soilquiz.core.rounding import to_decimal, to_places
from soilquiz.exam.model import Figure, SizeScale, TextureTriangle
from soilquiz.quantities import units
from soilquiz.quantities.bands import SIZE_SYSTEMS, TEXTURE_FRACTIONS, band_of
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.typed_values import read_measure, split_measure
from soilquiz.quantities.unit_systems import METRIC_WATER
from soilquiz.soil.classification import DENSITY_BANDS, texture_class
from soilquiz.soil.quantities import QUANTITIES
from soilquiz.soil.specimens import MILLIMETRE

Classes = dict[str, str | dict[str, float]]
_SIZE = Quantity("size", "d", "size", units.LENGTH)


def classify(givens: Mapping[str, str]) -> tuple[Classes, Figure | None]:
    """The class under each scheme that applies, and a figure if there is one."""
    if givens.keys() <= set(TEXTURE_FRACTIONS):
        return _texture({name: _percent(name, text) for name, text in givens.items()})
    if givens.keys() == {"size"}:
        size = _millimetres(givens["size"])
        classes: Classes = {name: band_of(size, bands).name for name, bands in SIZE_SYSTEMS.items()}
        return classes, SizeScale(list(SIZE_SYSTEMS), to_decimal(size))
    if givens.keys() == {"Dr"}:
        dr = read_measure(givens["Dr"], QUANTITIES["Dr"]).in_si(QUANTITIES["Dr"], METRIC_WATER)
        return {name: band_of(100 * dr, bands).name for name, bands in DENSITY_BANDS.items()}, None
    if words := [name for name in givens if name[0].isalpha()]:
        known = [*TEXTURE_FRACTIONS, "size", "Dr"]
        odd = next((word for word in words if word not in known), words[-1])
        cure = "Give sand, silt and clay; or size; or Dr; or sizes with percentages finer."
        raise SoilquizError(
            f"'{odd}' does not belong here.",
            cure if odd in known else did_you_mean(odd, known, cure),
        )
    return (
        _grading({_millimetres(size): _percent(size, text) for size, text in givens.items()}),
        None,
    )


def _percent(name: str, text: str) -> Fraction:
    number, unit = split_measure(text)
    if unit not in ("", "%") or not 0 <= number <= 100:
        raise SoilquizError(f"{name} = {text} is not a percentage.", "Give 0 to 100.")
    return Fraction(number)


def _millimetres(text: str) -> Fraction:
    size = read_measure(text, _SIZE, "mm").in_si(_SIZE, METRIC_WATER) / MILLIMETRE
    if size <= 0:
        raise SoilquizError(f"the size {text} is not above zero.", "Write it as 0.075mm.")
    return size


def _texture(percents: dict[str, Fraction]) -> tuple[Classes, Figure]:
    total = sum(percents.values(), Fraction(0))
    if len(percents) == 2 and 1 < total <= 100:
        percents = dict.fromkeys(TEXTURE_FRACTIONS, 100 - total) | percents
    elif len(percents) < 3 or abs(total - 100) > 1:
        raise SoilquizError(
            f"the fractions add up to {float(total):g} %.",
            "Give two or three of sand, silt and clay as percentages of the soil finer than 2 mm.",
        )
    sand, silt, clay = (100 * percents[name] / sum(percents.values()) for name in TEXTURE_FRACTIONS)
    a, b, c = (to_places(share, 1).normalize() + Decimal(0) for share in (sand, silt, clay))
    return {"USDA texture": texture_class(sand, clay)}, TextureTriangle((a, b, c))


def _grading(finer: dict[Fraction, Fraction]) -> Classes:
    if any(finer[small] > finer[large] for small, large in pairwise(sorted(finer))):
        raise SoilquizError(
            "a smaller size has a larger percentage finer.",
            "Give percentages passing, not retained.",
        )
    classes: Classes = {}
    for system, bands in SIZE_SYSTEMS.items():
        fractions = {}
        for name, low, high in reversed(bands):
            # With no reading at the limit for cobbles, the soil is taken to have none.
            top = (
                finer.get(Fraction(high), Fraction(100) if name == "gravel" else None)
                if high
                else 100
            )
            bottom = finer.get(Fraction(low)) if low else 0
            if top is not None and bottom is not None:
                fractions[name] = float(top - bottom)
        if fractions:
            classes[system] = fractions
    if not classes:
        raise SoilquizError(
            "none of these sizes is the limit of a fraction.",
            "Include such sizes as 4.75mm, 2mm, 0.075mm and 0.002mm.",
        )
    return classes
