"""Changes YAML text to hold new data, rewriting only the lines of what differs.

Data is text, lists and dicts, as the bank's reader gives it. The text is cut into entries by its
indentation alone, so the caller reads the result back before trusting it.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

Lines = list[str]
_WIDTH = 88
_OPENS_BLOCK = re.compile(r"[^#]*?:\s*(#.*)?")
_OPENS_TEXT = re.compile(r"[^#]*[:-]\s+[>|][-+\d]*\s*(#.*)?")
_REMARK = re.compile(r"(?:^|\s)(#(?!\d).*)")
_NAMING_KEYS = ("id", "include", "quantity", "from")


class _Entry(NamedTuple):
    """A key with its value, or an item of a list, without its indentation."""

    above: Lines
    lines: Lines


def rewritten(text: str, old: Any, new: dict[str, Any]) -> str:
    lines = text.splitlines()
    editor = _Editor()
    editor.remember(lines, old)
    return "\n".join(editor.block(lines, old, new)) + "\n"


class _Editor:
    def __init__(self) -> None:
        self.written: dict[str, _Entry] = {}
        """Each question as its author wrote it, so that it can move into a pool or out of one."""

    def remember(self, lines: Lines, data: Any) -> None:
        if not (cut := _cut(lines, data)):
            return
        for entry, value in zip(cut[1], _values(data), strict=True):
            if isinstance(data, list) and isinstance(value, dict):
                self.remember(_without_dash(entry.lines), value)
                if "id" in value or "include" in value:
                    self.written[_key(value)] = entry
            elif isinstance(data, dict):
                self.remember(entry.lines[1:], value)

    def block(self, lines: Lines, old: Any, new: Any) -> Lines:
        """`lines` hold `old`. The result holds `new`, at the same indentation."""
        cut = _cut(lines, old) if type(old) is type(new) else None
        if cut is None:
            return [*_remarks(lines), *self.fresh(new)]
        indent, entries, below = cut
        change = self.mapping if isinstance(new, dict) else self.sequence
        return _indented([*change(entries, old, new), *below], indent)

    def mapping(self, entries: list[_Entry], old: Any, new: Any) -> Iterator[str]:
        by_key = dict(zip(old, entries, strict=True))
        yield from entries[0].above
        for key, value in new.items():
            entry = by_key.pop(key, None)
            if entry is None:
                yield from self.pair(key, value)
                continue
            yield from entry.above if entry is not entries[0] else []
            if value == old[key]:
                yield from entry.lines
            elif (
                value and _OPENS_BLOCK.fullmatch(entry.lines[0]) and _cut(entry.lines[1:], old[key])
            ):
                yield entry.lines[0]
                yield from self.block(entry.lines[1:], old[key], value)
            else:
                yield from _with_remarks(self.pair(key, value), entry.lines)
        for entry in by_key.values():
            yield from [*(entry.above if entry is not entries[0] else []), *_remarks(entry.lines)]

    def sequence(self, entries: list[_Entry], old: Any, new: Any) -> Iterator[str]:
        free = [index for index, value in enumerate(old) if value not in new]
        for value in new:
            if value in old:
                entry = entries[old.index(value)]
                yield from [*entry.above, *entry.lines]
                continue
            is_moved = _key(value) in self.written
            at = next((i for i in free if not is_moved and _is_same(old[i], value)), None)
            if at is None:
                yield from self.item(value)
                continue
            free.remove(at)
            above, lines = entries[at]
            yield from above
            if isinstance(value, dict) and _cut(_without_dash(lines), old[at]):
                yield from _with_dash(self.block(_without_dash(lines), old[at], value))
            else:
                yield from _with_remarks(self.item(value), lines)

    def fresh(self, data: Any) -> Lines:
        if isinstance(data, dict):
            return [line for key, value in data.items() for line in self.pair(key, value)]
        return [line for value in data for line in self.item(value)]

    def pair(self, key: str, value: Any) -> Lines:
        name = _inline(key)
        if isinstance(value, str) and ("\n" in value.strip() or len(value) > _WIDTH):
            header, *body = yaml.dump(value, default_style="|", allow_unicode=True).splitlines()
            return [f"{name}: {header}", *_indented([b for b in body if b != "..."], 0)]
        is_flat = isinstance(value, list) and all(isinstance(each, str) for each in value)
        if isinstance(value, str) or is_flat or not value:
            return [f"{name}: {_inline(value)}"]
        return [f"{name}:", *_indented(self.fresh(value), 2)]

    def item(self, value: Any) -> Lines:
        if entry := self.written.get(_key(value)):
            return [*entry.above, *entry.lines]
        if isinstance(value, dict) and "quantity" not in value:
            return _with_dash(self.fresh(value))
        return [f"- {_inline(value)}"]


class _Dumper(yaml.SafeDumper):
    """The bank's reader takes every scalar as text, so 2.70 needs no quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


