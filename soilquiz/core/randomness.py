"""Random numbers that no Python or library upgrade can change: SHA-256 in counter mode."""

import struct
from collections.abc import Sequence
from fractions import Fraction
from hashlib import sha256
from typing import TypeVar

T = TypeVar("T")

_STEPS = 1_000_003


class Stream:
    """The same labels always give the same numbers, and different labels unrelated ones."""

    def __init__(self, *labels: object) -> None:
        self._key = "".join(f"{len(text)}:{text}" for text in map(str, labels)).encode(
            errors="replace"
        )
        self._block = 0
        self._words: list[int] = []

    def below(self, bound: int) -> int:
        if not self._words:
            digest = sha256(self._key + self._block.to_bytes(8, "big")).digest()
            self._words = list(struct.unpack(">4Q", digest))
            self._block += 1
        return (self._words.pop() * bound) >> 64

    def between(self, low: Fraction, high: Fraction) -> Fraction:
        """Never an end, unless the two are equal."""
        step = 1 + self.below(_STEPS - 1)
        return Fraction(
            low.numerator * high.denominator * (_STEPS - step)
            + high.numerator * low.denominator * step,
            low.denominator * high.denominator * _STEPS,
        )

    def choice(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        rest = list(items)
        return [rest.pop(self.below(len(rest))) for _ in items]
