"""What an LMS export and the marking of that LMS's download must agree on.

Every part is asked. Gap or blank number k (from 1) of a stem tagged with no part is
`question.parts[k - 1]`. Options keep their printed order and start with their letter. No LMS can
compare formulas, so a formula part is asked as a choice among `formula_choices`.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from hashlib import sha256
from itertools import combinations
from typing import NamedTuple

from soilquiz.core.errors import SoilquizError
from soilquiz.core.expression import evaluator, names_in
from soilquiz.core.parser import parse
from soilquiz.core.rounding import to_decimal, to_places
from soilquiz.exam.model import Item, Part, letter
from soilquiz.quantities.units import pretty_unit, unit_named

CANVAS_PLACES = 4
_CANVAS_SMALLEST_KEY = Decimal("0.1")  # Below this, four decimals hold under four figures.
_SMALLER_UNITS = {
    "": ["%"],
    "m3": ["cm3", "mm3"],
    "L": ["mL"],
    "cm3": ["mm3"],
    "yd3": ["ft3", "in3"],
    "ft3": ["in3"],
    "m2": ["cm2", "mm2"],
    "ft2": ["in2"],
    "m": ["mm", "um"],
    "cm": ["mm", "um"],
    "mm": ["um"],
    "ft": ["in"],
    "t": ["kg", "g"],
    "Mg": ["kg", "g"],
    "kg": ["g", "mg"],
    "g": ["mg"],
    "MN": ["kN", "N"],
    "kN": ["N", "mN"],
    "N": ["mN"],
    "kip": ["lb"],
    "kN/m3": ["N/m3"],
    "g/cm3": ["kg/m3"],
}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

_FORMULA_CHOICES = 4
_OPPOSITE = {"+": "-", "-": "+", "*": "/", "/": "*"}
_OPERATOR = re.compile(r"(?<![0-9.][eE])[+-]|(?<!\*)\*(?!\*)|/")
_PICKED = re.compile(r"(?:^|; |(?<!\\),)\s*([A-Z])\.\s")


class CanvasUnit(NamedTuple):
    label: str
    """As printed beside the box."""
    factor: Decimal
    """A number typed in Canvas, divided by this, is in the part's own unit."""


def canvas_unit(part: Part, item: Item) -> CanvasUnit:
    """The unit of a Canvas numerical item, whose box keeps four decimals.

    It applies to items of one part only: blanks are text, and keep the part's unit.
    """
    key = Decimal(item.answer)
    for unit in _units_from(part.unit):
        scaled = key * unit.factor
        kept = to_places(scaled, CANVAS_PLACES) / unit.factor
        is_accepted = item.low is None or item.high is None or item.low <= kept <= item.high
        if is_accepted and not 0 < abs(scaled) < _CANVAS_SMALLEST_KEY:
            break
    return unit


def _units_from(name: str) -> Iterator[CanvasUnit]:
    yield CanvasUnit(pretty_unit(name), Decimal(1))
    for smaller in _SMALLER_UNITS.get(name, []):
        factor = to_decimal(unit_named(name).size / unit_named(smaller).size)
        yield CanvasUnit(pretty_unit(smaller), factor)
    for power in range(3, 40, 3):
        label = f"× 10⁻{str(power).translate(_SUPERSCRIPTS)} {pretty_unit(name)}"
        yield CanvasUnit(label.strip(), Decimal(10**power))


def option_label(index: int) -> str:
    """What starts an option. A download holds an option's flattened text, never its position."""
    return f"{letter(index)}. "


def typed_answer(code: str, part: Part, item: Item, response: str) -> str:
    """A downloaded response to one part of variant `code`, as it would be typed on paper.

    Picked options become their letters, and a picked formula becomes that formula.
    """
    if part.kind == "number":
        return response
    letters = ",".join(_PICKED.findall(response)) or response.strip()
    if part.kind == "choice":
        return letters
    formulas = {letter(i): formula for i, formula in enumerate(formula_choices(code, item))}
    return formulas.get(letters.upper(), response)


def formula_choices(code: str, item: Item) -> list[str]:
    """`item.answer` and three formulas that differ from it, in the order variant `code` shows."""
    return sorted(
        _rivals(item.answer), key=lambda formula: _scrambled(f"{code} {item.part} {formula}")
    )


def _scrambled(text: str) -> int:
    return int.from_bytes(sha256(text.encode()).digest()[:8])


@lru_cache(maxsize=1024)
def _rivals(key: str) -> tuple[str, ...]:
    """Two slips and both together, so that the key is not the one that most resembles the rest."""
    parse(key)  # A rival that cannot be read is skipped, but the key must not be.
    places = sorted(
        (found.start() for found in _OPERATOR.finditer(key)),
        # A wrong sign or a bracket on the wrong side of the line keeps the dimensions plausible.
        key=lambda at: (key[at] in "*/", not key[at + 1 :].lstrip().startswith("(")),
    )[:8]
    squares = [
        [key, _flipped(key, first), _flipped(key, second), _flipped(key, first, second)]
        for first, second in combinations(places, 2)
    ]
    squares += [[key, _flipped(key, at), f"1/({key})", f"1/({_flipped(key, at)})"] for at in places]
    for square in squares:
        if len(_distinct(square)) == _FORMULA_CHOICES:
            return tuple(square)
    others = [f"{before}({key})" for before in ("1/", "1 - ", "1 + ", "2*", "2 + ", "3 + ")]
    return tuple(_distinct([key, *others])[:_FORMULA_CHOICES])


def _flipped(formula: str, *places: int) -> str:
    return "".join(_OPPOSITE[sign] if at in places else sign for at, sign in enumerate(formula))


def _distinct(formulas: list[str]) -> list[str]:
    """The readable formulas that are not algebraically equal to an earlier one."""
    by_values: dict[tuple[str, ...], str] = {}
    for formula in formulas:
        try:
            by_values.setdefault(tuple(_sample_values(formula)), formula)
        except SoilquizError:
            continue
    return list(by_values.values())


def _sample_values(formula: str) -> Iterator[str]:
    tree = parse(formula)
    evaluate = evaluator(tree, Decimal)
    for point in range(8):
        values = {
            name: Decimal(_scrambled(f"{name} {point}") % 29_989 + 1).scaleb(-4)
            for name in names_in(tree)
        }
        try:
            yield f"{to_places(evaluate(values), 12):f}"
        except ArithmeticError:
            yield "none"