def _inline(value: Any) -> str:
    options: dict[str, Any] = {"allow_unicode": True, "sort_keys": False, "width": 10**6}
    if isinstance(value, str):  # On its own, text may hold commas with no quotes round it.
        text: str = yaml.dump([value], Dumper=_Dumper, default_flow_style=False, **options)[2:]
    else:
        text = yaml.dump(value, Dumper=_Dumper, default_flow_style=True, **options)
    return text.strip()


def _cut(lines: Lines, data: Any) -> tuple[int, list[_Entry], Lines] | None:
    """The indentation, an entry for each member of `data`, and the remarks below the last."""
    first = next((line for line in lines if not _is_remark(line)), "")
    if not data or isinstance(data, str) or first.lstrip()[:1] in "[{":
        return None
    indent = len(first) - len(first.lstrip(" "))
    entries: list[_Entry] = []
    waiting: Lines = []
    for line in lines:
        line = re.sub(rf"^ {{0,{indent}}}", "", line)
        is_item = line.startswith("- ") or line == "-"
        if _is_remark(line) and not (entries and line.startswith(" ")):
            waiting.append(line)
        elif not line.startswith(" ") and is_item == isinstance(data, list):
            entries.append(_Entry(waiting, [line]))
            waiting = []
        elif entries:
            entries[-1].lines.extend([*waiting, line])
            waiting = []
    return (indent, entries, waiting) if len(entries) == len(data) else None


def _is_remark(line: str) -> bool:
    return line.strip() in ("", "---") or line.lstrip().startswith("#")


def _remarks(lines: Lines) -> Lines:
    if lines and _OPENS_TEXT.fullmatch(lines[0]):
        lines = lines[:1]
    return [found[1] for line in lines if (found := _REMARK.search(line))]


def _with_remarks(lines: Lines, replaced: Lines) -> Lines:
    remarks = _remarks(replaced)
    if remarks and _remarks(replaced[:1]):
        return [*remarks[1:], f"{lines[0]}  {remarks[0]}", *lines[1:]]
    return [*remarks, *lines]


def _is_same(old: Any, new: Any) -> bool:
    """Whether one item of a list is an edit of the other."""
    old, new = ({"quantity": item} if isinstance(item, str) else item for item in (old, new))
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return False
    name = next((key for key in _NAMING_KEYS if key in new), "")
    return name in old and (name == "from" or old[name] == new[name])


def _values(data: Any) -> list[Any]:
    return list(data.values()) if isinstance(data, dict) else list(data)


def _key(value: Any) -> str:
    return json.dumps(value, sort_keys=True)


def _indented(lines: Lines, indent: int) -> Lines:
    return [" " * indent + line if line else line for line in lines]


def _without_dash(lines: Lines) -> Lines:
    return [" " + lines[0][1:], *lines[1:]]


def _with_dash(lines: Lines) -> Lines:
    at = next(index for index, line in enumerate(lines) if not _is_remark(line))
    lines = lines if lines[at].startswith("  ") else _indented(lines, 2)
    return [*(line.strip() for line in lines[:at]), "-" + lines[at][1:], *lines[at + 1 :]]
