"""Reads a number, with whatever label, grouping, power of ten and unit a student gave it."""

import re
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.core.expression import Operation, evaluator, names_in
from soilquiz.core.parser import parse
from soilquiz.core.rounding import last_place, read_number, to_decimal, to_figures
from soilquiz.grade.typed.characters import simplified
from soilquiz.quantities.units import (
    AREA,
    RATIO,
    WEIGHT,
    Unit,
    convert,
    find_unit,
    pretty_unit,
    unit_named,
)

_PLAIN = re.compile(r"([0-9]{1,15})(?:([.,])([0-9]{1,20}))? ?(.*)")
_DIGITS = r"[.,]?[0-9](?:[0-9]|[.,' ](?=[0-9]))*(?:\.(?![0-9]))?"
_STATEMENT = re.compile(
    rf"""(?P<sign>[+-]?)\ ?(?P<top>{_DIGITS})
    (?:\ ?/\ ?(?P<bottom>{_DIGITS})
      |\ ?e(?P<exponent>[+-]?[0-9]+)
      |\ ?[x*·]\ ?10\ ?(?:\^|\*\*)\ ?[({{]?(?P<power>[+-]?[0-9]+)[)}}]?
    )?\ ?(?P<unit>.*)""",
    re.VERBOSE | re.IGNORECASE,
)
_MONTH = "jan|feb|mar|mär|mrz|apr|abr|may|mai|jun|jul|aug|ago|sep|oct|okt|nov|dec|dez|dic|ene"
_DATE = re.compile(
    rf"""(?:\d{{1,2}}[-./\ ]+(?:{_MONTH})[a-z]*\.?(?:[-./\ ]+\d{{2,4}})?
      |(?:{_MONTH})[a-z]*[-./\ ]+\d{{1,4}}
      |\d{{4}}([-./])\d\d?\1\d\d?
      |\d\d?([-./])\d\d?\2(?:\d\d){{1,2}}
    )(?:[T\ ]\d\d?:.*)?
    |\d+:\d\d(?::\d\d)?(?:\ ?[ap]m)?""",
    re.VERBOSE | re.IGNORECASE,
)
_ABOUT = re.compile(r"(?i)^(?:about|around|roughly|approx(?:imately|\.)?|ca\.?) ?")
_EQUALS = re.compile(r"(?i)=>|->|[=≈~→]+|:(?! ?[0-9]+$)|(?<![0-9]):|\b(?:is|i\.e\.)(?!\w)")
_RESTATED = re.compile(r"(.*[0-9][^()]*?) ?\(([-+.,]?[0-9][^()]*)\)")
_LONE_NUMBER = re.compile(r"(?<![\w^])[0-9]")
_NO_UNIT = re.compile(r"(?i)[(\[]?(?:-|no units?|unitless|dimensionless)?[)\]]?")
_PRESSURES = {"pa", "kpa", "mpa", "psf", "psi", "ksf", "tsf"}
_GROUPED = {
    # Threes, or the Indian twos and a three.
    mark: re.compile(
        rf"[1-9][0-9]{{0,2}}(?:\{mark}[0-9]{{3}})+|[1-9][0-9]?(?:\{mark}[0-9]{{2}})+\{mark}[0-9]{{3}}"
    )
    for mark in ",.' "
}
_EXACT = Context(prec=100)
_SIGNS = "+-*/^·"
_WORKING_SLACK = Fraction(1, 50)
_TWO_NUMBERS = "It holds more than one number."
_NOT_A_NUMBER = "It is not a number."


class TypedNumber(NamedTuple):
    readings: tuple[Decimal, ...]
    """What it may mean, in the part's unit. Empty if its unit measures something else."""
    ignoring_unit: tuple[Decimal, ...] = ()
    """What it would mean without its unit, when that is not the part's own."""
    unit: str = ""
    with_point_as_group: tuple[Decimal, ...] = ()
    """What 1.771 would mean from someone who writes 1771 so."""
    figures: int = 0
    """How many significant figures were typed; 0 unless a conversion has changed the digits."""


class _Statement(NamedTuple):
    numbers: tuple[Decimal, ...]
    unit: Unit | None = None
    point_as_group: tuple[Decimal, ...] = ()


def read_typed_number(text: str, unit: str, gravity: Decimal) -> TypedNumber:
    """`unit` is the one that was asked for, and `gravity` turns a density into a unit weight."""
    if statement := _plain_statement(text, unit):
        return _in_unit(statement, unit, gravity)
    if len(text) > limits.ANSWER_CHARACTERS:
        raise SoilquizError(f"It is longer than {limits.ANSWER_CHARACTERS} characters.")
    answers = [_in_unit(statement, unit, gravity) for statement in _statements(simplified(text))]
    if len(answers) == 1:
        return answers[0]
    # The same answer may be given twice, as in 0.453 = 45.3 %. Only the most precise is marked.
    if not all(answer.readings for answer in answers):
        raise SoilquizError(_TWO_NUMBERS)
    best = max(reversed(answers), key=lambda answer: _figures(answer, answer.readings[0]))
    agreed = [r for r in best.readings if all(_agrees(best, r, other) for other in answers)]
    if not agreed:
        raise SoilquizError(_TWO_NUMBERS)
    return (
        answers[-1]
        if answers[-1].readings == best.readings
        else best._replace(readings=tuple(agreed))
    )


