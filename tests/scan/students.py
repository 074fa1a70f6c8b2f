"""Fills in printed answer pages as students do, well and badly."""

from typing import NamedTuple

import cv2
import numpy as np

from tests.scan.real_marks import REACH

DPI = 300
PER_MM = DPI / 25.4
# How each character is written, in a box of 10 by 10.
_STROKES = {
    "0": [[5, 0, 1, 2, 0, 6, 3, 10, 8, 9, 10, 4, 8, 1, 4, 0]],
    "1": [[6, 0, 5, 10]],
    "2": [[1, 2, 5, 0, 9, 2, 7, 5, 0, 10, 10, 10]],
    "3": [[1, 1, 7, 0, 9, 2, 4, 5, 10, 7, 7, 10, 0, 9]],
    "4": [[5, 0, 0, 7, 10, 7], [7, 3, 7, 10]],
    "5": [[9, 0, 2, 0, 1, 4, 7, 4, 10, 7, 6, 10, 0, 9]],
    "6": [[8, 0, 2, 3, 1, 8, 5, 10, 9, 8, 7, 5, 1, 6]],
    "7": [[0, 0, 10, 0, 4, 10]],
    "8": [[8, 1, 4, 0, 1, 2, 9, 8, 5, 10, 1, 8, 8, 1]],
    "9": [[9, 2, 5, 0, 1, 2, 3, 5, 9, 3, 7, 10]],
    "-": [[1, 5, 9, 5]],
    ".": [[4.5, 9, 5.5, 9.5]],
}
FAULTS = [
    *("tick", "cross", "faint", "erased", "changed", "crossed out", "struck out"),
    *("doubled", "gap", "unfilled", "unfinished", "withdrawn", "stray"),
]
# These have one plain meaning, which may be read. The others have none, and must be flagged.
_READABLE = ("clean", "tick", "cross", "faint", "erased", "changed", "withdrawn", "stray")


class Truth(NamedTuple):
    how: str
    text: str | None
    """None where only a person can say."""


