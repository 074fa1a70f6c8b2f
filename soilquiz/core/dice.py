"""The random streams of one question in one variant."""

from collections.abc import Callable
from typing import NamedTuple

from soilquiz.core.randomness import Stream

Turn = Callable[[int], int]
"""Picks one of n groups for a variant, so that a class gets them all equally often."""


class Dice(NamedTuple):
    purpose: str
    """`exam`, `practice` or `check`, so that none can reproduce another."""
    seed: str
    question: str
    variant: int | str
    """Its number, or its student's id."""

    def stream(self, *labels: object) -> Stream:
        return Stream(*self, *labels)

    def turn(self, label: str, count: int) -> int:
        """One of `count` outcomes. Each run of `count` numbered variants has them all."""
        if isinstance(self.variant, str):
            return self.stream(label).below(count)
        run, place = divmod(self.variant, count)
        stream = Stream(self.purpose, self.seed, self.question, "run", run, label)
        return stream.shuffled(range(count))[place]
