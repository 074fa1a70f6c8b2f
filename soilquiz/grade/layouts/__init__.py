"""Recognises the layout of a file of answers and reads it."""

from pathlib import Path

from soilquiz.exam.model import Exam
from soilquiz.grade.layouts.canvas import is_canvas, read_canvas
from soilquiz.grade.layouts.headings import VARIANT_HEADINGS, PartHeadings
from soilquiz.grade.layouts.long import LONG_HEADINGS, is_long, read_long
from soilquiz.grade.layouts.moodle import RESPONSE_HEADING, is_moodle, read_moodle
from soilquiz.grade.layouts.submission import Sitting
from soilquiz.grade.layouts.wide import read_wide
from soilquiz.tables.people import is_person_heading
from soilquiz.tables.reading import heading_key, read_table

_OTHER_HEADINGS = frozenset(map(heading_key, [*VARIANT_HEADINGS, *LONG_HEADINGS]))


def read_sitting(exam: Exam, path: Path) -> Sitting:
    parts = PartHeadings(exam)

    def is_heading(cell: str) -> bool:
        is_fixed = is_person_heading(cell) or heading_key(cell) in _OTHER_HEADINGS
        return bool(is_fixed or RESPONSE_HEADING.fullmatch(cell) or parts.candidates(cell))

    table = read_table(path, lambda cells: sum(map(is_heading, cells[:500])))
    if is_canvas(table):
        sitting = read_canvas(exam, table)
    elif columns := parts.columns(table):
        sitting = read_wide(exam, table, columns)
    elif is_long(table):
        sitting = read_long(exam, table)
    elif is_moodle(table):
        sitting = read_moodle(exam, table)
    else:
        raise table.error(
            f"no column names a part of this exam (found: {table.shown_header()}).",
            f"Check that the file belongs to this exam. Head each part's column as answers.csv "
            f"does, such as '{next(iter(parts.exact))}', or use the columns student, question, "
            "part and answer.",
        )
    sitting.notes[:0] = dict.fromkeys(table.notes)
    return sitting
