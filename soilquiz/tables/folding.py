"""Text without the differences that keyboards and systems bring in: case, accents, punctuation."""

import unicodedata

# Letters that Unicode does not take apart, as a keyboard without them gives them.
_PLAIN_LETTERS = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ı": "i", "ħ": "h", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("ʼʻʹʾʿ", "")
)


def bare(text: str) -> str:
    """Only its letters and digits: `O’Néil` and `oneil` are the same."""
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN_LETTERS)
    return "".join(filter(str.isalnum, text))
