"""Says what is in each bubble, by comparing it with the others on the same page.

The empty ones have been through the same printer and scanner, so they show what no mark looks
like. The filled ones show how dark this student's pen is. Darkness runs from 0 to 1, and distances
from a bubble's centre are in radii. The thresholds were set by the trial in tests/scan.
"""

from enum import IntEnum

import cv2
import numpy as np

from soilquiz.exam.grid import AnswerGrid
from soilquiz.scan.images import SCALE, Image, pixels

CLEAR_STROKE = 0.13
"""A stroke this dark counts however sharp the scan is."""

_LEAST_FILL, _LEAST_LONE_FILL = 0.2, 0.3
_FAINT_SHARE, _SHALLOW_SHARE = 0.7, 0.62
_SPECKLED_SHARE, _SPECKLED_GAPS = 0.45, 0.01
_LEAST_COVER = 0.68
_SMUDGE, _BARE = 0.055, 0.12
_HEAVIER, _LUMP = 0.043, 0.16
"""Shares of the darkness of a ring."""
_TICK_PIXELS, _SPECK_PIXELS = 0.3 * SCALE**2, 0.4 * SCALE**2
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


class Zones:
    """The parts of the square tile that holds a bubble."""

    def __init__(self, grid: AnswerGrid) -> None:
        self.half, self.radius = pixels(grid.pitch / 2), grid.radius * SCALE
        y, x = np.mgrid[-self.half : self.half, -self.half : self.half] / self.radius
        self.distance = np.hypot(x, y)
        self.inside = self.distance < 0.8
        self.symbol = self.inside & (abs(x) < 0.66) & (abs(y) < 0.66)

    def ring(self, reach: float) -> Image:
        near: Image = abs(self.distance - 1) < reach
        return near

    def window(self, x: int, y: int) -> tuple[slice, slice]:
        return slice(y - self.half, y + self.half), slice(x - self.half, x + self.half)


