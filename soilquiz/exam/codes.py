"""Variant codes such as K7MXD, and the tag that names a variant's question in an LMS.

A code is a letter, a digit, two letters and a check letter. No spreadsheet reads that shape as a
number or a date, and the alphabet has no vowels and no letter that is mistaken for a digit.
"""

import re

_LETTERS = "CDFGHJKMNPQRTVWXY"
_DIGITS = "23456789"
_PLACES = (_LETTERS, _DIGITS, _LETTERS, _LETTERS)
COUNT = len(_LETTERS) ** 3 * len(_DIGITS)

_TAG = re.compile(rf"\[([{_LETTERS}][{_DIGITS}][{_LETTERS}]{{3}}) ([\w-]+)(?: ([\w.-]+))?\]")


def code_at(index: int) -> str:
    """The code numbered `index`, from 0 to COUNT - 1."""
    body, check = "", 0
    for weight, alphabet in enumerate(_PLACES, 2):
        index, position = divmod(index, len(alphabet))
        body += alphabet[position]
        # Distinct weights modulo a prime catch any one wrong character and any swap of two.
        check += weight * position
    return body + _LETTERS[-check % len(_LETTERS)]


def stem_tag(code: str, question: str, part: str = "") -> str:
    """What starts an exported stem, so that a download of responses can be marked again."""
    return f"[{code} {question} {part}]" if part else f"[{code} {question}]"


def read_stem_tag(stem: str) -> tuple[str, str, str] | None:
    """The variant, question and part (or '') that a stem names."""
    found = _TAG.search(stem)
    return (found[1], found[2], found[3] or "") if found else None
