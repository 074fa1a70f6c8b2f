"""What counts as a unit of money. A question has one currency, so none is ever converted."""

import unicodedata

_CODES = """
    AED ARS AUD BDT BOB BRL CAD CHF CLP CNY COP CRC CZK DKK DOP DZD EGP ETB EUR GBP GHS GTQ HKD HUF
    IDR ILS INR IQD IRR JOD JPY KES KRW KWD LKR MAD MXN MYR NGN NOK NPR NZD OMR PEN PHP PKR PLN PYG
    QAR RON RUB SAR SEK SGD THB TND TRY TWD TZS UAH UGX USD UYU VES VND ZAR ZMW
    Rs RM Rp Tk Ksh kr zł
"""
_WORDS = "dollars euros rupees pesos soles naira taka birr dinars dirhams riyals shillings yen yuan"
_NAMES = frozenset([*_CODES.split(), *_WORDS.split()])


def is_sign(word: str) -> bool:
    """Such as `€`, `$` or `R$`."""
    letters, sign = word[:-1], word[-1:]
    is_marked = not letters or (len(letters) <= 2 and letters.isalpha() and letters.isupper())
    return bool(sign) and unicodedata.category(sign) == "Sc" and is_marked


def is_currency(word: str) -> bool:
    return word in _NAMES or is_sign(word)
