"""Moodle's cloze syntax. Moodle imports a broken gap without a word, and shows its answer."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from html import escape
from math import lcm

from soilquiz.core.rounding import trimmed
from soilquiz.export.asking import Ask, Band, Choice
from soilquiz.export.wording import BOX
from soilquiz.render.markup import to_html

_MOST_MARKS = 99_000  # Moodle stores a question's mark with five digits before the point.
_ENTITIES = str.maketrans({"&": "&amp;"} | {sign: f"&#{ord(sign)};" for sign in "{}#~\\=%"})
# A brace that could open a gap or a placeholder, or that the maths filter would pair past a tag.
_RISKY_BRACE = re.compile(r"\{(?=#|[0-9]*:|[^}<]*(?:<|\Z))")


@lru_cache(maxsize=1024)
def weights(*points: Decimal) -> list[int]:
    """Whole numbers in the proportion of `points`, and equal to them where they are whole."""
    shares = [Fraction(share) for share in points]
    if not any(shares):
        return [1] * len(shares)
    whole = Fraction(lcm(*(share.denominator for share in shares)))
    scale = min(whole, Fraction(_MOST_MARKS) / sum(shares))
    return [round(share * scale) for share in shares]


def guarded(html: str) -> str:
    """The same page, in which Moodle finds no gap."""
    return _RISKY_BRACE.sub("&#123;", html)


def with_gaps(stem: str, asks: Sequence[Ask]) -> str:
    first, *rest = guarded(stem).split(BOX)
    gaps = map(_gap, asks, weights(*(ask.part.points for ask in asks)))
    return first + "".join(gap + after for gap, after in zip(gaps, rest, strict=True))


def _gap(ask: Ask, weight: int) -> str:
    if ask.part.multiple:
        # Without percentages, Moodle shares the credit and lets a wrong tick cancel a right one.
        kind, answers = "MR", [("=" if c.right else "") + _option(c) for c in ask.choices]
    elif ask.choices:
        # Radio buttons, since a drop-down garbles maths.
        kind, answers = "MCV", [_credit(c.credit) + _option(c) for c in ask.choices]
    else:
        # The first match wins, so the right answers come before the mistakes.
        kind, answers = "NUMERICAL", [*_key(ask), *map(_band, [*ask.right, *ask.mistakes])]
    return f"{{{weight}:{kind}:{'~'.join(answers)}}}"


def _key(ask: Ask) -> list[str]:
    """Moodle shows the first answer as the right one, and an interval's centre may not be it."""
    key, accepted = Decimal(ask.item.answer), ask.right[0]
    if key == accepted.centre:
        return []
    return [f"={trimmed(key)}:{trimmed(min(key - accepted.low, accepted.high - key))}"]


def _band(band: Band) -> str:
    interval = f"{trimmed(band.centre)}:{trimmed(band.radius)}"
    return _credit(band.credit) + interval + _feedback(band.feedback)


def _option(choice: Choice) -> str:
    # A `<` with no space after it cuts off the rest of the cell in the Responses download.
    html = re.sub(r"&lt;(?! )", "&lt; ", to_html(choice.text, "tex", inline=True))
    return choice.label + _escaped(html) + _feedback(choice.feedback)


@lru_cache(maxsize=64)
def _credit(share: Decimal) -> str:
    return "=" if share == 1 else f"%{trimmed(share * 100)}%"


@lru_cache(maxsize=1024)
def _feedback(text: str) -> str:
    return f"#{_escaped(escape(text, quote=False))}" if text else ""


def _escaped(html: str) -> str:
    """Moodle decodes entities once, and then drops one backslash before `}` and `#`."""
    html = guarded(html).replace("\\}", "\\\\}").replace("\\#", "\\\\#")
    return html.replace("\n", " ").translate(_ENTITIES)