def _plain_statement(text: str, unit: str) -> _Statement | None:
    """A short cut for most answers: digits with one meaning, and at most the unit asked for."""
    found = _PLAIN.fullmatch(text)
    if found is None:
        return None
    whole, mark, decimals, rest = found.groups("")
    may_be_grouped = len(decimals) == 3 and whole[0] != "0" and len(whole) < 4
    if (rest and rest not in (unit, pretty_unit(unit))) or (may_be_grouped and mark == ","):
        return None
    grouped = (Decimal(whole + decimals),) if may_be_grouped else ()
    return _Statement(
        (Decimal(f"{whole}.{decimals}"),), _typed_unit(unit) if rest else None, grouped
    )


def _statements(text: str) -> list[_Statement]:
    if _DATE.fullmatch(text):
        raise SoilquizError("It is a date or a time: a spreadsheet may have changed it.")
    text = text.strip("'\"$").rstrip(".,;?! ")
    if (restated := _RESTATED.fullmatch(text)) and restated[1][-1] not in _SIGNS:
        text = f"{restated[1]}={restated[2]}"
    return [statement for side in re.split(r"(?i)\bor\b", text) for statement in _chain(side)]


def _chain(text: str) -> list[_Statement]:
    """The numbers in `label = formula = working = answer`."""
    *before, last = [_ABOUT.sub("", piece.strip()) for piece in _EQUALS.split(text)]
    if re.search(r"(?i)[<>≤≥≠!±]|\bnot\b", " ".join([*before, last])):
        raise SoilquizError("It gives a bound or a range, not one number.")
    answer = _statement(last)
    numeric = [piece for piece in before if _LONE_NUMBER.search(piece)]
    return [*(_statement(piece) for piece in numeric if not _is_working(piece, answer)), answer]


def _is_working(text: str, answer: _Statement) -> bool:
    """Whether it is a formula, or arithmetic that gives about the answer's digits."""
    if re.match(r"\(*[^\W\d]", text):
        return any(sign in text for sign in _SIGNS)
    formula = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text).replace("%", "/100")
    formula = re.sub(r"(?<=[0-9)]) ?(?:[x·] ?|(?=\())", "*", formula)
    try:
        tree = parse(formula)
        if names_in(tree) or not isinstance(tree, Operation):
            return bool(names_in(tree))
        result = evaluator(tree, Fraction)({})
        return any(
            abs(result * Fraction(10) ** power / Fraction(number) - 1) < _WORKING_SLACK
            for number in answer.numbers
            for power in (0, 2, 3, -3, 6, -6)
        )
    except (SoilquizError, ArithmeticError):
        return False


def _statement(text: str) -> _Statement:
    text = re.sub(r"(?<=[0-9])·(?=[0-9])(?!10 ?[\^*])|(?<=^0)\. (?=[0-9])", ".", text)
    text = re.sub(
        r"^\((.*)\)$|^%(.*)$", lambda found: found[1] or f"{found[2] or ''}%", text
    ).strip()
    found = _STATEMENT.fullmatch(text)
    if found is None:
        raise SoilquizError(_NOT_A_NUMBER)
    unit = _typed_unit(found["unit"])
    numbers = _numbers(found["top"])
    exponent = found["exponent"] or found["power"]
    grouped = []
    if found["bottom"]:
        numbers = [to_decimal(_fraction(numbers[0], _numbers(found["bottom"])[0]))]
    elif exponent:
        if len(exponent) > 4 or abs(int(exponent)) > limits.NUMBER_EXPONENT:
            raise SoilquizError("Its power of ten is out of range.")
        numbers = [_shifted(number, int(exponent)) for number in numbers[:1]]
    elif found["top"].count(".") == 1 and _GROUPED["."].fullmatch(found["top"]):
        grouped = [_shifted(numbers[0], 3)]
    if found["sign"] == "-":
        numbers, grouped = [number.copy_negate() for number in numbers], []
    return _Statement(tuple(numbers), unit, tuple(grouped))


def _fraction(top: Decimal, bottom: Decimal) -> Fraction:
    if not bottom:
        raise SoilquizError("It divides by zero.")
    return Fraction(top) / Fraction(bottom)


