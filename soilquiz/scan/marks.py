"""Says what is in each bubble and box, by comparing it with the others on the same page.

The empty ones have been through the same printer and scanner, so they show what no mark looks
like. The filled ones show how dark this student's pen is.
"""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import cv2
import numpy as np

from soilquiz.exam.grid import AnswerGrid, Rect
from soilquiz.scan.aligning import MARGIN, Cut
from soilquiz.scan.images import SCALE, Image, pixels

# Darkness runs from 0 to 1, lengths are in millimetres, and distances from a centre in radii.
_LEAST_FILL, _LEAST_LONE_FILL = 0.2, 0.3
_FAINT_SHARE = 0.7
"""Of the darkness of the student's paler marks."""
_LEAST_COVER = 0.68
_SMUDGE = 0.055
_STROKE, _LEAST_STROKE, _STROKE_SHARE = 0.13, 0.06, 0.2
_HEAVIER = 0.043
_STROKE_AREA = 0.3
_CHOICE_CARE = 2
_STROKE_LENGTH = 1.1
_ARMS_AREA = 0.22
_SPILL, _WIDE_SPILL, _ARMS_REACH = 1.38, 1.65, 2.1
_ONE_SIDED = 0.75
_BARE = 0.12
_ENOUGH_ALIKE, _ENOUGH_MARKS = 20, 8


class Bubble(IntEnum):
    FILLED = 0
    FAINT = 1
    """Or rubbed out."""
    PARTLY = 2
    """Ticked, crossed or half filled."""
    UNSEEN = 3
    """Not even its ring shows."""
    EMPTY = 4


class Marks(NamedTuple):
    """All that is on one field."""

    bubbles: list[Bubble]
    """In the order of `Shape.bubbles`."""
    written: list[bool]
    """For each of `Shape.boxes`."""
    has_stray_ink: bool
    is_visible: bool
    gaps: list[float]
    """For each filled bubble, the share of it that is bare paper."""


class _Tile:
    """The zones of the square that holds a bubble."""

    def __init__(self, grid: AnswerGrid) -> None:
        self.half, self.radius = pixels(grid.pitch / 2), grid.radius * SCALE
        y, x = np.mgrid[-self.half : self.half, -self.half : self.half] / self.radius
        self.distance = np.hypot(x, y)
        self.inside = self.distance < 0.8
        self.symbol = self.inside & (abs(x) < 0.66) & (abs(y) < 0.66)
        self.ring = abs(self.distance - 1) < 0.3

    def window(self, x: int, y: int) -> tuple[slice, slice]:
        return slice(y - self.half, y + self.half), slice(x - self.half, x + self.half)


def find_marks(cuts: Sequence[Cut], grid: AnswerGrid) -> list[Marks]:
    tile = _Tile(grid)
    bubbles = [list(cut.shape.bubbles(grid.pitch)) for cut in cuts]
    centres = [[(pixels(x + MARGIN), pixels(y + MARGIN)) for *_, (x, y) in b] for b in bubbles]
    tiles = np.array(
        [cut.ink[tile.window(*at)] for cut, own in zip(cuts, centres, strict=True) for at in own]
    )
    symbols = np.array([symbol for own in bubbles for _, symbol, _ in own])
    fields = np.repeat(range(len(cuts)), [len(own) for own in bubbles])
    stroke = _stroke_darkness(cuts)
    states, is_inked = _judge(tiles, symbols, fields, tile, stroke) if len(tiles) else ([], tiles)
    marks, start = [], 0
    for cut, own in zip(cuts, centres, strict=True):
        span, boxes = slice(start, start := start + len(own)), cut.shape.boxes(grid.pitch)
        is_seen = Bubble.UNSEEN not in states[span] and all(_shows(cut.ink, b) for b in boxes)
        marks.append(
            Marks(
                states[span],
                [_is_written(cut.ink, box, stroke) for box in boxes],
                _has_stray_ink(cut, own, states[span], is_inked[span], tile)
                or _is_written_beside(cut, grid.pitch, stroke),
                cut.is_whole and is_seen,
                [
                    float(np.mean(each[tile.inside] < _BARE))
                    for each, state in zip(tiles[span], states[span], strict=True)
                    if state is Bubble.FILLED
                ],
            )
        )
    return marks


