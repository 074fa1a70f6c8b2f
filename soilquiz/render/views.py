"""What the templates are given. A sheet's view holds no answer, so no template can print one."""

from decimal import Decimal
from typing import NamedTuple

from soilquiz.core.parser import parse
from soilquiz.core.rounding import plain
from soilquiz.core.typeset import TEX, typeset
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

_LEAST_ROOM, _ROOM_PER_STEP, _MOST_ROOM = 6, 9, 70
_CHOICE_ROOM, _FORMULA_ROOM = 14, 24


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


def interval(low: Decimal | None, high: Decimal | None) -> str:
    if low is None or high is None:
        return ""
    return signed(plain(low) if low == high else f"{plain(low)} to {plain(high)}")


def signed(number: str) -> str:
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
            _room(part, item, problem),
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
        return "every letter that applies" if part.multiple else "one letter"
    if part.kind == "formula" and part.symbols:
        return "using only " + ", ".join(f"${symbol.tex}$" for symbol in part.symbols)
    return part.precision


def _room(part: Part, item: Item, problem: Problem) -> int:
    if part.kind == "formula":
        return _FORMULA_ROOM
    if part.kind == "choice":
        # Not from the steps: how many there are may depend on which option is right.
        return _CHOICE_ROOM if any(not given.constant for given in problem.givens) else 0
    lines = sum(bool(step.numbers) + len(step.algebra) for step in item.steps)
    return min(_LEAST_ROOM + _ROOM_PER_STEP * max(lines, 1), _MOST_ROOM)


def _leads_to(exam: Exam, mistake: str, answer: str) -> str:
    return exam.mistakes[mistake].name + f" → {answer}".replace(" ", "\u00a0")


def _solution(exam: Exam, part: Part, item: Item) -> Solution:
    mistakes = [_leads_to(exam, m.id, interval(m.low, m.high)) for m in item.mistakes]
    if part.kind == "choice":
        answer = item.answer.replace(",", ", ")
        mistakes = [
            _leads_to(exam, option.mistake, letter(index))
            for index, option in enumerate(item.options)
            if option.mistake
        ]
    elif part.kind == "formula":
        symbols = {symbol.name: symbol.tex for symbol in part.symbols}
        answer = typeset(parse(item.answer), TEX, lambda name: symbols.get(name, name))
    else:
        answer = signed(item.answer)
    accepted = interval(item.low, item.high) if part.kind == "number" else ""
    return Solution(answer, accepted, item.steps, [o.right for o in item.options], mistakes)
