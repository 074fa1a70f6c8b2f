"""Units with exact sizes, in the spellings that people use."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple


class Dimension(NamedTuple):
    """Force is a base of its own, since no time appears in this subject."""

    mass: Fraction | int = 0
    length: Fraction | int = 0
    force: Fraction | int = 0

    def times(self, other: "Dimension", power: Fraction | int = 1) -> "Dimension":
        return Dimension(*(a + b * power for a, b in zip(self, other, strict=True)))

    def __str__(self) -> str:
        return _DIMENSION_NAMES.get(self, "quantity of mixed dimensions")


RATIO = Dimension()
MASS = Dimension(mass=1)
WEIGHT = Dimension(force=1)
LENGTH = Dimension(length=1)
AREA = Dimension(length=2)
VOLUME = Dimension(length=3)
DENSITY = Dimension(mass=1, length=-3)
UNIT_WEIGHT = Dimension(force=1, length=-3)
GRAVITY = Dimension(force=1, mass=-1)
_DIMENSION_NAMES = {
    RATIO: "ratio",
    MASS: "mass",
    WEIGHT: "weight",
    LENGTH: "length",
    AREA: "area",
    VOLUME: "volume",
    DENSITY: "density",
    UNIT_WEIGHT: "unit weight",
}

STANDARD_GRAVITY = Fraction("9.80665")
_FOOT = Fraction("0.3048")
_POUND = Fraction("0.45359237")


class Unit(NamedTuple):
    name: str
    """ASCII, as files spell it."""
    dimension: Dimension
    size: Fraction
    """In kilograms, metres and newtons."""
    is_us: bool = False

    def size_as(self, dimension: Dimension, gravity: Fraction) -> Fraction | None:
        """The unit's size when it measures `dimension`; None if it cannot.

        A mass stands for its weight and a density for its unit weight, and the other way round.
        """
        if dimension == self.dimension:
            return self.size
        if dimension == self.dimension.times(GRAVITY) and self.dimension.mass == 1:
            return self.size * gravity
        if dimension == self.dimension.times(GRAVITY, -1) and self.dimension.force == 1:
            return self.size / gravity
        return None


_SIMPLE: list[tuple[str, Dimension, Fraction | int | str, str]] = [
    ("", RATIO, 1, ""),
    ("%", RATIO, "0.01", "percent pct pc ٪"),
    ("mg", MASS, "1e-6", "milligram"),
    ("g", MASS, "0.001", "gm gr gram gramme gf"),
    ("kg", MASS, 1, "kilo kilogram kilogramme kgf"),
    ("t", MASS, 1000, "tonne tf"),
    ("Mg", MASS, 1000, "megagram"),
    ("lbm", MASS, _POUND, ""),
    ("mN", WEIGHT, "0.001", ""),
    ("N", WEIGHT, 1, "newton"),
    ("kN", WEIGHT, 1000, "kilonewton"),
    ("MN", WEIGHT, 10**6, "meganewton"),
    ("lb", WEIGHT, _POUND * STANDARD_GRAVITY, "lbf pound"),
    ("kip", WEIGHT, 1000 * _POUND * STANDARD_GRAVITY, ""),
    ("L", VOLUME, "0.001", "litre liter lit ltr"),
    ("mL", VOLUME, "1e-6", "millilitre milliliter"),
    ("gal", VOLUME, 231 * (_FOOT / 12) ** 3, "gallon"),
]
_LENGTHS: list[tuple[str, Fraction | int | str, str]] = [
    ("um", "1e-6", "μm micron micrometre micrometer"),
    ("mm", "0.001", "millimetre millimeter"),
    ("cm", "0.01", "centimetre centimeter"),
    ("dm", "0.1", "decimetre decimeter"),
    ("m", 1, "metre meter"),
    ("in", _FOOT / 12, "inch inches"),
    ("ft", _FOOT, "foot feet"),
    ("yd", 3 * _FOOT, "yard"),
]
_US = {"lbm", "lb", "kip", "gal", "in", "ft", "yd"}
_SHORT_FORMS = {"cc": "cm3", "ccm": "cm3", "cum": "m3", "cf": "ft3", "cft": "ft3", "cy": "yd3"}


def _spellings() -> dict[str, Unit]:
    table: dict[str, Unit] = {}
    for name, dimension, size, aliases in _SIMPLE:
        unit = Unit(name, dimension, Fraction(size), name in _US)
        table |= dict.fromkeys([name, *aliases.split()], unit)
    for name, size, aliases in _LENGTHS:
        for power, suffix in enumerate(["", "2", "3"], 1):
            length = Dimension(length=power)
            unit = Unit(name + suffix, length, Fraction(size) ** power, name in _US)
            table |= {word + suffix: unit for word in [name, *aliases.split()]}
    table |= {short: table[name] for short, name in _SHORT_FORMS.items()}
    return {word.lower(): unit for word, unit in table.items()} | table


_UNITS = _spellings()


@lru_cache(maxsize=4096)
def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells (`kN/m³`, `KN m-3`, `gm/cc`, `lb per cubic foot`), or None."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-").strip().rstrip(".")
    text = re.sub(r"\^|\*\*|[(){}\[\]]", "", text)
    text = re.sub(r"(?i)\bper\s*cent\b", "%", text)
    text = re.sub(r"(?i)\s+per\s+|[⁄∕]", "/", text)
    text = re.sub(r"(?i)[\s.·⋅*]*((?:[cdm]?m|ft|in)\s*)-\s*3$", r"/\g<1>3", text)
    if text.lower() == "pcf":
        text = "lb/ft3"
    top, slash, bottom = text.partition("/")
    amount = _simple_unit(top)
    if not slash or amount is None:
        return amount
    volume = _simple_unit(bottom)
    if volume is None or volume.dimension != VOLUME:
        return None
    if amount.name == "mg" and volume.name == "m3":  # Mg/m3 typed without its capital
        amount = _UNITS["Mg"]
    if amount.dimension not in (MASS, WEIGHT, VOLUME):
        return None
    name = f"{amount.name}/{volume.name}"
    return Unit(
        "pcf" if name == "lb/ft3" else name,
        amount.dimension.times(VOLUME, -1),
        amount.size / volume.size,
        amount.is_us,
    )


def _simple_unit(text: str) -> Unit | None:
    text = text.strip()
    power = ""
    if cubic := re.fullmatch(r"(?i)(?:cubic\s*|cu[\s.]+|cu(?=ft))(.+)|(.+?)\s*cubed?", text):
        text, power = cubic[1] or cubic[2], "3"
    word = re.sub(r"[\s.]", "", text)
    singular = word.lower().removesuffix("s") if len(word) > 2 else word
    for spelling in (word, word.lower(), singular):
        if spelling + power in _UNITS:
            return _UNITS[spelling + power]
    return None


def unit_named(name: str) -> Unit:
    """A unit that is known to exist, such as one read from an exam."""
    unit = find_unit(name)
    if unit is None:
        raise KeyError(name)
    return unit


def convert(value: Fraction, source: Unit, target: Unit, gravity: Fraction) -> Fraction | None:
    """`value` in the target unit; None if the two measure different things."""
    size = source.size_as(target.dimension, gravity)
    return None if size is None else value * size / target.size


def pretty_unit(name: str) -> str:
    """`kN/m3` as `kN/m³`."""
    return name.replace("3", "³").replace("2", "²").replace("um", "µm")


def tex_unit(name: str) -> str:
    if name == "%":
        return r"\%"
    return r"\mathrm{" + re.sub(r"([23])", r"^{\1}", name).replace("um", r"\mu m") + "}"


def with_unit(number: str, unit: str) -> str:
    """A printed value and its unit, kept on one line."""
    return f"{number}\u00a0{pretty_unit(unit)}" if unit else number
