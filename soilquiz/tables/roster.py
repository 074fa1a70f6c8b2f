"""Reads a class list as Moodle, Canvas or a registrar gives it."""

import re
from collections.abc import Callable
from pathlib import Path

from soilquiz.core.errors import Finding, SoilquizError, did_you_mean
from soilquiz.exam.model import Student
from soilquiz.tables.people import (
    find_person_columns,
    is_person_heading,
    is_summary,
    is_test_student,
)
from soilquiz.tables.reading import Row, Table, heading_key, read_table

_ROUNDED_BY_EXCEL = re.compile(r"\d[.,]\d+E\+\d\d")
_MOST_FINDINGS = 20


def read_roster(
    path: str | Path,
    *,
    id_column: str | None = None,
    name_column: str | None = None,
    email_column: str | None = None,
    warn: Callable[[str], object] = lambda _: None,
) -> list[Student]:
    """The students in file order. One with no id is known by email address, or else by name.

    `warn` is told of anything that had to be assumed, such as an encoding.
    """
    chosen = {heading_key(name) for name in (id_column, name_column, email_column) if name}

    def score(cells: list[str]) -> int:
        return sum(is_person_heading(cell) or heading_key(cell) in chosen for cell in cells)

    table = read_table(Path(path), score)
    columns = find_person_columns(table)
    if id_column:
        columns.ids = [_named_column(table, id_column)]
    if name_column:
        columns.names = [_named_column(table, name_column)]
    if email_column:
        columns.email = _named_column(table, email_column)
    if not score(table.header) and not (columns.email and "@" not in table.header[columns.email]):
        raise table.error(
            f"no heading names an id, a name or an email (found: {table.shown_header()}).",
            "Add a row of headings such as 'id, name, email', or name a column with --id-column.",
        )
    people = [(row, columns.read(row)) for row in table.rows if not is_summary(row)]
    people = [(row, student) for row, student in people if not is_test_student(student)]
    _check(table, people)
    for note in dict.fromkeys(table.notes):
        warn(note)
    return [student for _, student in people]


def _named_column(table: Table, name: str) -> int:
    column = table.header.index(name) if name in table.header else table.column([name])
    if column is None:
        raise table.error(
            f"there is no column '{name}'.",
            did_you_mean(name, table.header, f"The columns are: {table.shown_header()}."),
        )
    return column


def _check(table: Table, people: list[tuple[Row, Student]]) -> None:
    if not people:
        raise table.error("the roster has no students.", "Add a row for each under the headings.")
    findings = []
    first_lines: dict[str, int] = {}
    for row, student in people:
        if row.shifted:
            cause = "this row has more cells than the header."
            cure = "Put quotes round a name that holds a comma, or give each column a heading."
        elif not student.id:
            cause, cure = "this row has no id, email or name.", "Fill one in, or delete the row."
        elif _ROUNDED_BY_EXCEL.fullmatch(student.id):
            cause = f"a spreadsheet has rounded this id to {student.id}."
            cure = "Download the list again, and use it without saving it from Excel."
        elif (first := first_lines.get(student.id.casefold())) is not None:
            cause = f"rows {first} and {row.line} have the same id, '{student.id}'."
            cure = "Delete one, or choose a column that tells them apart with --id-column."
        else:
            first_lines[student.id.casefold()] = row.line
            continue
        findings.append(Finding(cause, cure, str(table.path), row.line))
    if findings:
        raise SoilquizError.of(findings[:_MOST_FINDINGS])