class Student:
    """Has one pen, and habits."""

    def __init__(self, chance, marks, fault_rate):
        self.chance, self.fault_rate = chance, fault_rate
        self.pen = chance.choice(list(marks))
        self.marks = marks[self.pen]
        self.pencil = marks["scribbled-photo"]
        self.shade = np.median([np.median(mark[18:34, 18:34]) for mark in self.marks])
        self.line = chance.uniform(0.25, 0.45)
        self.writes = chance.random() < 0.85
        self.habit = chance.choice(["tick", "cross"]) if chance.random() < fault_rate / 5 else ""

    def fill_in(self, printed, grid, fields, texts=None):
        """The page as light from 0 to 1, and the truth about each field."""
        self.page, self.grid = np.float32(printed) / 255, grid
        self.corner = (np.array(printed.shape[::-1]) / PER_MM - (grid.width, grid.height)) / 2
        truths = []
        for index, field in enumerate(fields):
            self.origin, shape = self.corner + np.array(field[3:]), grid.shapes[field.shape]
            truths.append(self._answer(shape, texts and texts[index]))
        return self.page, truths

    def _answer(self, shape, text):
        chance = self.chance
        if text is None:
            text = "" if chance.random() < 0.07 else self._any_answer(shape)
        if shape.kind == "box":
            box = shape.writing
            start = chance.uniform(2, 20), box.y + chance.uniform(2, 6)
            for index in range(len(text)):
                self._write(str(chance.integers(10)), start[0] + 3 * index, start[1])
            return Truth("written", None) if text else Truth("clean", "")
        is_choice = shape.kind.startswith("choice")
        how = "clean"
        if text and (self.habit or chance.random() < self.fault_rate):
            how = self.habit or chance.choice(FAULTS)
        symbols = self._spaced(shape, text)
        used = [column for column, symbol in enumerate(symbols) if symbol != " "]
        if how in ("gap", "unfilled", "unfinished") and (is_choice or len(used) < 3 or "e" in text):
            how = "clean"
        if how == "withdrawn" and not is_choice and (not text[-2:].isdigit() or len(text) < 2):
            how = "clean"
        if how == "gap":
            symbols = symbols[: used[1]] + " " + symbols[used[1] + 1 :]
        if self.writes or how in ("unfilled", "unfinished"):
            for column, symbol in zip(shape.columns, "" if is_choice else symbols, strict=False):
                self._write(symbol, column.x - 1.1, shape.writing.y + 1.2)
        bubbles = [
            (c, symbols[c] == s, np.array(at)) for c, s, at in shape.bubbles(self.grid.pitch)
        ]
        chosen = [(column, at) for column, is_chosen, at in bubbles if is_chosen]
        if not chosen:
            return Truth("clean", "")
        column, odd = chosen[
            -1 if how in ("unfinished", "withdrawn") else chance.integers(len(chosen))
        ]
        rivals = [at for c, taken, at in bubbles if not taken and (is_choice or c == column)]
        if how in ("changed", "erased", "doubled") and not rivals:
            how = "clean"
        if how == "doubled" and shape.kind == "choices":
            how = "clean"
        for _, at in chosen:
            self._mark(how, at, at is odd)
        self._spoil(how, shape, odd, rivals, [at for _, _, at in bubbles])
        if how == "withdrawn":
            text = text[:-1].rstrip(",")
        return Truth(str(how), text if how in _READABLE else None)

    def _mark(self, how, at, is_odd):
        if how == "tick":
            self._stroke(at + self._wobble([[-1, 0], [-0.3, 1.1], [1.8, -1.8]]))
        elif how == "cross":
            self._cross(at, self.chance.uniform(1.2, 1.9))
        elif how == "faint" and is_odd:
            self._stamp(self.pencil, at, self.chance.uniform(0.3, 0.7))
        elif how == "withdrawn" and is_odd:
            self._erasure(at)
        elif how != "unfilled" and not (how == "unfinished" and is_odd):
            self._stamp(self.marks, at)

    def _spoil(self, how, shape, odd, rivals, everywhere):
        chance = self.chance
        rival = rivals[chance.integers(len(rivals))] if rivals else None
        if how == "erased":
            self._erasure(rival)
        if how in ("doubled", "changed"):
            self._stamp(self.marks, rival)
        if how in ("crossed out", "changed"):
            self._cross(rival if how == "changed" else odd, chance.uniform(1.9, 3))
        if how == "struck out":
            low, high = np.min(everywhere, axis=0) - 2, np.max(everywhere, axis=0) + 2
            self._stroke(self._wobble([low, high]))
        if how == "stray":
            start = chance.uniform((0, 4), (shape.width, shape.height))
            path = start + np.cumsum(chance.normal(0, 2, (3, 2)), axis=0)
            self._stroke(path.clip(0, (shape.width, shape.height)))

    def _any_answer(self, shape):
        chance = self.chance
        if shape.kind == "box":
            return "x" * chance.integers(2, 10)
        if shape.kind.startswith("choice"):
            count = 1 if shape.kind == "choice" else chance.integers(1, len(shape.columns) + 1)
            letters = chance.choice([c.symbols for c in shape.columns], count, replace=False)
            return ",".join(sorted(letters))
        if shape.kind == "id":
            return str(chance.integers(10**6, 10**9))
        digits, point = str(chance.integers(100, 10_000)), chance.integers(5)
        text = f"{digits[:point] or 0}.{digits[point:]}".rstrip(".")
        power = f"e{chance.integers(-12, 0)}" if shape.power else ""
        return "-" * (chance.random() < 0.05) + text + power

    def _spaced(self, shape, text):
        if shape.kind.startswith("choice"):
            return "".join(c.symbols if c.symbols in text else " " for c in shape.columns)
        digits, _, power = text.partition("e")
        width = len(shape.columns) - shape.power
        is_right = self.chance.random() < 0.05 and not digits.startswith("-")
        return (digits.rjust if is_right else digits.ljust)(width) + power.ljust(shape.power)

    def _wobble(self, points):
        return np.array(points) + self.chance.normal(0, 0.15, np.shape(points))

    def _erasure(self, at):
        self._stamp(self.pencil, at, self.chance.uniform(0.1, 0.45), smear=0.3)

    def _cross(self, at, arm):
        for slope in (1, -1):
            self._stroke(at + self._wobble([[-arm, -arm * slope], [arm, arm * slope]]))

    def _write(self, character, x, y):
        size = np.array([0.22, 0.36]) * self.chance.uniform(0.8, 1.15)
        start = self._wobble([x, y])
        for stroke in _STROKES.get(character, []):
            self._stroke(start + self._wobble(np.reshape(stroke, (-1, 2)) * size))

    def _stroke(self, points):
        at = (self.origin + points) * PER_MM
        left, top = np.maximum(at.min(axis=0).astype(int) - 8, 0)
        right, bottom = at.max(axis=0).astype(int) + 8
        patch = self.page[top:bottom, left:right]
        line = np.zeros(patch.shape, np.uint8)
        path = [np.int32(at - (left, top))]
        cv2.polylines(line, path, False, 255, round(self.line * PER_MM) - 1, cv2.LINE_AA)
        patch *= 1 - line / 255 * (1 - self.shade) * self.chance.uniform(0.8, 1, patch.shape)

    def _stamp(self, marks, at, strength=1, smear=0):
        chance, mark = self.chance, marks[self.chance.integers(len(marks))]
        centre = (self.origin + at + chance.normal(0, 0.1, 2)) * PER_MM
        scale = 2 * REACH * self.grid.radius * PER_MM / len(mark) * chance.uniform(0.92, 1.08)
        turn = cv2.getRotationMatrix2D((len(mark) / 2,) * 2, chance.uniform(0, 360), scale)
        turn[:, 2] += 40 - len(mark) / 2
        ink = cv2.warpAffine(1 - mark, turn, (80, 80)) * strength
        if smear:
            ink = cv2.GaussianBlur(ink, (0, 0), smear * PER_MM)
        left, top = np.rint(centre).astype(int) - 40
        patch = self.page[top : top + 80, left : left + 80]
        np.minimum(patch, 1 - ink, out=patch)
