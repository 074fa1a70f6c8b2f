"""What in a class list is not as it seems: labels among the students, and columns left unused."""

import re
from collections import Counter
from collections.abc import Iterator

from soilquiz.tables import person_headings as headings
from soilquiz.tables.people import PersonColumns
from soilquiz.tables.reading import Row, Table

_GROUP_LABEL = re.compile(
    r"(?i)\W*(?:(?:lab|tutorial|\w+day) )?(?:section|sec|group|grp|batch|class|cohort|division|lab"
    r"|tutorial|team|page|secci[oó]n|grupo|comisi[oó]n|paralelo|turma|turno|groupe|gruppe|gruppo"
    r"|sezione|groep|grupa|группа|şube)\b[ .:#-]+\S.*"
)
_ID_WORD = re.compile(r"(?i)\b(?:id|uid|matri\w+|reg|roll|index|c[oó]digo|student \w+)\b")
_NAME_WORD = re.compile(r"(?i)name|\bnom|apel|cognom|initials")
_NOT_THE_STUDENTS = re.compile(
    r"(?i)section|group|course|program|class|advis|tutor|father|mother|parent|guardian|user|login"
    r"|integration|phone|mobile|tel[eé.]|\btel\b|date|birth|sortable|score|grade|total|points"
    r"|download|access"
)
_ID_CELL = re.compile(r"(?=(?:.*[0-9]){3})[A-Za-z0-9][A-Za-z0-9/-]{2,19}")
_DATE = re.compile(r"\d+([/-])\w+\1\d\d(?:\d\d)?")
_NAME_CELL = re.compile(r"[^\W\d_](?:[^\W\d_]|[ ,.'’-]|[^\x00-\x7f])+")
_SAMPLE = 200


def label_rows(columns: PersonColumns, rows: list[Row]) -> list[Row]:
    """Rows such as `Section B` or `Printed on 3 May`, which head or follow the students."""
    shapes = Counter(_shape(columns.read(row).id) for row in rows if _lone_text(row) is None)
    return [row for row in rows if _is_label(row, columns, shapes)]


def _lone_text(row: Row) -> str | None:
    """A merged cell may be saved once, or in each of its columns."""
    first, *others = {cell for cell in row.cells if cell}
    return None if others else first


def _is_label(row: Row, columns: PersonColumns, shapes: Counter[str]) -> bool:
    """`shapes` counts the ids of the rows that hold more than one thing."""
    text, who = _lone_text(row), columns.read(row)
    is_worded = _GROUP_LABEL.fullmatch(" ".join(row.cells)[:200].strip()) is not None
    if text is None:
        # `Section B, Tuesday`, but not a student whose first column gives their group.
        has_id_first = columns.ids[:1] == [0] and _shape(who.id) != "digits"
        return is_worded and has_id_first and shapes["digits"] > 0
    if is_worded or (shapes and not who.id and text == row.cells[0]):
        return True
    # A student may have been added by name, address or id alone.
    is_added = text in (who.name, who.email) or not who.id or shapes[_shape(text)] > 0
    return bool(shapes) and not is_added


def _shape(id_: str) -> str:
    if " " in id_ and re.search(r"[^\W\d_]{3}", id_):
        return "words"
    return "digits" if re.search(r"\d", id_) else "letters"


def unused_columns(
    table: Table, columns: PersonColumns, rows: list[Row]
) -> Iterator[tuple[int, str]]:
    """Each column that was not used but looks like an `id`, or like (part of) a `name`."""
    used = {*columns.ids[:1], *columns.names, columns.email, *columns.identity.values()}
    known_ids = table.columns(headings.PLAIN_IDS + headings.OTHER_IDS)
    known_names = table.columns(headings.NAME_HEADINGS + headings.STUDENTS)
    rows = rows[:_SAMPLE]
    has_id = bool(columns.ids) and not _is_count([row.cells[columns.ids[0]] for row in rows])
    names = [set(_words(columns.read(row).name)) for row in rows]
    for column, heading in enumerate(table.header[:_SAMPLE]):
        cells = [row.cells[column] for row in rows if row.cells[column]]
        if column in used or 2 * len(cells) <= len(rows) or _NOT_THE_STUDENTS.search(heading):
            continue
        is_distinct = len(set(cells)) == len(cells) and not _is_count(cells)
        if all(_ID_CELL.fullmatch(cell) and not _DATE.fullmatch(cell) for cell in cells):
            if is_distinct and (not has_id or column in known_ids or _ID_WORD.search(heading)):
                yield column, "id"
        elif is_distinct and column in known_ids and not has_id:
            yield column, "id"
        elif all(map(_NAME_CELL.fullmatch, cells)) and 3 * len(set(cells)) > 2 * len(cells):
            is_new = any(
                set(_words(row.cells[column])) - name for row, name in zip(rows, names, strict=True)
            )
            is_headed = column in known_names or _NAME_WORD.search(heading)
            # Beside a name of one word, any column of words may be the rest of it.
            is_wanted = all(len(name) < 2 for name in names) and min(map(len, cells)) > 1
            if is_new and (is_headed or is_wanted):
                yield column, "name"


def _is_count(cells: list[str]) -> bool:
    return cells == [str(number) for number in range(1, len(cells) + 1)]


def _words(name: str) -> list[str]:
    return re.findall(r"[^\s,]+", name.casefold())
