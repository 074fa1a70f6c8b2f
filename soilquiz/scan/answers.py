"""Turns the marks on a page into answers. Whatever could be taken two ways is a doubt."""

import re
from collections.abc import Iterator, Sequence

from soilquiz.exam.grid import Shape
from soilquiz.scan.marks import Bubble, Marks
from soilquiz.tables.scans import Doubts, Reading

_NUMBER = re.compile(r"(-?)([0-9]*)(?:\.([0-9]*))?")
_WEAK_SHARE = 0.2


def read_answers(shapes: Sequence[Shape], marks: Sequence[Marks]) -> list[Reading]:
    readings = [_answer(shape, each) for shape, each in zip(shapes, marks, strict=True)]
    states = [state for each in marks for state in each.bubbles if state is not Bubble.EMPTY]
    weak = sum(state in (Bubble.FAINT, Bubble.PARTLY) for state in states)
    if weak > max(2, _WEAK_SHARE * len(states)):
        # Where so many marks barely show, others may not show at all.
        for reading in readings:
            reading.doubt = reading.doubt or Doubts.WEAK_PAGE
    return readings


def _answer(shape: Shape, marks: Marks) -> Reading:
    states = iter(marks.bubbles)
    columns = [{symbol: next(states) for symbol in column.symbols} for column in shape.columns]
    filled = [_symbols(column, Bubble.FILLED) for column in columns]
    likely = [
        own or _symbols(column, Bubble.PARTLY, Bubble.FAINT)
        for own, column in zip(filled, columns, strict=True)
    ]
    if shape.kind in ("choice", "choices"):
        text = ",".join("".join(filled if any(filled) and shape.kind == "choice" else likely))
    else:
        text = _number(shape, likely) or ""
    return Reading(text, next(_doubts(shape, marks, filled), ""))


def _symbols(column: dict[str, Bubble], *wanted: Bubble) -> str:
    return "".join(symbol for symbol, state in column.items() if state in wanted)


def _doubts(shape: Shape, marks: Marks, filled: list[str]) -> Iterator[str]:
    if not marks.is_visible:
        yield Doubts.HIDDEN
    if shape.kind == "box" and any(marks.written):
        yield Doubts.WRITTEN
    groups = ["".join(filled)] if shape.kind == "choice" else filled
    if any(len(group) > 1 for group in groups):
        yield Doubts.DOUBLED
    if Bubble.FAINT in marks.bubbles:
        yield Doubts.FAINT
    if Bubble.PARTLY in marks.bubbles:
        yield Doubts.PARTLY
    if marks.has_stray_ink:
        yield Doubts.STRAY
    if shape.kind in ("number", "id"):
        yield from _number_doubts(shape, marks.written, filled)


def _number_doubts(shape: Shape, written: list[bool], filled: list[str]) -> Iterator[str]:
    if not any(filled):
        if any(written):
            yield Doubts.NOT_FILLED
        return
    if any(" " in run for run in _runs(shape, filled)):
        yield Doubts.GAP
    if _number(shape, filled) is None:
        yield Doubts.NO_NUMBER
    pairs = list(zip(written, filled, strict=True))
    # A point or a minus sign is too slight to be sure of seeing in its box.
    is_unwritten = any(written) and any(symbol.isdigit() and not inked for inked, symbol in pairs)
    if is_unwritten or any(inked and not symbol for inked, symbol in pairs):
        yield Doubts.MISMATCH


def _runs(shape: Shape, columns: list[str]) -> tuple[str, str]:
    """The digits and the power of ten, with a space for each empty column within them."""
    text = "".join(symbols[:1] or " " for symbols in columns)
    split = len(columns) - shape.power
    return text[:split].strip(), text[split:].strip()


def _number(shape: Shape, columns: list[str]) -> str | None:
    if any(len(symbols) > 1 for symbols in columns):
        return None
    digits, power = (run.replace(" ", "") for run in _runs(shape, columns))
    if shape.kind == "id":
        return digits
    found = _NUMBER.fullmatch(digits)
    if not (found and (found[2] or found[3])) or power == "-":
        return None
    number = found[1] + (found[2].lstrip("0") or "0") + (f".{found[3]}" if found[3] else "")
    return f"{number}e{int(power)}" if power else number
