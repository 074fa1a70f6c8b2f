"""Who is in the class, and which of them a row of answers belongs to."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from soilquiz.exam.model import Exam, Student, Variant

_Key = tuple[str, str]


class Register:
    """The roster that the exam was built with, and any that is given when it is marked."""

    def __init__(self, exam: Exam, roster: Sequence[Student] = ()) -> None:
        own = [(variant.student, variant) for variant in exam.variants if variant.student]
        self.variants: dict[str, Variant] = {student.id: variant for student, variant in own}
        self.students = {student.id: student for student, _ in own}
        self._index = Directory(self.students.values())
        for student in roster:
            if known := self._index.find(student):
                student = merged(known, student)
            self.students[student.id] = student
        if roster:
            self._index = Directory(self.students.values())

    def find(self, who: Student) -> Student | None:
        if who.id in self.students and not who.identity:
            return self.students[who.id]
        return self._index.find(who) if self.students else None

    def find_by_name(self, who: Student) -> Student | None:
        return self._index.find_by_name(who.name or who.id) if self.students else None


class Directory:
    """Finds a student by any identifier that only they have."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._holders: dict[_Key, list[Student]] = defaultdict(list)
        for student in students:
            for key in {*_keys(student), _name_key(student.name)}:
                self._holders[key].append(student)

    def find(self, who: Student) -> Student | None:
        keys = [*_keys(who), ("canvas", who.id)]
        return next(filter(None, map(self._only_holder, keys)), None)

    def find_by_name(self, name: str) -> Student | None:
        return self._only_holder(_name_key(name)) if name else None

    def _only_holder(self, key: _Key) -> Student | None:
        holders = self._holders.get(key, [])
        return holders[0] if len(holders) == 1 else None


def _keys(student: Student) -> Iterator[_Key]:
    """From the surest to the least sure."""
    identity = student.identity
    if canvas_id := identity.get("ID"):
        yield "canvas", canvas_id
    yield "id", student.id
    logins = [
        identity.get(name, "") for name in ("SIS User ID", "ID number", "Username", "SIS Login ID")
    ]
    others = [text.casefold() for text in (student.id, student.email, *logins) if text]
    yield from (("other", text) for text in others)
    # Excel drops leading zeros.
    yield from (("number", text.lstrip("0")) for text in others if text.isdigit())


def _name_key(name: str) -> _Key:
    """The same for `Zoë O'Neil` and `O'Neil, Zoë`."""
    return "name", " ".join(sorted(re.findall(r"[^\s,]+", name.casefold())))


def merged(known: Student, other: Student) -> Student:
    """`known`, with whatever more `other` says about the same person."""
    if not (other.identity or other.email or other.name):
        return known
    identity = other.identity | {name: text for name, text in known.identity.items() if text}
    return replace(
        known, name=known.name or other.name, email=known.email or other.email, identity=identity
    )
