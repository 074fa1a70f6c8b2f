"""The one way by which words reach a student, so that a catalogue can translate them all.

A message is a whole English sentence or label with named fields. Never join messages to make a
sentence, and never inspect what `say` returns. Commands and errors for lecturers stay in English.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from gettext import NullTranslations

ENGLISH = NullTranslations()
_catalogue = ContextVar("catalogue", default=ENGLISH)


@contextmanager
def speaking(catalogue: NullTranslations) -> Iterator[None]:
    """Translate the messages of this block. Other threads are not affected."""
    token = _catalogue.set(catalogue)
    try:
        yield
    finally:
        _catalogue.reset(token)


def message(text: str) -> str:
    """Marks text in a table for the catalogue. Pass it to `say` where it is used."""
    return text


def say(text: str, /, **fields: object) -> str:
    """`say("Find the {quantity}.", quantity=name)`. Braces in a field's value stay as they are."""
    translated = _catalogue.get().gettext(text) if text else text
    return translated.format(**fields) if fields else translated


def say_count(one: str, many: str, count: int | Decimal, /, **fields: object) -> str:
    """The form that suits `count`, which is also the field {count} unless `fields` has one."""
    whole = int(count) if count == int(count) else 2
    return _catalogue.get().ngettext(one, many, whole).format(**{"count": count} | fields)


def say_all(words: Iterable[str]) -> str:
    """'a, b and c'."""
    return _joined(message("{others} and {last}"), words)


def say_any(words: Iterable[str]) -> str:
    """'a, b or c'."""
    return _joined(message("{others} or {last}"), words)


def _joined(pattern: str, words: Iterable[str]) -> str:
    *others, last = list(words) or [""]
    return say(pattern, others=", ".join(others), last=last) if others else last
