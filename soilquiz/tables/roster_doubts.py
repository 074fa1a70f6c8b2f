"""What in a class list is not as it seems: labels among the students, and columns left unused."""

import re
from collections import Counter
from collections.abc import Iterator

from soilquiz.tables import person_headings as headings
from soilquiz.tables.people import PersonColumns
from soilquiz.tables.reading import Row, Table

_GROUP_WORD = re.compile(
    r"(?i)\b(?:section|group|batch|cohort|division|tutorial|lab|(?:mon|tues|wednes|thurs|fri)day"
    r"|secci[oó]n|grupo|comisi[oó]n|paralelo|turma|turno|groupe|gruppe|gruppo|sezione|groep|grupa"
    r"|группа|şube)\b|^\W*(?:sec|grp|class|team|page|year)[ .:#-]+(?:\d|[a-z]\b)"
)
_ID_WORD = re.compile(r"(?i)\b(?:id|uid|matri\w+|reg|roll|index|c[oó]digo|student \w+)\b")
_NAME_WORD = re.compile(r"(?i)name|\bnom|apel|cognom|initials")
_ID_CELL = re.compile(r"(?=(?:.*[0-9]){3})[A-Za-z0-9][A-Za-z0-9/-]{2,19}")
_DATE = re.compile(r"\d+([/-])\w+\1\d\d(?:\d\d)?")
_NAME_CELL = re.compile(r"[^\W\d_](?:[^\W\d_]|[ ,.'’-]|[^\x00-\x7f])+")
_SAMPLE = 200


def lone_rows(columns: PersonColumns, rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The labels, such as `Section B`; and rows that hold as little, but may be students."""
    full = [row for row in rows if _lone_text(row) is None]
    shapes = Counter(_shape(columns.read(row).id) for row in full or rows)
    usual = {shape for shape, count in shapes.items() if full or 2 * count >= len(rows)}
    labels = [row for row in rows if _is_label(row, columns, usual)]
    lines = {row.line for row in full + labels}
    return labels, [row for row in rows if row.line not in lines and 2 * len(full) >= len(rows)]


def names_a_group(row: Row) -> bool:
    return _GROUP_WORD.search(next(filter(None, row.cells))[:200]) is not None


def _lone_text(row: Row) -> str | None:
    """A merged cell may be saved once, or in each of its columns."""
    first, *others = {cell for cell in row.cells if cell}
    return None if others else first


def _is_label(row: Row, columns: PersonColumns, usual: set[str]) -> bool:
    """`usual` holds the shapes of the students' ids."""
    text, who = _lone_text(row), columns.read(row)
    if text is None:
        # `Section B, Tuesday`, but not a student whose first column gives their group.
        has_odd_id = columns.ids[:1] == [0] and _shape(who.id) == "words" and "number" in usual
        return has_odd_id and names_a_group(row)
    if text == who.email:
        return False
    if names_a_group(row) and (" " in text or _shape(text) not in usual):
        return True
    if not who.id:
        return text == row.cells[0]
    # A student may have been added by name or by id alone.
    if text == who.name:
        return bool(columns.ids) and any(map(str.isdigit, text))
    return _shape(text) == "words" and "words" not in usual


def _shape(id_: str) -> str:
    if (" " in id_ and re.search(r"[^\W\d_]{3}", id_)) or re.search(r"[\u3040-\ud7af]", id_):
        return "words"
    return "number" if re.search(r"\d", id_) else "word"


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
        if (
            column in used
            or 2 * len(cells) <= len(rows)
            or headings.OF_SOMETHING_ELSE.search(heading)
        ):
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
