"""Finds the symbols in a run of letters: `wGs` is w and Gs, `γw` is gamma_w."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from soilquiz.exam.model import Symbol
from soilquiz.quantities.quantity import CONSTANTS
from soilquiz.soil.quantities import OTHER_NAMES, QUANTITIES

# How people type Greek on a keyboard without it. Such letters need a subscript to be told from
# Latin ones, except y for gamma and p for rho.
_STAND_INS = {"gamma": ["gama", "gam", "g", "y", "Y"], "rho": ["ro", "r", "p"]}
_LONGEST_SPELLING = 40


class Spelling(NamedTuple):
    name: str
    is_allowed: bool


Vocabulary = dict[str, Spelling]


def spelt_out(text: str) -> str:
    """Greek letters as their names."""

    def name(found: re.Match[str]) -> str:
        return unicodedata.name(found[0], "?").split()[-1].lower()

    return re.sub(r"[α-ωΓ]", name, text.replace("ɣ", "γ").replace("ϒ", "γ"))


def vocabulary(symbols: Sequence[Symbol]) -> Vocabulary:
    """Every way to type the allowed symbols, and the other symbols of the subject."""
    return _vocabulary(tuple((s.name, s.tex, *s.spellings) for s in symbols))


@lru_cache(maxsize=256)
def _vocabulary(allowed: tuple[tuple[str, ...], ...]) -> Vocabulary:
    names = {spellings[0] for spellings in allowed}
    standard = {name: name for name in [*QUANTITIES, *CONSTANTS]}
    aliases = {alias: name for alias, name in OTHER_NAMES.items() if len(alias) < 10}
    words: Vocabulary = {}
    for written, name in (aliases | standard).items():
        words |= dict.fromkeys(_ways_to_type(written), Spelling(name, name in names))
    # The course's own symbols come last, so that they win.
    for position in (slice(0, 1), slice(1, None)):
        for spellings in allowed:
            for written in spellings[position]:
                words |= dict.fromkeys(_ways_to_type(written), Spelling(spellings[0], True))
    return words


def _ways_to_type(written: str) -> Iterator[str]:
    word = re.sub(r"\\(?:math[a-z]+|text|rm)|[\\{}_,.\s]", "", spelt_out(written))
    word = word.replace("^prime", "'").replace("′", "'")
    if word:
        yield word
    for greek, stand_ins in _STAND_INS.items():
        if word.startswith(greek):
            subscript = word.removeprefix(greek)
            for stand_in in stand_ins:
                if subscript or stand_in not in ("g", "r"):
                    yield stand_in + subscript


def split_word(word: str, words: Vocabulary) -> list[Spelling] | None:
    """The likeliest symbols: allowed ones first, then those typed in the right case, then fewest.

    An underscore joins a subscript to its letter, so no symbol ends or starts there.
    """
    folded = {text.lower(): spelling for text, spelling in words.items() if spelling.is_allowed}
    best: dict[int, tuple[tuple[int, int, int], list[Spelling]]] = {0: ((0, 0, 0), [])}
    for start in range(len(word)):
        if start not in best or word[start] == "_":
            continue
        (others, miscased, count), found = best[start]
        for end in range(start + 1, min(len(word), start + _LONGEST_SPELLING) + 1):
            piece = word[start:end].replace("_", "")
            if word[end - 1] == "_":
                continue
            for spelling, slip in ((words.get(piece), 0), (folded.get(piece.lower()), 1)):
                if spelling:
                    cost = (others + (not spelling.is_allowed), miscased + slip, count + 1)
                    if end not in best or cost < best[end][0]:
                        best[end] = (cost, [*found, spelling])
    return best[len(word)][1] if len(word) in best else None