class Bubbles:
    """All those of a page. Each array has an entry for every bubble.

    A choice is judged more strictly than a digit, whose loss its writing or a gap would betray.
    """

    def __init__(
        self, tiles: Image, symbols: Image, fields: Image, kinds: Image, zones: Zones, stroke: float
    ) -> None:
        """`fields` and `kinds` describe each one's field. `stroke` is the palest line to count."""
        self._tiles, self._symbols, self._fields, self._zones = tiles, symbols, fields, zones
        self._is_choice, self._is_single = np.char.isalpha(symbols), kinds == "choice"
        self._inside = np.sort(tiles[:, zones.inside], axis=1)
        # The printed symbol darkens some of each bubble, so a smudge shows best in the palest part.
        self._floor = self._inside[:, : self._inside.shape[1] // 3].mean(axis=1)
        self._ring = tiles[:, zones.ring(0.1)].mean(axis=1)
        mean = self._inside.mean(axis=1)
        # The caps are for a page on which nearly every bubble is filled.
        self._bare = min(np.quantile(self._floor, 0.3), 0.2)
        unmarked = (self._bare + min(np.quantile(mean, 0.3), 0.3)) / 2
        self._tone = (mean - unmarked) / (1 - unmarked)
        self._is_dark = self._tone > _LEAST_FILL + unmarked - self._bare

        self.ink = self._ink(stroke)
        """Which pixels are darker than print alone would be."""
        self.gaps = (self._inside < _BARE).mean(axis=1)
        """The share that is bare paper."""
        filled, self.is_speckled = self._fillings()
        tests = [filled, self._faint(filled), self._partly(), self._unseen()]
        states = list(Bubble)
        self.states = [states[i] for i in np.select(tests, range(len(tests)), Bubble.EMPTY)]

    def _fillings(self) -> tuple[Image, Image]:
        """Those dark all over and about as dark as the student's others, and those speckled.

        In black and white, pencil that is only a little paler loses much more of its area.
        """
        filled, speckled = np.zeros_like(self._is_dark), np.zeros_like(self._is_dark)
        tone, tiles = self._tone[self._is_dark], self._tiles[self._is_dark] - self._bare
        if not len(tone):
            return filled, speckled
        # In black and white, pencil comes out as speckles, which have no depth of their own.
        smooth = np.array([cv2.GaussianBlur(each, (0, 0), 1.1) for each in tiles])
        cover = (smooth[:, self._zones.inside] > 0.55 * tone[:, None]).mean(axis=1)
        depth = self._inside[self._is_dark, self._inside.shape[1] * 7 // 10]
        least = _FAINT_SHARE * np.quantile(tone, 0.15)
        if len(tone) < _ENOUGH_MARKS:
            least = max(_LEAST_LONE_FILL, _FAINT_SHARE * tone.max())
        is_deep = depth > _SHALLOW_SHARE * np.quantile(depth, 0.75)
        has_gaps, is_covered = self.gaps[self._is_dark] > _SPECKLED_GAPS, cover > _LEAST_COVER
        filled[self._is_dark] = is_covered & (tone > least) & (is_deep | has_gaps)
        speckled[self._is_dark] = (
            is_covered & has_gaps & (tone > _SPECKLED_SHARE * least / _FAINT_SHARE)
        )
        return filled, speckled

    def _faint(self, filled: Image) -> Image:
        noise = min(np.quantile(self._floor, 0.6) - np.quantile(self._floor, 0.1), 0.05)
        # Letters are wider than digits, so more of them blurs into the palest part.
        least = self._bare * (1 + 0.7 * self._is_choice) + _SMUDGE + 1.5 * noise
        # Rings vary a little, so beside a single choice's filled bubble a thick one means nothing.
        is_settled = self._is_single & np.isin(self._fields, self._fields[filled])
        faint: Image = (self._floor > least) | (self._is_choice & ~is_settled & self._heavier())
        return faint

    def _heavier(self) -> Image:
        """In black and white, all that shows of a faint mark may be a thicker ring."""
        is_pale, zones = ~self._is_dark, self._zones
        weights = self._tiles[:, ~zones.symbol & (zones.distance < 1.2)].mean(axis=1)
        usual = np.ones(self._fields.max() + 1)
        for field in np.unique(self._fields[is_pale & self._is_choice]):
            usual[field] = np.quantile(weights[is_pale & (self._fields == field)], 0.4)
        least = usual[self._fields] + _HEAVIER * np.median(self._ring)
        heavier: Image = is_pale & (weights > least)
        return heavier

    def _partly(self) -> Image:
        within, about = (self.ink[:, self._zones.distance < d].sum(axis=1) for d in (1, 1.38))
        is_ticked = np.where(self._is_choice, 2 * about > _TICK_PIXELS, within > _SPECK_PIXELS)
        partly: Image = self._is_dark | is_ticked | self._lumpy()
        return partly

    def _lumpy(self) -> Image:
        """A blurred stroke still leaves a lump where it crosses an option's ring."""
        lumpy: Image = self._is_choice & ~self._is_dark
        if lumpy.sum() < 2:
            return np.zeros_like(lumpy)
        tiles, circles = self._tiles[lumpy], np.rint(self._zones.distance * self._zones.radius)
        excess, band = tiles - np.median(tiles, axis=0), self._zones.ring(0.25)
        for circle in np.unique(circles[band]):
            excess[:, circles == circle] -= np.median(excess[:, circles == circle], 1)[:, None]
        lumps = np.sort(excess[:, band], axis=1)[:, -8]
        least = max(_LUMP * np.median(self._ring), 2.5 * np.quantile(lumps, 0.3))
        lumpy[lumpy] = lumps > least
        return lumpy

    def _unseen(self) -> Image:
        contrast = self._ring - self._floor
        unseen: Image = contrast < max(0.02, 0.3 * np.median(contrast))
        return unseen

    def _ink(self, stroke: float) -> Image:
        printed = self._darkest_print()
        # Beside a printed line, a slight misplacing looks like a pale stroke.
        leeway = printed * np.where(self._is_choice, 0, 1 / 3).astype(np.float32)[:, None, None]
        ink: Image = self._tiles > printed + np.minimum(stroke + leeway, CLEAR_STROKE)
        return ink

    def _darkest_print(self) -> Image:
        """How dark each pixel may be with no mark on it."""
        tiles, is_pale, zones = self._tiles, ~self._is_dark, self._zones
        if is_pale.sum() < _ENOUGH_ALIKE:
            return np.where(zones.symbol | zones.ring(0.3), 1, 0.08)
        low, high = _levels(tiles[is_pale], 200)
        # Where nothing is printed, a student who ticks every answer must not set the standard.
        common = np.where(zones.ring(0.3), high, np.minimum(high, low * 2 + 0.04))
        limits = np.empty_like(tiles)
        for symbol in np.unique(self._symbols):
            alike = tiles[is_pale & (self._symbols == symbol)]
            own = _levels(alike, 60)[1] if len(alike) >= _ENOUGH_ALIKE else 1
            limits[self._symbols == symbol] = np.where(zones.symbol, own, common)
        return limits


def _levels(tiles: Image, sample: int) -> tuple[Image, Image]:
    """Each pixel when it is on the pale side, and at about its darkest."""
    ranked = np.sort(tiles[:: len(tiles) // sample + 1], axis=0)
    return ranked[len(ranked) // 3], ranked[len(ranked) * 9 // 10] * 1.15
