"""Gives each answer to one problem its verdict, its points and a reason.

A reason is written for the student, and never gives the key away.
"""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.parser import parse
from soilquiz.core.rounding import plain, to_figures
from soilquiz.exam.model import Exam, Item, Option, Part, Problem, Question, letter
from soilquiz.grade.follow_through import Earlier, follows_from, is_usable
from soilquiz.grade.typed.characters import is_blank
from soilquiz.grade.typed.choice import read_typed_choice
from soilquiz.grade.typed.formula import are_equal, read_typed_formula
from soilquiz.grade.typed.number import TypedNumber, decimal_marks, read_typed_number
from soilquiz.quantities.units import pretty_unit

Verdict = Literal["correct", "follow-through", "mistake", "wrong", "blank", "unreadable"]

WRONG_UNIT = "(wrong unit)"
"""In place of a recognised mistake's id, for a right number with a wrong unit."""

_NOTHING = Decimal(0)
_DIGITS = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,20})?")
_key_formula = lru_cache(maxsize=1024)(parse)


class Mark(NamedTuple):
    part: str
    typed: str
    verdict: Verdict
    points: Decimal
    max_points: Decimal
    reason: str = ""
    mistake: str = ""
    """A key of `Exam.mistakes`, or WRONG_UNIT."""
    value: Decimal | None = None
    """The number that was read, in the part's unit."""
    doubt: str = ""
    """For the lecturer: another reading of the answer would have changed the mark."""


def mark_problem(
    exam: Exam, question: Question, problem: Problem, typed: Mapping[str, str]
) -> list[Mark]:
    """A mark for every part, in order. A part that `typed` lacks is blank."""
    return _Marker(exam, question, problem, typed).marks()


def unreadable(part: Part, typed: str, reason: str) -> Mark:
    return Mark(part.id, typed, "unreadable", _NOTHING, part.points, reason)


def mistake_name(exam: Exam, mistake: str) -> str:
    return "Right number, wrong unit" if mistake == WRONG_UNIT else exam.mistakes[mistake].name


def accepts(item: Item, value: Decimal) -> bool:
    return item.low is not None and item.high is not None and item.low <= value <= item.high


