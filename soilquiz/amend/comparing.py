"""Tells the lecturer's edits from upgrades of soilquiz, and carries only the edits over.

The original bank and the edited one each make a question again from the printed numbers. What
differs between those two is an edit. Where the original is not to be had, the caller says what to
presume of a difference from the stored question: an author's words are edited, our working is not.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from soilquiz.amend.changes import Change, Outdates, difference
from soilquiz.amend.versions import Version

Pick = Callable[[Version], Sequence[object]]
"""The records of a version that hold some fields."""


@dataclass
class Comparison:
    subject: str
    codes: Sequence[str]
    stored: Version
    """Changed in place."""
    original: Version | None
    edited: Version
    changes: list[Change] = field(default_factory=list)

    def is_edited(self, pick: Pick, fields: str, presumed: bool = True) -> bool:
        read = attrgetter(*fields.split())
        edited = list(map(read, pick(self.edited)))
        if edited == list(map(read, pick(self.stored))):
            return False
        return edited != list(map(read, pick(self.original))) if self.original else presumed

    def copy(self, pick: Pick, fields: str) -> str:
        """Returns the first difference, in words."""
        pairs = []
        for old, new in zip(pick(self.stored), pick(self.edited), strict=True):
            for name in fields.split():
                pairs.append((getattr(old, name), getattr(new, name)))
                setattr(old, name, getattr(new, name))
        return difference(pairs)

    def take(
        self, what: str, outdates: Outdates, pick: Pick, fields: str, presumed: bool = True
    ) -> None:
        if self.is_edited(pick, fields, presumed):
            self.tell(what + self.copy(pick, fields), outdates)

    def tell(self, what: str, outdates: Outdates) -> None:
        self.changes.append(Change(self.subject, what, outdates))


def question(version: Version) -> Sequence[object]:
    return [version.question]


def parts(version: Version) -> Sequence[object]:
    return version.question.parts


def problems(version: Version) -> Sequence[object]:
    return version.problems


def part(place: int) -> Pick:
    return lambda version: [version.question.parts[place]]


def items(*places: int) -> Pick:
    return lambda version: [item for place in places for item in version.items(place)]
