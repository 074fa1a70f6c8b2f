"""Tells from a heading which part, or which fact about an attempt, its column holds."""

import re
from collections import defaultdict
from datetime import datetime

from soilquiz.exam.model import Exam
from soilquiz.tables.answer_sheet import column_name
from soilquiz.tables.reading import Table, heading_key

PartKey = tuple[str, str]
"""A question's id and a part's id."""

VARIANT_HEADINGS = ["variant", "variant code", "code", "version", "sheet code", "exam code"]
_HINT = re.compile(r"\s+[(\[].*[)\]]$")
_NAME_IN_TITLE = re.compile(r"[\w-]+\.[\w.-]*\w|(?<=\[)[\w-]+ [\w.-]+(?=\])")
_FORMS_EXTRA = re.compile(r"(?i)^(?:points|feedback) - |\[(?:score|feedback)\]$")
_TIME_HEADINGS = ["completion time", "submitted", "timestamp", "started", "started on", "date"]
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905


class PartHeadings:
    """Finds QUESTION.PART in a heading: alone, with a unit, or within a form's title."""

    def __init__(self, exam: Exam) -> None:
        self.exact = {
            column_name(question, part): (question.id, part.id)
            for question in exam.questions
            for part in question.parts
        }
        self.loose: dict[str, list[PartKey]] = defaultdict(list)
        for name, key in self.exact.items():
            self.loose[heading_key(name)].append(key)

    def candidates(self, heading: str) -> list[PartKey]:
        """More than one where only case tells parts apart, and the heading has lost it."""
        if len(heading) > 1000 or _FORMS_EXTRA.search(heading):
            return []
        for name in (heading, _HINT.sub("", heading), *_NAME_IN_TITLE.findall(heading)):
            if found := self.loose.get(heading_key(name)):
                return found
        return []

    def columns(self, table: Table) -> dict[PartKey, int]:
        groups: dict[tuple[PartKey, ...], list[int]] = defaultdict(list)
        for column, heading in enumerate(table.header):
            if found := self.candidates(heading):
                groups[tuple(found)].append(column)
        columns: dict[PartKey, int] = {}
        for keys, positions in groups.items():
            columns |= _share_out(table, keys, positions)
        return columns


def _share_out(table: Table, keys: tuple[PartKey, ...], columns: list[int]) -> dict[PartKey, int]:
    """Gives parts with like names, such as w and W, each its own column."""
    header = table.header
    # A form adds columns such as "Punkte - TITLE" for each title.
    columns = [c for c in columns if not any(header[c].endswith(f"- {header[o]}") for o in columns)]
    if len(keys) == len(columns) == 1:
        return {keys[0]: columns[0]}
    exact = {
        key: column
        for key in keys
        for column in columns
        if re.search(rf"[. ]{re.escape(key[1])}(?!\w)", header[column])
    }
    if len(exact) == len(set(exact.values())) == len(columns):
        return exact
    if len(keys) == len(columns):
        return dict(zip(keys, columns, strict=True))
    names = " or ".join(".".join(key) for key in keys)
    raise table.error(
        f"{len(columns)} column(s) are headed {names}, so it is unclear which holds what.",
        "Keep one column for each part, headed exactly as in answers.csv.",
    )


def variant_column(exam: Exam, table: Table, taken: set[int]) -> int | None:
    """By its heading, or else by the codes that it holds."""
    named = table.column(VARIANT_HEADINGS[:2])
    if named is not None:
        return named
    free = [column for column in range(len(table.header)) if column not in taken]
    codes = {variant.code for variant in exam.variants}
    for column in free:
        if any(row.cells[column].upper() in codes for row in table.rows[:50]):
            return column
    worded = (column for column in free if "variant" in table.header[column].lower())
    return next(worded, table.column(VARIANT_HEADINGS))


def attempt_order(table: Table) -> list[float]:
    """For each row, its attempt number or its time; zeros where the file gives neither."""
    for column in table.columns(["attempt", "attempt number"]):
        cells = [row.cells[column] for row in table.rows]
        if all(re.fullmatch(r"[0-9]{1,6}|-?", cell) for cell in cells):
            return [float(cell.strip("-") or 0) for cell in cells]
    for column in table.columns(_TIME_HEADINGS):
        cells = [row.cells[column] for row in table.rows]
        orders = [times for day_first in (True, False) if (times := _times(cells, day_first))]
        # 01/02 and 02/01 could be either way round.
        if orders and _ranking(orders[0]) == _ranking(orders[-1]):
            return orders[0]
    return [0.0] * len(table.rows)


def _ranking(times: list[float]) -> list[int]:
    return sorted(range(len(times)), key=times.__getitem__)


def _times(cells: list[str], day_first: bool) -> list[float]:
    try:
        return [_seconds(cell, day_first) if cell.strip("-") else 0 for cell in cells]
    except ValueError:
        return []


def _seconds(text: str, day_first: bool) -> float:
    """Reads dates without strptime, whose month names depend on the locale."""
    text = text[:60].lower()
    numbers = [int(digits) for digits in re.findall(r"[0-9]{1,4}", text)]
    if named := [index for index, month in enumerate(_MONTHS, 1) if month in text]:
        numbers.insert(1, named[0])
    first, second, third, hour, minute, seconds, *_ = [*numbers, 0, 0, 0]
    if first > 31:
        year, month, day = first, second, third
    else:
        year = third
        day, month = (first, second) if day_first or named else (second, first)
    if half := re.search(r"\d\s*([ap])m\b", text):
        hour = hour % 12 + 12 * (half[1] == "p")
    return (datetime(year, month, day, hour, minute, seconds) - datetime.min).total_seconds()
