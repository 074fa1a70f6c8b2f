"""Named ranges of a quantity, and the size fractions that stored figures name."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple


class Band(NamedTuple):
    """A named range that includes its lower limit. None is an open end."""

    name: str
    low: Decimal | None
    high: Decimal | None


def bands_between(names: str, limits: str) -> list[Band]:
    edges = [None, *map(Decimal, limits.split()), None]
    return [Band(name, edges[i], edges[i + 1]) for i, name in enumerate(names.split(", "))]


SIZE_SYSTEMS = {
    "IS": bands_between("clay, silt, sand, gravel, cobbles", "0.002 0.075 4.75 80"),
    "BS": bands_between("clay, silt, sand, gravel, cobbles", "0.002 0.06 2 60"),
    "Wentworth": bands_between("clay, silt, sand, gravel", "0.0039 0.0625 2"),
    "USDA": bands_between("clay, silt, sand, gravel", "0.002 0.05 2"),
    "USCS": bands_between("fines, sand, gravel, cobbles", "0.075 4.75 75"),
}
"""Limits in millimetres, finest first."""

TEXTURE_FRACTIONS = ("sand", "silt", "clay")


def band_of(value: Fraction, bands: list[Band]) -> Band:
    return next(band for band in bands if band.high is None or value < Fraction(band.high))


def band_range(band: Band, unit: str) -> str:
    if band.low is None:
        return f"below {band.high}\u00a0{unit}"
    if band.high is None:
        return f"{band.low}\u00a0{unit} or more"
    return f"{band.low} to {band.high}\u00a0{unit}"
