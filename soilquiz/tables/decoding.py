"""Turns the bytes of a text table into text, whichever program saved it."""

import codecs
import re

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# What Excel's plain "CSV" means on Windows and on a Mac, the likeliest first.
_LATIN_PAGES = ["cp1252", "cp1250", "mac_roman", "cp850"]
_OTHER_PAGES = [
    "cp1251",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp874",
    "cp932",
    "cp949",
    "gb18030",
    "big5",
]
_SAMPLE_BYTES = 200_000
_FOREIGN_CHARACTER = re.compile(r"(?s)(?<=(.))([^\x00-\x7f])(?=(.))")
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_USUAL_SIGNS = "°±²³µ·×÷–—‘’“”½¼¾\u00a0"


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding if that had to be guessed.

    Raises UnicodeError for bytes that are not text.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding), ""
    start = data[:2000]
    if start.count(0) > len(start) // 4:
        return data.decode(
            "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        ), ""
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
    if b"\0" in data:
        raise UnicodeError("not text")
    try:
        return data.decode("utf-8"), ""
    except UnicodeDecodeError:
        text = data.decode("utf-8", errors="surrogateescape")
    sample = text[:_SAMPLE_BYTES]
    if 2 * len(_STRAY_BYTE.findall(sample)) <= sum(not c.isascii() for c in sample) > 0:
        # Rows from two programs have been pasted into one file.
        return _STRAY_BYTE.sub(_as_western, text), "a mixture of UTF-8 and cp1252"
    encoding = _code_page(data[:_SAMPLE_BYTES])
    return data.decode(encoding, errors="replace"), encoding


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", errors="surrogateescape").decode("cp1252", errors="replace")


def _code_page(sample: bytes) -> str:
    runs = re.findall(rb"[\x80-\xff]+", sample)
    # Accented letters come singly, and are too few for a statistical detector to tell apart.
    if 2 * sum(len(run) for run in runs if len(run) > 2) > sum(map(len, runs)):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample, cp_isolation=_OTHER_PAGES).best():
            return best.encoding
    return min(_LATIN_PAGES, key=lambda page: _oddities(sample.decode(page, errors="replace")))


def _oddities(text: str) -> int:
    """How many characters stand where no word or unit would have them."""
    count = 0
    for before, character, after in _FOREIGN_CHARACTER.findall(f" {text} "):
        if character in _USUAL_SIGNS:
            count += after.islower() and before.isalpha() and character not in "’·–\u00a0"
        else:
            count += not character.isalpha() or (character.isupper() and before.islower())
    return count
