"""Scores as Moodle's and Canvas's gradebooks import them.

Absent students have no row, because an empty cell erases a grade in Moodle.
"""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from soilquiz.core.rounding import to_places
from soilquiz.exam.model import Student
from soilquiz.grade.outputs.lists import shown
from soilquiz.grade.scripts import Script
from soilquiz.grade.statistics import counted
from soilquiz.tables.people import CANVAS_IDENTITY
from soilquiz.tables.writing import write_csv

MOODLE_FILE = "gradebook-moodle.csv"
CANVAS_FILE = "gradebook-canvas.csv"
# Canvas drops a column whose heading reads like one of its own totals.
_CANVAS_TOTAL = re.compile(r"(?i)\b(current|final|override) (score|grade|points|status)")


def common_maximum(scripts: Sequence[Script]) -> Decimal:
    maxima = Counter(script.max_points for script in counted(scripts))
    return max(maxima, key=lambda most: (maxima[most], most), default=Decimal(0))


def write_gradebooks(folder: Path, title: str, scripts: Sequence[Script]) -> None:
    """A gradebook has one maximum, so a student who was excused a part is scaled to it."""
    out_of = common_maximum(scripts)
    graded = [
        (script.student, _scaled(script, out_of))
        for script in counted(scripts)
        if script.is_identified
    ]
    title = " ".join(title.split()) or "Exam"
    moodle = [(_moodle_identity(student), points) for student, points in graded]
    headings = [
        heading
        for heading in ("ID number", "Username", "Email address")
        if any(identity[heading] for identity, _ in moodle)
    ] or ["ID number"]
    write_csv(
        folder / MOODLE_FILE,
        [*headings, title],
        ([*(identity[heading] for heading in headings), points] for identity, points in moodle),
    )
    points_possible = ["Points Possible", *[""] * (len(CANVAS_IDENTITY) - 1), shown(out_of)]
    write_csv(
        folder / CANVAS_FILE,
        [*CANVAS_IDENTITY, _CANVAS_TOTAL.sub(r"\1-\2", title)],
        [points_possible, *([*_canvas_identity(student), points] for student, points in graded)],
    )


def _scaled(script: Script, out_of: Decimal) -> str:
    if script.max_points == out_of:
        return shown(script.points)
    return shown(to_places(script.points * out_of / script.max_points, 2))


def _own_id(student: Student) -> str:
    """Empty if an email address or a name stands in for it."""
    return "" if "@" in student.id or student.id == student.name else student.id


def _email(student: Student) -> str:
    return student.email or (student.id if "@" in student.id else "")


def _moodle_identity(student: Student) -> dict[str, str]:
    username = student.identity.get("Username", "")
    return {
        "ID number": student.identity.get("ID number", "" if username else _own_id(student)),
        "Username": username,
        "Email address": _email(student),
    }


def _canvas_identity(student: Student) -> list[str]:
    guesses = {"Student": student.name or student.id}
    if not student.identity.get("ID"):
        guesses |= {"SIS User ID": _own_id(student), "SIS Login ID": _email(student)}
    return [student.identity.get(name) or guesses.get(name, "") for name in CANVAS_IDENTITY]