class _Marker:
    def __init__(
        self, exam: Exam, question: Question, problem: Problem, typed: Mapping[str, str]
    ) -> None:
        self.exam, self.question, self.problem, self.typed = exam, question, problem, typed
        self.earlier: dict[str, Earlier] = {}

    def marks(self) -> list[Mark]:
        marks = []
        for index, part in enumerate(self.question.parts):
            text = self.typed.get(part.id, "").strip()
            try:
                marks.append(self._mark(index, part, text))
            except SoilquizError as error:
                marks.append(unreadable(part, text, error.findings[0].cause))
        return marks

    def _mark(self, index: int, part: Part, text: str) -> Mark:
        item = self.problem.items[index]
        # Most answers are plain and right, and need none of the readers.
        if (
            part.kind == "number"
            and _DIGITS.fullmatch(text)
            and accepts(item, value := Decimal(text))
        ):
            self.earlier[part.id] = Earlier(value, True)
            return Mark(part.id, text, "correct", part.points, part.points, "", "", value)
        if len(text) > limits.CELL_CHARACTERS:
            raise SoilquizError("It is far too long to be an answer.")
        if not text[:1].isdigit() and is_blank(text):
            return Mark(part.id, text, "blank", _NOTHING, part.points, "No answer.")
        if part.kind == "choice":
            return self._choice(part, item, text)
        if part.kind == "formula":
            return _formula(part, item, text)
        number = read_typed_number(text, part.unit, self.question.gravity)
        mark = self._number(index, part, text, number)
        if mark.value is not None:
            is_right = mark.verdict == "correct" or accepts(item, mark.value)
            self.earlier[part.id] = Earlier(mark.value, is_right, mark.verdict == "follow-through")
        return mark

    def _number(self, index: int, part: Part, text: str, number: TypedNumber) -> Mark:
        item = self.problem.items[index]
        for value in number.readings:
            if accepts(item, value):
                doubt = self._comma_doubt(text, number, value) if "," in text else ""
                return Mark(
                    part.id, text, "correct", part.points, part.points, "", "", value, doubt
                )
        doubt = ""
        if any(accepts(item, value) for value in number.with_point_as_group):
            if self._decimal_marks() == {","}:
                regrouped = TypedNumber(number.with_point_as_group)
                doubt = "Its point was read as grouping digits, as the other answers use commas."
                return self._number(index, part, text, regrouped)._replace(doubt=doubt)
            doubt = (
                "Its point was read as a decimal point. If it groups digits, the answer is right."
            )
        if len(number.readings) > 1:
            # A near miss of 44 % is no mistake of 4400 %, though that is one of its readings.
            likely = _nearest(number.readings, Decimal(item.answer)), number.readings[0]
            number = number._replace(readings=tuple(dict.fromkeys(likely)))
        mark = (
            self._follow_through(index, part, text, number.readings, number.figures)
            or self._mistake(index, part, text, number)
            or _wrong_number(part, item, text, number)
        )
        return mark._replace(doubt=doubt) if doubt else mark

    def _decimal_marks(self) -> set[str]:
        numeric = [part.id for part in self.question.parts if part.kind == "number"]
        return {mark for id_ in numeric for mark in decimal_marks(self.typed.get(id_, ""))}

    def _comma_doubt(self, text: str, number: TypedNumber, value: Decimal) -> str:
        """1,771 is accepted either way, but a person should see it if it goes against habit."""
        if len(number.readings) < 2 or decimal_marks(text):
            return ""
        is_grouping = value == number.readings[0]
        if self._decimal_marks() != ({","} if is_grouping else {"."}):
            return ""
        meaning = "grouping digits" if is_grouping else "a decimal mark"
        return f"Its comma was read as {meaning}, which makes it right. The other answers differ."

    def _follow_through(
        self, index: int, part: Part, text: str, readings: Sequence[Decimal], figures: int = 0
    ) -> Mark | None:
        for value in readings:
            # An answer in another unit is only as precise as the figures that were typed.
            candidates = [value, to_figures(value, figures)] if figures > 2 else [value]
            if sources := follows_from(
                self.question, self.problem, index, candidates, self.earlier
            ):
                return self._followed(part, text, sources, value)
        return None

    def _followed(
        self, part: Part, text: str, sources: list[str], value: Decimal | None = None
    ) -> Mark:
        named = listed(
            f"({letter(position).lower()}) {source.name or source.id}"
            for position, source in enumerate(self.question.parts)
            if source.id in sources
        )
        reason = f"It follows correctly from your answer to {named}."
        points = part.points * part.credit.follow_through
        return Mark(part.id, text, "follow-through", points, part.points, reason, "", value)

    def _mistake(self, index: int, part: Part, text: str, number: TypedNumber) -> Mark | None:
        """Where both a wrong unit and a recognised mistake fit, the one that earns more."""
        item = self.problem.items[index]
        marks = [
            _wrong_unit(part, text, number, value, part.points)
            for value in number.ignoring_unit
            if accepts(item, value)
        ]
        if not marks and (
            followed := self._follow_through(index, part, text, number.ignoring_unit)
        ):
            mark = _wrong_unit(part, text, number, followed.value, followed.points)
            marks.append(mark._replace(reason=f"{mark.reason} {followed.reason}"))
        marks += [
            self._recognised(part, text, mistake.id, value)
            for value in number.readings
            for mistake in item.mistakes
            if mistake.low <= value <= mistake.high
        ]
        return max(marks, key=lambda mark: mark.points, default=None)

    def _recognised(self, part: Part, text: str, id_: str, value: Decimal | None = None) -> Mark:
        name, reason = self.exam.mistakes[id_].name, self.exam.mistakes[id_].reason
        points = part.points * part.credit.mistake
        return Mark(part.id, text, "mistake", points, part.points, f"{name}. {reason}", id_, value)

    def _choice(self, part: Part, item: Item, text: str) -> Mark:
        picked = read_typed_choice(text, item.options, part.unit, self.question.gravity)
        right = {index for index, option in enumerate(item.options) if option.right}
        if len(picked) > 1 and not part.multiple:
            raise SoilquizError("It picks more than one option, where one was asked for.")
        if picked == right or (not part.multiple and picked <= right):
            return Mark(part.id, text, "correct", part.points, part.points)
        if len(picked) == 1 and self._is_band_of_own_answer(part, item.options[min(picked)]):
            return self._followed(part, text, [part.follows])
        mistakes = [item.options[index].mistake for index in picked - right]
        if len(mistakes) == 1 and mistakes[0] and len(picked) <= len(right):
            return self._recognised(part, text, mistakes[0])
        if not part.multiple:
            reason = "That is not the right option."
        elif picked < right:
            reason = "What you picked is right, but it is not all that is right."
        else:
            reason = "At least one option that you picked is wrong."
        return Mark(part.id, text, "wrong", _NOTHING, part.points, reason)

    def _is_band_of_own_answer(self, part: Part, option: Option) -> bool:
        """Whether the option describes the student's own earlier answer, and that was possible."""
        source = next((each for each in self.question.parts if each.id == part.follows), None)
        earlier = self.earlier.get(part.follows)
        if not (source and earlier and option.band and is_usable(source, earlier)):
            return False
        low, high = option.band
        return (low is None or low <= earlier.value) and (high is None or earlier.value <= high)


