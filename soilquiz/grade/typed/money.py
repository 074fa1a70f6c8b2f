"""Brings a sum of money, as people write it, down to a number that may have a unit after it."""

import re

from soilquiz.quantities.currencies import is_currency

# Names that plainly mean one sign. Any other currency is taken to be the question's own.
_SIGNS = {
    name: sign
    for sign, names in {
        "$": "$ us$ usd cad aud nzd sgd mxn dollar peso",
        "€": "€ eur euro",
        "£": "£ gbp pound",
        "₹": "₹ inr rs rupee",
    }.items()
    for name in names.split()
}
_SCALES = {"k": "thousand", "m": "million", "mn": "million", "mio": "million", "bn": "billion"}
_SCALES |= {"lac": "lakh", "cr": "crore"}
_NAME = r"(?:[A-Z]{1,2})?[$¢-¥৳฿₠-⃀]|[^\W\d_]+"
_SUM = re.compile(
    rf"""(?:(?P<before>{_NAME})\.?\ ?)?
    (?P<number>-?[.,]?[0-9](?:[0-9]|[.,'\ ](?=[0-9]))*(?:[eE][+-]?[0-9]+|\ ?[x*·]\ ?10\ ?\^[0-9]+)?)
    (?:[/,.]-+)?
    (?:\ ?(?P<scale>(?i:{"|".join(_SCALES)}|(?:thousand|[mb]illion|lakh|crore)s?))\b\.?)?
    (?:\ ?(?:US\ )?(?!only)(?P<after>{_NAME}))?(?:\ only)?""",
    re.VERBOSE,
)


def as_plain_sum(text: str, currency: str) -> str:
    """`$1.2m` is `1.2 million`. A currency stays only if it is another, or is per something."""

    def plain(found: re.Match[str]) -> str:
        before, after = found["before"] or "", found["after"] or ""
        named = [_sign(word) for word in (before, after) if _is_currency(word)]
        scale = (found["scale"] or "").lower()
        amount = f"{found['number']} {_SCALES.get(scale, scale)}".strip()
        own, rest = _sign(currency), f"{after} {text[found.end() :]}"
        if own and (others := [sign for sign in named if sign not in ("", own)]):
            amount += f" {others[0]}"
        elif re.match(r" ?(?:/|per\b)", rest.removeprefix(after) if _is_currency(after) else rest):
            amount += f" {currency}"
        lead = "" if _is_currency(before) else text[found.start() : found.start("number")]
        return lead + amount + (f" {after}" if after and not _is_currency(after) else "")

    return _SUM.sub(plain, text)


def _is_currency(word: str) -> bool:
    spellings = word, word.upper(), word.capitalize(), word.lower(), f"{word.lower()}s"
    return bool(word) and bool(_sign(word) or any(map(is_currency, spellings)))


def _sign(word: str) -> str:
    return _SIGNS.get(word.lower()) or _SIGNS.get(word.lower().removesuffix("s"), "")
