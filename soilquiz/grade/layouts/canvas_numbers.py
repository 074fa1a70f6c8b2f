"""Numbers as Canvas stores them: with their digits grouped, in each student's own locale.

`1,871` is 1871 from a student who has Canvas in English, and 1.871 from one who has it in German.
"""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from soilquiz.core.rounding import read_number

_ARABIC_MARKS = str.maketrans("٫−", ".-", "٬")
_SPACED_GROUP = re.compile(r"(?<=\d)[\s'’](?=\d{3})")
_IN_LOCALE = {
    # Groups of three, or the Indian twos and a three.
    point: re.compile(
        rf"[-+]?(?:[1-9]\d{{0,2}}(?:\{group}\d{{2,3}})*\{group}\d{{3}}|\d*)"
        rf"(?:\{point}\d*)?(?:[eE][-+]?\d+)?"
    )
    for point, group in (".,", ",.")
}


def readings(text: str) -> dict[str, Decimal]:
    """What the text is worth with each decimal mark that it could have been written with."""
    text = _SPACED_GROUP.sub("", text[:100].translate(_ARABIC_MARKS))
    found = {}
    for point, group in (".,", ",."):
        if _IN_LOCALE[point].fullmatch(text):
            number = read_number(text.replace(group, "").replace(point, "."))
            if number is not None:
                found[point] = number
    return found


def prevailing(marks: Iterable[str]) -> str:
    """The decimal mark that is used more often; empty if neither is."""
    counts = Counter(marks)
    return "" if counts["."] == counts[","] else max(".,", key=counts.__getitem__)
