"""Reads YAML with every scalar as text, and remembers the line of everything.

PyYAML's own typing would turn 2.70 into 2.7 and `no` into false, and would let a repeated key win.
"""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from soilquiz.core import limits
from soilquiz.core.errors import Finding, SoilquizError
from soilquiz.core.files import read_bytes

Address = tuple[str | int, ...]
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass
class Place:
    """A spot in a bank file, and the list to which faults found there are added."""

    file: str
    lines: dict[Address, int]
    findings: list[Finding]
    address: Address = ()
    subject: str = ""
    """Starts each message, as in `question 'core'`."""

    def at(self, *steps: str | int) -> "Place":
        return Place(self.file, self.lines, self.findings, self.address + steps, self.subject)

    @property
    def line(self) -> int:
        address = self.address
        while address and address not in self.lines:
            address = address[:-1]
        return self.lines.get(address, 1)

    def finding(self, cause: str, cure: str, joiner: str = ": ", offset: int = 0) -> Finding:
        text = f"{self.subject}{joiner}{cause}" if self.subject else cause
        return Finding(text, cure, self.file, self.line + offset)

    def report(self, cause: str, cure: str = "", joiner: str = ": ", offset: int = 0) -> None:
        self.findings.append(self.finding(cause, cure, joiner, offset))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Record an error raised in the block as a fault here, and carry on after the block."""
        try:
            yield
        except SoilquizError as error:
            for cause, cure, file, line in error.findings:
                if file:
                    self.findings.append(Finding(cause, cure, file, line))
                else:
                    self.report(cause, cure, offset=line or 0)


def read_yaml(path: Path, findings: list[Finding]) -> tuple[Any, Place]:
    """The file's data as text, lists and dicts, and the place of its root."""
    return parse_yaml(read_bytes(path, limits.BANK_BYTES), path, findings)


def bank_text(path: Path) -> str:
    """The file as an editor shows it."""
    return _decode(read_bytes(path, limits.BANK_BYTES), path)


def parse_yaml(data: bytes, path: Path, findings: list[Finding]) -> tuple[Any, Place]:
    text = _decode(data, path)
    builder = _Builder(Place(str(path), {}, findings))
    try:
        for event in yaml.parse(text, Loader=_LOADER):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = min(mark.line, text.rstrip().count("\n")) if mark else 0
        raise SoilquizError(
            f"this is not valid YAML: {error.problem}.",
            _cure(text.split("\n")[line]),
            path,
            line + 1,
        ) from None
    except yaml.YAMLError:
        line = next(
            (i for i, row in enumerate(text.split("\n"), 1) if not row.expandtabs().isprintable()),
            1,
        )
        raise SoilquizError(
            "the file holds a control character.", "Save the bank as plain UTF-8 text.", path, line
        ) from None
    return builder.root, builder.place


def _decode(data: bytes, path: Path) -> str:
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if marked else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise SoilquizError(
            "the file is not in UTF-8, so its accents and symbols cannot be read with certainty.",
            "Save it again with the encoding UTF-8 (in Notepad: Save As, Encoding).",
            path,
            data.count(b"\n", 0, error.start) + 1,
        ) from None
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _cure(line: str) -> str:
    if "\t" in line or "\u00a0" in line:
        return "Indent with ordinary spaces, not tabs or no-break spaces."
    if "\\" in line and '"' in line:
        return "Put text with backslashes in 'single quotes', not double ones."
    return (
        "Check the indentation and brackets here and just above. Put text that holds ': ' or "
        "starts with a sign such as { or % in 'single quotes'."
    )


@dataclass
class _Open:
    container: Any
    address: Address
    anchor: str | None
    nodes_before: int
    key: str | None = None
    merged: list[Any] = field(default_factory=list)


class _Builder:
    """Builds from events, with no recursion, so that limits apply before any harm is done."""

    def __init__(self, place: Place) -> None:
        self.place = place
        self.root: Any = None
        self.stack: list[_Open] = []
        self.anchors: dict[str | None, tuple[Any, int]] = {}
        self.nodes = 0
        self.line = 1

    def refuse(self, cause: str, cure: str) -> SoilquizError:
        return SoilquizError(cause, cure, self.place.file, self.line)

    def take(self, event: Any) -> None:
        self.line = event.start_mark.line + 1
        if isinstance(event, yaml.ScalarEvent):
            size = 1 + len(event.value) // 100
            self.anchors[event.anchor] = (event.value, size)
            address = self.attach(event.value, size)
            self.place.lines[*address, "first line"] = self.line + (event.style in ("|", ">"))
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refuse(
                    f"'*{event.anchor}' refers to nothing above it.",
                    "If it is text that starts with *, put it in 'single quotes'.",
                )
            self.attach(*self.anchors[event.anchor])
        elif isinstance(event, yaml.CollectionStartEvent):
            container: Any = {} if isinstance(event, yaml.MappingStartEvent) else []
            self.stack.append(_Open(container, self.attach(container, 1), event.anchor, self.nodes))
            if len(self.stack) > limits.YAML_DEPTH:
                raise self.refuse(
                    f"the file is nested more than {limits.YAML_DEPTH} deep.", "Check its brackets."
                )
        elif isinstance(event, yaml.CollectionEndEvent):
            self.close(self.stack.pop())

    def close(self, done: _Open) -> None:
        for source in done.merged:
            for mapping in source if isinstance(source, list) else [source]:
                if not isinstance(mapping, dict):
                    raise self.refuse("'<<' needs keys and values.", "Refer to an anchored block.")
                done.container.update({k: v for k, v in mapping.items() if k not in done.container})
        self.anchors[done.anchor] = (done.container, self.nodes - done.nodes_before + 1)

    def attach(self, value: Any, size: int) -> Address:
        self.nodes += size
        if self.nodes > limits.YAML_NODES:
            raise self.refuse(
                f"with its aliases written out, the file has over {limits.YAML_NODES:,} entries.",
                "Split the bank, or use fewer aliases.",
            )
        if not self.stack:
            if self.root is not None and value != "":
                raise self.refuse("a second YAML document starts here.", "Remove the '---' above.")
            self.root = self.root or value
            return ()
        parent = self.stack[-1]
        if isinstance(parent.container, list):
            address = (*parent.address, len(parent.container))
            parent.container.append(value)
            self.place.lines[address] = self.line
            return address
        if parent.key is None:
            return self.open_key(parent, value)
        key, parent.key = parent.key, None
        if key == "<<":
            parent.merged.append(value)
        else:
            parent.container.setdefault(key, value)
        return (*parent.address, key)

    def open_key(self, parent: _Open, key: Any) -> Address:
        if not isinstance(key, str):
            raise self.refuse(
                "YAML reads the brackets here as a key.",
                "Put text that starts with {{ or [ in 'single quotes', or on the lines after"
                " 'text: >'.",
            )
        parent.key = key = key.strip()
        address = (*parent.address, key)
        if key in parent.container:
            first = self.place.lines[address]
            self.place.findings.append(
                Finding(
                    f"'{key}' is repeated; it is also on line {first}.",
                    "Keep one of the two.",
                    self.place.file,
                    self.line,
                )
            )
        else:
            self.place.lines[address] = self.line
        return address
