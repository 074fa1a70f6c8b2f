"""Converts each wording once. Variants differ only in their numbers, which are put back after."""

import re
from collections.abc import Callable
from functools import lru_cache
from operator import itemgetter

from soilquiz.core.errors import SoilquizError

Convert = Callable[[str], str]

# Lone digits, and those after a letter, ^ or #, may be syntax: \frac12, m^3, &#176;.
# Beside a decimal comma they never are.
_NUMBER = re.compile(
    r"([0-9](?<![0-9.^_].)"
    r"(?:[0-9]*\.[0-9]+|(?<![\w#].)(?:[0-9]+|(?=,[0-9]|\{,\})|(?<=[0-9],.)|(?<=\{,\}.))))"
)
_STAND_IN = "9081726354"
_STOOD_IN = re.compile(rf"{_STAND_IN}([0-9]{{5}})")
_LIST_MARKER = re.compile(rf"^[ \t>*+-]*{_STAND_IN}[0-9]{{5}}[.)]", re.MULTILINE)


def once_per_shape(convert: Convert) -> Convert:
    """`convert`, which must treat all numbers alike, with its work shared between texts."""

    @lru_cache(maxsize=8192)
    def filler(wording: tuple[str, ...]) -> Callable[[list[str]], str] | None:
        last = len(wording) - 1
        masked = "".join(f"{words}{_STAND_IN}{i:05}" for i, words in enumerate(wording[:last]))
        masked += wording[last]
        if any(_STAND_IN in words for words in wording) or _LIST_MARKER.search(masked):
            return None
        try:
            pieces = _STOOD_IN.split(convert(masked))
        except SoilquizError:
            return None  # The message should quote the real text.
        order = [int(index) for index in pieces[1::2]]
        if set(order) != set(range(last)):
            return None  # A number was altered, as when it becomes superscript digits.
        if not order:
            return lambda _: pieces[0]
        form = "%s".join(piece.replace("%", "%%") for piece in pieces[::2])
        pick = itemgetter(*order)
        return lambda numbers: form % pick(numbers)

    @lru_cache(maxsize=2048)
    def converted(text: str) -> str:
        pieces = _NUMBER.split(text)
        fill = filler(tuple(pieces[::2]))
        return fill(pieces[1::2]) if fill else convert(text)

    return converted
