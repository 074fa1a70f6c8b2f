"""Finds the variant whose keys a set of answers fits, without trying every variant in turn."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from soilquiz.exam.model import Exam
from soilquiz.grade.layouts.headings import PartKey

Numbers = Mapping[PartKey, Sequence[float]]
"""The readings of each answer, in its part's unit."""

_BINS = 256
_MOST_CANDIDATES = 40
_CHANCE_SAMPLE = 100


class Fit(NamedTuple):
    variant: int
    """Its position in the exam."""
    parts: tuple[PartKey, ...]
    """Those whose accepted range holds the answer."""
    distance: float
    """Of the answer farthest from its key: 0 at the key, about 1 at the edge of the range."""


class _Below:
    """The variants whose bound is at most a value, as the bits of an int, and a few more."""

    def __init__(self, bounds: dict[int, float], count: int) -> None:
        ordered = sorted(bounds, key=bounds.__getitem__)
        step = len(ordered) // _BINS + 1
        self.starts = [bounds[index] for index in ordered[::step]]
        self.sets = [0]
        bits = bytearray(count // 8 + 1)
        for start in range(0, len(ordered), step):
            for index in ordered[start : start + step]:
                bits[index >> 3] |= 1 << (index & 7)
            self.sets.append(int.from_bytes(bits, "little"))

    def __call__(self, value: float) -> int:
        return self.sets[bisect_right(self.starts, value)]


class Lookalikes:
    def __init__(self, exam: Exam) -> None:
        self.exam = exam
        self._ranges: dict[PartKey, dict[int, tuple[float, float, float]]] = {}
        for index, variant in enumerate(exam.variants):
            for problem in variant.problems:
                for item in problem.items:
                    if item.low is not None and item.high is not None:
                        ranges = self._ranges.setdefault((problem.question, item.part), {})
                        ranges[index] = float(item.low), float(item.answer), float(item.high)
        count = len(exam.variants)
        self._indexes = {
            key: (
                _Below({index: low for index, (low, _, _) in ranges.items()}, count),
                _Below({index: -high for index, (_, _, high) in ranges.items()}, count),
            )
            for key, ranges in self._ranges.items()
        }
        self._chance_distances: dict[tuple[PartKey, ...], list[float]] = {}

    def fit(self, variant: int, numbers: Numbers) -> Fit:
        distances = {}
        for key, readings in numbers.items():
            if bounds := self._ranges.get(key, {}).get(variant):
                low, answer, high = bounds
                for value in readings:
                    if low <= value <= high:
                        distances[key] = 2 * abs(value - answer) / ((high - low) or 1)
        return Fit(variant, tuple(distances), max(distances.values(), default=0))

    def best(self, numbers: Numbers, at_least: int, excluded: Sequence[int] = ()) -> Fit | None:
        """The variant that fits the most answers, and of those the closest."""
        everyone = (1 << len(self.exam.variants)) - 1
        for index in excluded:
            everyone &= ~(1 << index)
        # missing[k] holds the variants that have missed at most k of the answers so far.
        missing = [everyone] * (len(numbers) - at_least + 1)
        for key, readings in numbers.items():
            holders = 0
            for value in readings if key in self._indexes else ():
                from_low, from_high = self._indexes[key]
                holders |= from_low(value) & from_high(-value)
            missing = [
                now & holders | fewer for now, fewer in zip(missing, [0, *missing], strict=False)
            ]
        best, tried = None, 0
        for misses, candidates in enumerate(missing):
            for index in islice(_members(candidates & ~tried), _MOST_CANDIDATES):
                fit = self.fit(index, numbers)
                best = fit if best is None or rank(fit) > rank(best) else best
            if best and len(best.parts) >= len(numbers) - misses:
                return best
            tried = candidates
        return None

    def chance(self, fit: Fit) -> float:
        """How often one variant's own keys fit some other variant as closely, on the same parts.

        Answers of one soil are far from independent, so this is measured, not multiplied out.
        """
        if fit.parts not in self._chance_distances:
            holders = Counter(
                index
                for key in fit.parts
                for index in islice(self._ranges[key], 10 * _CHANCE_SAMPLE)
            )
            sample = [index for index, count in holders.items() if count == len(fit.parts)]
            distances = []
            for index in sample[:_CHANCE_SAMPLE]:
                keys = {key: [self._ranges[key][index][1]] for key in fit.parts}
                twin = self.best(keys, len(keys), [index])
                distances.append(twin.distance if twin else float("inf"))
            self._chance_distances[fit.parts] = sorted(distances)
        distances = self._chance_distances[fit.parts]
        return bisect_right(distances, fit.distance) / max(1, len(distances))


def rank(fit: Fit) -> tuple[int, float]:
    return len(fit.parts), -fit.distance


def _members(bits: int) -> Iterator[int]:
    while bits:
        index = bits.bit_length() - 1
        yield index
        bits ^= 1 << index