def _numbers(digits: str) -> list[Decimal]:
    """Each way to read the marks among the digits. A lone point is always a decimal point."""
    digits = digits.removesuffix(".")
    spellings = []
    for point in ".,":
        whole, _, decimals = digits.partition(point)
        if decimals and not re.fullmatch(r"[0-9]+|(?:[0-9]{3} )+[0-9]{1,3}", decimals):
            continue
        mark = whole.strip("0123456789")[:1]
        is_lone_point = mark == "." and whole.count(".") == 1 and not decimals
        if not mark or (_GROUPED[mark].fullmatch(whole) and not is_lone_point):
            spellings.append(re.sub(r"[^0-9]", "", whole) + "." + decimals.replace(" ", ""))
    numbers = [read_number(spelling) for spelling in dict.fromkeys(spellings)]
    if not numbers:
        raise SoilquizError(
            _TWO_NUMBERS if " " in digits else "Its points or commas make no number."
        )
    if None in numbers:
        raise SoilquizError("It has too many digits.")
    return [number for number in numbers if number is not None]


@lru_cache(maxsize=1024)
def _typed_unit(text: str) -> Unit | None:
    """Also knows units that no question asks for, such as kN/m2: they are wrong, not unreadable."""
    if _NO_UNIT.fullmatch(text):
        return None
    if unit := find_unit(text):
        return unit if unit.name else None
    if text.lower() in _PRESSURES:
        return Unit(text, WEIGHT.times(AREA, -1), Fraction(1))
    top, _, bottom = (find_unit(piece) for piece in text.partition("/"))
    if top and bottom and top.name and bottom.name:
        dimension = top.dimension.times(bottom.dimension, -1)
        return Unit(f"{top.name}/{bottom.name}", dimension, top.size / bottom.size)
    if _LONE_NUMBER.search(text) or text[0] in _SIGNS:
        is_sum = text[0] in _SIGNS and text[0] != "-"
        raise SoilquizError("It is a calculation, not one number." if is_sum else _TWO_NUMBERS)
    raise SoilquizError(f"'{text[:40]}' is not a known unit.")


def _in_unit(statement: _Statement, unit: str, gravity: Decimal) -> TypedNumber:
    numbers, typed_unit, grouped = statement
    # A percentage may be given as a fraction.
    bare = (*numbers, *[_shifted(number, 2) for number in numbers]) if unit == "%" else numbers
    if typed_unit is None:
        return TypedNumber(bare, (), "", () if unit == "%" else grouped)
    if typed_unit.name == unit:
        return TypedNumber(numbers, bare[len(numbers) :], unit, () if unit == "%" else grouped)
    factor = _factor(typed_unit, unit, gravity)
    if factor is None:
        return TypedNumber((), bare, typed_unit.name)
    readings, figures = _scaled(numbers, factor)
    is_ratio = typed_unit.dimension == RATIO
    return TypedNumber(
        readings,
        tuple(number for number in bare if number not in readings),
        typed_unit.name,
        () if is_ratio else _scaled(grouped, factor)[0],
        figures,
    )


@lru_cache(maxsize=1024)
def _factor(typed: Unit, asked: str, gravity: Decimal) -> Fraction | None:
    return convert(Fraction(1), typed, unit_named(asked), Fraction(gravity))


def _scaled(numbers: tuple[Decimal, ...], factor: Fraction) -> tuple[tuple[Decimal, ...], int]:
    power = to_decimal(factor).adjusted()
    if not numbers or factor == Fraction(10) ** power:
        return tuple(_shifted(number, power) for number in numbers), 0
    products = tuple(to_decimal(Fraction(number) * factor) for number in numbers)
    return products, len(numbers[0].as_tuple().digits)


def _shifted(number: Decimal, power: int) -> Decimal:
    """Times a power of ten, with the same digits."""
    return number.scaleb(power, _EXACT)


def _figures(answer: TypedNumber, reading: Decimal) -> int:
    return answer.figures or len(reading.as_tuple().digits)


def _agrees(best: TypedNumber, reading: Decimal, other: TypedNumber) -> bool:
    """Whether the two could be roundings of one number, each to at least two figures."""

    def rounding(answer: TypedNumber, value: Decimal) -> Decimal:
        figures = min(max(_figures(answer, value), 2), limits.NUMBER_DIGITS)
        spread = last_place(to_figures(value, figures)) / 2 if value else Decimal(0)
        return 2 * spread if answer.figures else spread

    return any(
        value == reading or abs(value - reading) < rounding(best, reading) + rounding(other, value)
        for value in other.readings
    )


def decimal_marks(text: str) -> set[str]:
    """The decimal marks that the text plainly uses: not those that could be grouping digits."""
    plain = r"(?<![\d.,])(?:0?([.,])\d+|\d+([.,])(?:\d\d?|\d{4,}))(?![.,]?\d)"
    return {
        first or second for first, second in re.findall(plain, text[: limits.ANSWER_CHARACTERS])
    }
