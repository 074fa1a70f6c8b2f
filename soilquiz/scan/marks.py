"""Says what is in each bubble and box, by comparing it with the empty ones on the same page.

Those have been through the same printer and scanner, so they show what no mark looks like.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import cv2
import numpy as np

from soilquiz.exam.grid import AnswerGrid, Rect
from soilquiz.scan.aligning import MARGIN, Cut
from soilquiz.scan.images import SCALE, Image, pixels

# Darkness runs from 0 to 1, areas are in square millimetres, and distances in bubble radii.
_LEAST_FILL = 0.28
_FAINT_SHARE = 0.62
_LEAST_COVER = 0.75
_SMUDGE = 0.055
_STROKE = 0.13
_STROKE_AREA = 0.3
_STRAY_AREA = 0.45
_WRITING_AREA = 0.35
_SPILL = 1.38
_ENOUGH_ALIKE = 20


class Bubble(Enum):
    EMPTY = auto()
    FILLED = auto()
    FAINT = auto()
    """Or rubbed out."""
    PARTLY = auto()
    """Ticked, crossed or half filled."""
    UNSEEN = auto()
    """Not even its ring shows."""


class Marks(NamedTuple):
    """All that is on one field."""

    bubbles: list[Bubble]
    """In the order of `Shape.bubbles`."""
    written: list[bool]
    """For each of `Shape.boxes`."""
    has_stray_ink: bool
    is_visible: bool


def find_marks(cuts: Sequence[Cut], grid: AnswerGrid) -> list[Marks]:
    page = _Page(cuts, grid)
    return [page.marks(index) for index in range(len(cuts))]


class _Page:
    def __init__(self, cuts: Sequence[Cut], grid: AnswerGrid) -> None:
        self.cuts, self.pitch = cuts, grid.pitch
        half = pixels(grid.pitch / 2)
        self.windows = [
            [_window(centre, half) for _, _, centre in cut.shape.bubbles(grid.pitch)]
            for cut in cuts
        ]
        self.starts = np.cumsum([0, *map(len, self.windows)])
        y, x = np.mgrid[-half:half, -half:half] / (grid.radius * SCALE)
        self.distance = np.hypot(x, y)
        self.glyph = (abs(x) < 0.66) & (abs(y) < 0.66) & (self.distance < 0.8)
        self.spill = round(_SPILL * grid.radius * SCALE)
        self.states: list[Bubble] = []
        self.noise = 0.0
        if self.starts[-1]:
            tiles = [c.ink[w] for c, each in zip(cuts, self.windows, strict=True) for w in each]
            symbols = [symbol for c in cuts for _, symbol, _ in c.shape.bubbles(grid.pitch)]
            self._judge(np.array(tiles), np.array(symbols))

    def _judge(self, tiles: Image, symbols: Image) -> None:
        inside = np.sort(tiles[:, self.distance < 0.8], axis=1)
        count = inside.shape[1]
        # The printed symbol darkens a part of each bubble, so the palest part tells the most.
        floor, middle = inside[:, : count // 3].mean(axis=1), inside[:, count // 2]
        bare = min(np.quantile(floor, 0.3), 0.2)
        tone = (middle - bare) / (1 - bare)
        is_dark = tone > _LEAST_FILL + np.quantile(tone, 0.3).clip(0, 0.15) / 2
        pen = np.median(tone[is_dark]) if is_dark.any() else 1
        cover = (inside > bare + (1 - bare) * 0.45 * tone[:, None]).mean(axis=1)
        is_filled = is_dark & (tone > _FAINT_SHARE * pen) & (cover > _LEAST_COVER)

        self.excess = tiles - self._darkest_print(tiles, symbols, ~is_dark)
        spread = np.quantile(floor, 0.6) - np.quantile(floor, 0.1)
        self.noise = min(float(spread), 0.05)
        is_smudged = floor - bare > _SMUDGE + 1.5 * self.noise
        stroked = (self.excess[:, self.distance < 1] > _STROKE).sum(axis=1) / SCALE**2
        ring = tiles[:, abs(self.distance - 1) < 0.1].mean(axis=1) - floor
        is_unseen = ring < max(0.02, 0.3 * np.median(ring))
        conditions = [is_filled, is_smudged, is_dark | (stroked > _STROKE_AREA), is_unseen]
        kinds = [Bubble.FILLED, Bubble.FAINT, Bubble.PARTLY, Bubble.UNSEEN, Bubble.EMPTY]
        self.states = [kinds[i] for i in np.select(conditions, [0, 1, 2, 3], 4)]

    def _darkest_print(self, tiles: Image, symbols: Image, is_pale: Image) -> Image:
        """For each bubble, how dark each pixel may be with no mark on it."""
        pale = tiles[is_pale]
        if len(pale) < _ENOUGH_ALIKE:
            is_printed = self.glyph | (abs(self.distance - 1) < 0.28)
            return np.where(is_printed, 1, 0.08) + np.zeros_like(tiles)
        sample = np.sort(pale[:: len(pale) // 200 + 1], axis=0)
        low, high = sample[len(sample) // 3], sample[len(sample) * 9 // 10]
        # Where nothing is printed, a student who ticks every answer must not set the standard.
        common = np.where(
            abs(self.distance - 1) < 0.3, high * 1.15, np.minimum(high, low * 2 + 0.04)
        )
        limits = np.repeat(np.where(self.glyph, 1, common)[None], len(tiles), axis=0)
        for symbol in np.unique(symbols):
            alike = tiles[is_pale & (symbols == symbol)]
            if len(alike) >= _ENOUGH_ALIKE:
                own = np.sort(alike[:: len(alike) // 60 + 1], axis=0)
                darkest = own[len(own) * 9 // 10] * 1.15
                limits[symbols == symbol] = np.where(self.glyph, darkest, common)
        return limits

    def marks(self, index: int) -> Marks:
        cut, start = self.cuts[index], self.starts[index]
        states = self.states[start : self.starts[index + 1]]
        stray = np.zeros(cut.ink.shape, np.uint8)
        for offset, window in enumerate(self.windows[index]):
            stray[window] = self.excess[start + offset] > _STROKE
        for state, (rows, columns) in zip(states, self.windows[index], strict=True):
            if state is Bubble.FILLED:
                centre = ((columns.start + columns.stop) // 2, (rows.start + rows.stop) // 2)
                cv2.circle(stray, centre, self.spill, (0,), -1)
        boxes = cut.shape.boxes(self.pitch)
        return Marks(
            states,
            [self._inked_area(cut.ink, box) > _WRITING_AREA for box in boxes],
            _area_of_strokes(stray) > _STRAY_AREA,
            cut.is_whole and Bubble.UNSEEN not in states and all(_shows(cut.ink, b) for b in boxes),
        )

    def _inked_area(self, ink: Image, box: Rect) -> float:
        inside = _within(ink, box, 0.75)
        return _area_of_strokes(inside > np.quantile(inside, 0.2).clip(0, 0.1) + _STROKE)


def _window(centre: tuple[float, float], half: int) -> tuple[slice, slice]:
    x, y = (pixels(at + MARGIN) for at in centre)
    return slice(y - half, y + half), slice(x - half, x + half)


def _within(ink: Image, box: Rect, inset: float) -> Image:
    left, top = (pixels(at + MARGIN + inset) for at in (box.x, box.y))
    right, bottom = (pixels(at + MARGIN - inset) for at in (box.x + box.width, box.y + box.height))
    return ink[top : bottom + 1, left : right + 1]


def _shows(ink: Image, box: Rect) -> bool:
    """Whether the box's own outline can be seen, and so any writing in it could."""
    return bool(_within(ink, box, -0.4).max(axis=0).mean() > 0.06)


def _area_of_strokes(is_inked: Image) -> float:
    """Specks of dust and toner do not count."""
    if not is_inked.any():
        return 0
    areas = cv2.connectedComponentsWithStats(is_inked.astype(np.uint8))[2][1:, cv2.CC_STAT_AREA]
    return float(areas[areas > 3].sum() / SCALE**2)