def _stroke_darkness(cuts: Sequence[Cut]) -> float:
    """The least that counts as a stroke. Blur pales it, just as it does the printed lines."""
    lines = np.median([np.quantile(cut.ink[::3, ::3], 0.93) for cut in cuts])
    return float(np.clip(_STROKE_SHARE * lines, _LEAST_STROKE, _STROKE))


def _judge(
    tiles: Image, symbols: Image, fields: Image, tile: _Tile, stroke: float
) -> tuple[list[Bubble], Image]:
    """Each bubble's state, and which of its pixels are darker than print alone would be."""
    inside = tiles[:, tile.inside]
    # The printed symbol darkens a part of each bubble, so a smudge shows best in the palest part.
    floor = np.sort(inside, axis=1)[:, : inside.shape[1] // 3].mean(axis=1)
    mean = inside.mean(axis=1)
    # The caps are for a page on which nearly every bubble is filled.
    bare, printed = min(np.quantile(floor, 0.3), 0.2), min(np.quantile(mean, 0.3), 0.3)
    tone = (mean - printed / 2 - bare / 2) / (1 - printed / 2 - bare / 2)
    is_dark = tone > _LEAST_FILL + (printed - bare) / 2
    is_filled = np.zeros_like(is_dark)
    if is_dark.any():
        is_filled[is_dark] = _are_filled(tiles[is_dark] - bare, tone[is_dark], tile)
    # Beside a printed line, a slight misplacing looks like a pale stroke. A number can allow for
    # that, since its writing or a gap would betray a lost mark. A choice has only its bubble.
    is_choice = np.char.isalpha(symbols)
    print_ = _darkest_print(tiles, symbols, ~is_dark, tile)
    is_inked = tiles > print_ + np.minimum(stroke + print_ / 3 * ~is_choice[:, None, None], _STROKE)
    noise = min(np.quantile(floor, 0.6) - np.quantile(floor, 0.1), 0.05)
    # Letters are wider than digits, so more of them blurs into the palest part.
    is_smudged = floor - bare > _SMUDGE + 1.5 * noise + 0.7 * bare * is_choice
    inked = np.where(
        is_choice,
        is_inked.sum(axis=(1, 2), where=tile.distance < _SPILL) * _CHOICE_CARE,
        is_inked.sum(axis=(1, 2), where=tile.distance < 1),
    )
    is_stroked = inked > _STROKE_AREA * SCALE**2
    ring = tiles[:, abs(tile.distance - 1) < 0.1].mean(axis=1) - floor
    is_unseen = ring < max(0.02, 0.3 * np.median(ring))
    is_smudged |= is_choice & ~is_dark & _is_heavier(tiles, fields, ~is_dark, tile)
    tests = [is_filled, is_smudged, is_dark | is_stroked, is_unseen]
    kinds = list(Bubble)
    return [kinds[i] for i in np.select(tests, range(len(tests)), Bubble.EMPTY)], is_inked


def _is_heavier(tiles: Image, fields: Image, is_pale: Image, tile: _Tile) -> Image:
    """In black and white, all that shows of a faint mark may be a thicker ring than the others'."""
    weights = tiles[:, ~tile.symbol & (tile.distance < 1.2)].mean(axis=1)
    usual = np.ones(fields.max() + 1)
    for field in np.unique(fields[is_pale]):
        usual[field] = np.quantile(weights[is_pale & (fields == field)], 0.4)
    ring = np.median(tiles[:, abs(tile.distance - 1) < 0.1].mean(axis=1))
    are_heavier: Image = weights > usual[fields] + _HEAVIER * ring
    return are_heavier


def _are_filled(tiles: Image, tone: Image, tile: _Tile) -> Image:
    """Dark all over, and not much paler than the student's other marks."""
    # In black and white, pencil comes out as speckles.
    smooth = np.array([cv2.GaussianBlur(each, (0, 0), 1.1) for each in tiles])[:, tile.inside]
    is_covered = (smooth > 0.55 * tone[:, None]).mean(axis=1) > _LEAST_COVER
    least = _FAINT_SHARE * np.quantile(tone, 0.15)
    if len(tone) < _ENOUGH_MARKS:
        least = max(_LEAST_LONE_FILL, _FAINT_SHARE * tone.max())
    are_filled: Image = is_covered & (tone > least)
    return are_filled


def _darkest_print(tiles: Image, symbols: Image, is_pale: Image, tile: _Tile) -> Image:
    """For each bubble, how dark each pixel may be with no mark on it."""
    if is_pale.sum() < _ENOUGH_ALIKE:
        return np.where(tile.symbol | tile.ring, 1, 0.08)
    low, high = _levels(tiles[is_pale], 200)
    # Where nothing is printed, a student who ticks every answer must not set the standard.
    common = np.where(tile.ring, high, np.minimum(high, low * 2 + 0.04))
    limits = np.empty_like(tiles)
    for symbol in np.unique(symbols):
        alike = tiles[is_pale & (symbols == symbol)]
        own = _levels(alike, 60)[1] if len(alike) >= _ENOUGH_ALIKE else 1
        limits[symbols == symbol] = np.where(tile.symbol, own, common)
    return limits


def _levels(tiles: Image, sample: int) -> tuple[Image, Image]:
    """Each pixel when it is on the pale side, and at about its darkest."""
    ranked = np.sort(tiles[:: len(tiles) // sample + 1], axis=0)
    return ranked[len(ranked) // 3], ranked[len(ranked) * 9 // 10] * 1.15


def _has_stray_ink(
    cut: Cut, centres: list[tuple[int, int]], states: list[Bubble], is_inked: Image, tile: _Tile
) -> bool:
    """A stroke among the bubbles, or the arms of a cross that stick out of a filled one."""
    ink = np.zeros(cut.ink.shape, np.uint8)
    if not centres:
        return False
    is_inked = is_inked & (abs(tile.distance - 1) > 0.17)  # Rings come out ragged.
    for index in np.flatnonzero(is_inked.any(axis=(1, 2))):
        ink[tile.window(*centres[index])] = is_inked[index]
    filled = [at for at, state in zip(centres, states, strict=True) if state is Bubble.FILLED]
    for centre in filled:
        cv2.circle(ink, centre, round(_SPILL * tile.radius), (0,), -1)
    inked = np.argwhere(ink)[:, ::-1]
    for centre in filled:
        distances = np.linalg.norm(offsets := inked - centre, axis=1)
        is_near = distances < _ARMS_REACH * tile.radius
        # A careless filling spills over on one side, and a crossing out on several.
        if is_near.sum() > _ARMS_AREA * SCALE**2:
            directions = offsets[is_near] / distances[is_near, None]
            if np.linalg.norm(directions.mean(axis=0)) < _ONE_SIDED:
                return True
        cv2.circle(ink, centre, round(_WIDE_SPILL * tile.radius), (0,), -1)
    return _has_stroke(ink)


def _is_written_beside(cut: Cut, pitch: float, stroke: float) -> bool:
    """A student may write a letter in the room after a choice's bubbles."""
    if cut.shape.writing:
        return False
    x, y, _ = cut.shape.columns[-1]
    room = Rect(x + pitch / 2, y - 0.75 * pitch, cut.shape.width - x - pitch / 2, 1.5 * pitch)
    return room.width > pitch and _is_written(cut.ink, room, stroke)


def _is_written(ink: Image, box: Rect, stroke: float) -> bool:
    inside = _within(ink, box, 0.7 + box.width / 100)  # A long outline may bow inwards.
    paper = min(np.sort(inside, axis=None)[inside.size // 5], 0.1)
    return _has_stroke((inside > paper + stroke).astype(np.uint8))


def _has_stroke(is_inked: Image) -> bool:
    """Specks of dust and toner are too short to count."""
    if not is_inked.any():
        return False
    _, _, width, height, _ = cv2.connectedComponentsWithStats(is_inked)[2][1:].T
    return bool(np.hypot(width - 1, height - 1).max() > _STROKE_LENGTH * SCALE)


def _shows(ink: Image, box: Rect) -> bool:
    """Whether the box's own outline can be seen, and so any writing in it could."""
    return bool(_within(ink, box, -0.4).max(axis=0).mean() > 0.06)


def _within(ink: Image, box: Rect, inset: float) -> Image:
    left, top = (pixels(at + MARGIN + inset) for at in (box.x, box.y))
    right, bottom = (pixels(at + MARGIN - inset) for at in (box.x + box.width, box.y + box.height))
    return ink[top : bottom + 1, left : right + 1]