def _wrong_unit(
    part: Part, text: str, number: TypedNumber, value: Decimal | None, earned: Decimal
) -> Mark:
    asked = f"is in {pretty_unit(part.unit)}" if part.unit else "has no unit"
    if number.unit == part.unit:
        reason = "Wrong unit. The number is the fraction: multiply it by 100 to give a percentage."
    else:
        reason = f"Wrong unit. The number {asked}, not {pretty_unit(number.unit)}."
    points = earned * part.credit.wrong_unit
    return Mark(part.id, text, "mistake", points, part.points, reason, WRONG_UNIT, value)


def _wrong_number(part: Part, item: Item, text: str, number: TypedNumber) -> Mark:
    # With a slip in the unit as well, later parts were still worked from the number itself.
    values = number.readings + number.ignoring_unit
    value = values[0] if len(values) == 1 else _nearest(values, Decimal(item.answer))
    reason = "It is outside the accepted range."
    if not number.readings:
        reason += f" Also, {pretty_unit(number.unit)} is the wrong kind of unit."
    elif number.unit not in ("", part.unit):
        shown = f"{plain(to_figures(number.readings[0], 4))} {pretty_unit(part.unit)}".strip()
        reason = f"That is {shown}, which is outside the accepted range."
    return Mark(part.id, text, "wrong", _NOTHING, part.points, reason, "", value)


def _nearest(values: Sequence[Decimal], key: Decimal) -> Decimal:
    """By ratio: for a key of 45 %, 0.95 means 95 %."""
    if not key or not all(values):
        return values[0]
    return min(values, key=lambda value: abs(math.log(abs(float(value) / float(key)))))


def _formula(part: Part, item: Item, text: str) -> Mark:
    formula = read_typed_formula(text, part.symbols)
    if formula.other_symbols:
        allowed = listed(symbol.name for symbol in part.symbols)
        reason = f"It uses {listed(formula.other_symbols)}, but only {allowed} may be used."
        return Mark(part.id, text, "wrong", _NOTHING, part.points, reason)
    equal = [are_equal(reading, _key_formula(item.answer)) for reading in formula.readings]
    if not any(equal):
        reason = "It is not algebraically equal to the answer."
        return Mark(part.id, text, "wrong", _NOTHING, part.points, reason)
    doubt = (
        ""
        if all(equal)
        else "What its / divides by is unclear. The reading that is right was taken."
    )
    return Mark(part.id, text, "correct", part.points, part.points, doubt=doubt)
