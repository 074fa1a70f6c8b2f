"""What the templates are given. A sheet's view holds no answer, so no template can print one."""

from decimal import Decimal
from typing import NamedTuple

from soilquiz.core.parser import parse
from soilquiz.core.rounding import plain, to_figures
from soilquiz.core.typeset import TEX, Style, typeset
from soilquiz.exam.model import (
    Exam,
    Figure,
    Formula,
    Header,
    Item,
    Part,
    Problem,
    Question,
    Step,
    Student,
    Variant,
    letter,
)
from soilquiz.render.room import rooms


class Solution(NamedTuple):
    answer: str
    """A number, the right letters, or a formula in TeX."""
    accepted: str
    """Such as `0.708 to 0.722`; empty unless the answer is a number."""
    steps: list[Step]
    right: list[bool]
    """For each option."""
    mistakes: list[str]
    """Each recognised mistake's name, and where it leads."""


class PartView(NamedTuple):
    label: str
    """Such as `(a)`; empty where the question has one part."""
    prompt: str
    kind: str
    points: Decimal
    symbol: str
    unit: str
    hint: str
    """Inline Markdown on the form of the answer: its precision, or the symbols to use."""
    options: list[str]
    room: int
    """For working, in millimetres."""
    solution: Solution | None


class QuestionView(NamedTuple):
    number: int
    id: str
    title: str
    points: Decimal
    text: str
    constants: str
    figures: list[Figure]
    parts: list[PartView]


class Page(NamedTuple):
    """One variant's sheet or key."""

    title: str
    header: Header
    code: str
    student: Student | None
    points: Decimal
    questions: list[QuestionView]
    formulas: list[Formula]


def sheet_view(exam: Exam, variant: Variant, formula_sheet: bool) -> Page:
    return _page(exam, variant, is_key=False, formulas=exam.formulas if formula_sheet else [])


def key_view(exam: Exam, variant: Variant) -> Page:
    return _page(exam, variant, is_key=True, formulas=[])


def part_label(index: int, count: int) -> str:
    return f"({letter(index).lower()})" if count > 1 else ""


def printed_answer(part: Part, item: Item, formulas: Style) -> tuple[str, str]:
    """The answer, and the accepted range if it is a number."""
    if part.kind == "formula":
        symbols = {symbol.name: symbol.tex for symbol in part.symbols}
        return typeset(parse(item.answer), formulas, lambda name: symbols.get(name, name)), ""
    if part.kind == "choice" or item.low is None or item.high is None:
        return item.answer.replace(",", ", "), ""
    return _signed(item.answer), _signed(f"{plain(item.low)} to {plain(item.high)}")


def _signed(number: str) -> str:
    """With a true minus sign, which a hyphen is too short to stand for in print."""
    return number.replace("-", "−")


def _page(exam: Exam, variant: Variant, is_key: bool, formulas: list[Formula]) -> Page:
    by_id = exam.questions_by_id()
    questions = [
        _question(exam, number, by_id[problem.question], problem, is_key)
        for number, problem in enumerate(variant.problems, 1)
    ]
    points = sum((question.points for question in questions), Decimal(0))
    return Page(exam.title, exam.header, variant.code, variant.student, points, questions, formulas)


def _question(
    exam: Exam, number: int, question: Question, problem: Problem, is_key: bool
) -> QuestionView:
    instructions = exam.header.instructions if number == 1 else None
    room = [] if is_key else rooms(question, problem, instructions)
    parts = [
        PartView(
            part_label(index, len(question.parts)),
            item.prompt,
            part.kind,
            part.points,
            part.symbol,
            part.unit,
            _hint(part),
            [option.text for option in item.options],
            0 if is_key else room[index],
            _solution(exam, part, item) if is_key else None,
        )
        for index, (part, item) in enumerate(zip(question.parts, problem.items, strict=True))
    ]
    figures = problem.figures
    if is_key:
        completed = {type(figure) for figure in problem.key_figures}
        figures = [f for f in figures if type(f) not in completed] + problem.key_figures
    return QuestionView(
        number,
        question.id,
        question.title,
        question.points,
        problem.text,
        problem.constants,
        figures,
        parts,
    )


def _hint(part: Part) -> str:
    if part.kind == "choice":
        return "all that apply" if part.multiple else "one letter"
    if part.kind == "formula" and part.symbols:
        return "using only " + ", ".join(f"${symbol.tex}$" for symbol in part.symbols)
    return part.precision


def _solution(exam: Exam, part: Part, item: Item) -> Solution:
    answer, accepted = printed_answer(part, item, TEX)
    right = [option.right for option in item.options]
    return Solution(answer, accepted, item.steps, right, _mistakes(exam, part, item))


def _mistakes(exam: Exam, part: Part, item: Item) -> list[str]:
    outcomes = [(o.mistake, letter(index)) for index, o in enumerate(item.options) if o.mistake]
    if part.kind == "number":
        digits = _leading_digits(Decimal(item.answer))
        for mistake in item.mistakes:
            value = (mistake.low + mistake.high) / 2
            # The key's own digits with the point misplaced need no listing: a marker sees them.
            if abs(_leading_digits(value) - digits) > digits / 500:
                outcomes.append((mistake.id, _signed(plain(to_figures(value, 3)))))
    by_name: dict[str, list[str]] = {}
    for id_, outcome in outcomes:
        by_name.setdefault(exam.mistakes[id_].name, []).append(outcome)
    return [f"{name}\u00a0→\u00a0{' or '.join(found)}" for name, found in by_name.items()]


def _leading_digits(number: Decimal) -> Decimal:
    return number.scaleb(-number.adjusted())
