"""What an amendment changes, in words, and which outputs it outdates."""

from collections.abc import Iterable
from decimal import Decimal
from enum import Flag, auto
from itertools import zip_longest
from typing import NamedTuple

from soilquiz.core.rounding import trimmed

_CONTEXT = 20
_LONGEST = 70


class Outdates(Flag):
    NOTHING = 0
    SHEETS = auto()
    KEYS = auto()
    FEEDBACK = auto()
    MARKS = auto()
    PAGES = SHEETS | KEYS


class Change(NamedTuple):
    subject: str
    """Such as `question 'core', part e`."""
    what: str
    outdates: Outdates

    def __str__(self) -> str:
        return f"{self.subject}: {self.what}"


def difference(pairs: Iterable[tuple[object, object]]) -> str:
    """The first pair that differs, as `, from 1 to 2`, where it can be put in words."""
    for old, new in pairs:
        if old != new and isinstance(old, Decimal) and isinstance(new, Decimal):
            return f", from {trimmed(old)} to {trimmed(new)}"
        if old != new and isinstance(old, str) and isinstance(new, str):
            same = next(i for i, (a, b) in enumerate(zip_longest(old, new)) if a != b)
            start = old.rfind(" ", 0, max(0, same - _CONTEXT)) + 1
            return f", from '{_excerpt(old, start)}' to '{_excerpt(new, start)}'"
    return ""


def _excerpt(text: str, start: int) -> str:
    words = " ".join(text[start : start + _LONGEST].split())
    return "..." * bool(start) + words + "..." * (len(text) > start + _LONGEST)
