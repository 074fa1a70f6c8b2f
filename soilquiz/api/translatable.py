"""Finds all that a catalogue translates, in the source, the templates and the banks."""

import ast
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jinja2

from soilquiz.bank.language import reworded
from soilquiz.bank.loading import shipped_banks
from soilquiz.bank.yaml_reader import read_yaml
from soilquiz.core.catalogue import BANK, GRAMMAR, TYPED
from soilquiz.core.files import shipped

_PACKAGE = Path(__file__).parents[1]
_TEXTS_TAKEN = {"say": 1, "message": 1, "say_count": 2}
_TOPIC_TAG = "topic:"
_MATHS = re.compile(r"\$[^$]*\$")

_GRAMMAR = {
    "articles": (
        "For {field:the}. A rule a line: an article, =, and the first words that take it, where *\n"
        "is any letters. The first match decides. Write = alone if the language has no articles."
    ),
    "contractions": "A rule a line: words, =, and what replaces them. Write = alone for none.",
}
_TYPED_NOTE = "What students may type for this, divided by commas."
_TYPED_WORDS = (
    *("and", "or", "approx", "answer", "option", "none", "true", "false", "yes", "sqrt"),
    *("not", "maybe", "more than", "less than", "minus", "half", "twice", "thousand", "million"),
    *("because", "so", "rounded", "part", "question", "no units", "n/a", "to"),
    *("is", "using", "say", "dollars"),
    *("s.f.", "d.p.", "percent", "per", "mg", "g", "kg", "t", "lb", "N", "kN", "L", "mL", "gal"),
    *("mm", "cm", "m", "km", "in", "ft", "yd", "cm2", "m2", "ft2", "ha"),
    *("cm3", "m3", "ft3", "yd3", "s", "min", "h", "day", "kPa"),
)


class Source(NamedTuple):
    """Something to translate."""

    context: str | None
    english: str
    plural: str = ""
    file: str = ""
    note: str = ""


def everything(own_banks: Iterable[Path] = ()) -> Iterator[Source]:
    """With repeats, where one message is used in several places."""
    yield from (Source(GRAMMAR, rule, note=note) for rule, note in _GRAMMAR.items())
    yield from (Source(TYPED, word, note=_TYPED_NOTE) for word in _TYPED_WORDS)
    for file in sorted(_PACKAGE.rglob("*.py")):
        yield from _messages(_python_calls(file), file.relative_to(_PACKAGE))
    for file in sorted(shipped("templates").rglob("*.*")):
        if b"say" in file.read_bytes():
            yield from _messages(_template_calls(file), file.relative_to(shipped("templates")))
    for bank in (*shipped_banks().values(), *own_banks):
        yield from (Source(BANK, text, file=bank.name) for text in _wordings(bank))


_Call = tuple[str, Sequence[object]]
"""A function's name, and each argument's value if it is a constant."""


def _messages(calls: Iterable[_Call], file: Path) -> Iterator[Source]:
    for name, arguments in calls:
        texts = [text for text in arguments[: _TEXTS_TAKEN.get(name, 0)] if isinstance(text, str)]
        if texts and texts[0] and len(texts) == _TEXTS_TAKEN[name]:
            yield Source(None, texts[0], "".join(texts[1:]), file.as_posix())


def _python_calls(file: Path) -> Iterator[_Call]:
    calls = [node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        yield str(name), [getattr(argument, "value", None) for argument in call.args]


def _template_calls(file: Path) -> Iterator[_Call]:
    for call in jinja2.Environment().parse(file.read_text("utf-8")).find_all(jinja2.nodes.Call):
        arguments = [getattr(argument, "value", None) for argument in call.args]
        yield getattr(call.node, "name", ""), arguments


def _wordings(bank: Path) -> list[str]:
    data, _ = read_yaml(bank, [])
    if not isinstance(data, dict) or data.get("language", "en") != "en":
        return []
    found = list(_topics(data))

    def note(text: str) -> str:
        found.append(text.strip())
        return text

    reworded(data, note)
    return [text for text in found if any(map(str.isalpha, _MATHS.sub("", text)))]


def _topics(data: dict[str, Any]) -> Iterator[str]:
    """The practice site lists them."""
    for question in data.get("questions") or []:
        tags = question.get("tags", []) if isinstance(question, dict) else []
        for tag in tags if isinstance(tags, list) else [tags]:
            if isinstance(tag, str) and tag.startswith(_TOPIC_TAG):
                yield tag.removeprefix(_TOPIC_TAG).strip()
