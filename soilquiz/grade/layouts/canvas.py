"""Canvas's Student Analysis: two columns, answer and score, for each variant that anyone drew."""

import re
from itertools import combinations, islice

from soilquiz.exam.lms import canvas_unit
from soilquiz.exam.model import Exam, Student
from soilquiz.grade.layouts.headings import attempt_order
from soilquiz.grade.layouts.submission import SHIFTED, Answers, Sitting, Submission
from soilquiz.grade.layouts.tags import Tagged, Tags, has_tag
from soilquiz.grade.marking import mark_problem
from soilquiz.tables.people import is_test_student
from soilquiz.tables.reading import Row, Table, cell_at, heading_key

_UNESCAPED_COMMA = re.compile(r"(?<!\\),")
_MOST_PLACINGS = 500
_UNPLACED = "Canvas's download does not say which blanks were filled. It has: {}"


def is_canvas(table: Table) -> bool:
    return any(map(has_tag, table.header))


def read_canvas(exam: Exam, table: Table) -> Sitting:
    tags = Tags(exam)
    stems = [
        (column, tagged)
        for column, heading in enumerate(table.header)
        if has_tag(heading) and (tagged := tags.read(heading))
    ]
    sis_id = 2 if "sis" in heading_key("".join(table.header[2:3]))[:12] else None
    section = table.column(["section"])
    submissions = []
    for row, order in zip(table.rows, attempt_order(table), strict=True):
        who = _student(row, sis_id, section)
        if is_test_student(who):
            continue
        by_problem: dict[tuple[str, str], Answers] = {}
        for column, tagged in stems:
            # A question that was drawn and left blank still has its score.
            if row.cells[column] or any(row.cells[column + 1 : column + 2]):
                answers = _answers(exam, tagged, row.cells[column])
                known = by_problem.setdefault((answers.code, answers.question), answers)
                known.typed |= answers.typed
                if row.shifted:
                    known.garbled = dict.fromkeys(known.typed, SHIFTED)
        drawn = list(by_problem.values())
        submissions.append(Submission(who, row.line, drawn, shifted=row.shifted, order=order))
    return Sitting("Canvas's Student Analysis", submissions, tags.finish(table, submissions))


def _student(row: Row, sis_id: int | None, section: int | None) -> Student:
    """The first columns are always name and id, whatever the language of their headings."""
    name, id_ = [*row.cells, ""][:2]
    sis = cell_at(row, sis_id)
    identity = {"Student": name, "ID": id_, "SIS User ID": sis, "Section": cell_at(row, section)}
    return Student(sis or id_ or name, name, identity=identity)


def _answers(exam: Exam, tagged: Tagged, response: str) -> Answers:
    if tagged.is_one_part:
        part, item = tagged.part(tagged.parts[0])
        if item and part.kind == "number" and response[-1:].isdigit():
            unit = canvas_unit(part, item)
            response = response if unit.factor == 1 else f"{response} {unit.label}"
        return Answers(
            tagged.question.id, tagged.as_typed({tagged.parts[0]: response}), tagged.code
        )
    blanks = [blank.replace("\\,", ",") for blank in _UNESCAPED_COMMA.split(response)]
    if len(blanks) == len(tagged.parts) or not any(blanks):
        return Answers(tagged.question.id, tagged.as_typed(dict(enumerate(blanks))), tagged.code)
    if typed := _placed(exam, tagged, blanks):
        return Answers(tagged.question.id, typed, tagged.code)
    typed = tagged.as_typed({})
    garbled = dict.fromkeys(typed, _UNPLACED.format(response[:200]))
    return Answers(tagged.question.id, typed, tagged.code, garbled)


def _placed(exam: Exam, tagged: Tagged, blanks: list[str]) -> dict[str, str] | None:
    """Canvas may leave empty blanks out. The rest are placed if just one way fits them all."""
    placings = list(islice(combinations(tagged.parts, len(blanks)), _MOST_PLACINGS + 1))
    if tagged.problem is None or len(placings) > _MOST_PLACINGS:
        return None
    fitting = []
    for places in placings:
        typed = tagged.as_typed(dict(zip(places, blanks, strict=True)))
        marks = mark_problem(exam, tagged.question, tagged.problem, typed)
        if not any(mark.verdict in ("wrong", "unreadable") for mark in marks):
            fitting.append(typed)
    return fitting[0] if len(fitting) == 1 else None
