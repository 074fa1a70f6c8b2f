"""A bank once it has been read and checked."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Literal, NamedTuple

from soilquiz.bank.jinja_text import Wording
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.expression import Expression
from soilquiz.core.rounding import to_figures, to_places
from soilquiz.exam.model import Credit, Header
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.units import Unit
from soilquiz.soil.specimens import Source
from soilquiz.solver.knowledge import Knowledge
from soilquiz.solver.sampling import Sampler


@dataclass
class Given:
    name: str
    unit: Unit
    size: Fraction
    """Of the unit, in SI."""
    decimals: int = 0
    figures: int | None = None
    step: Decimal | None = None
    implied: bool = False
    is_fixed: bool = False
    is_redundant: bool = False
    """Whether the other givens determine it. It is then printed from them."""

    def printed(self, value: Fraction) -> Decimal:
        value /= self.size
        if self.step is not None:
            return to_places(value / Fraction(self.step), 0) * self.step
        return to_figures(value, self.figures) if self.figures else to_places(value, self.decimals)


def stated_limits(givens: list[Given], sample: Knowledge) -> dict[str, Fraction]:
    """The given, if any, that says the soil is dry or saturated."""
    limits = [g.name for g in givens if g.is_fixed and g.name in ("S", "w", "na", "ac")]
    return {
        name: sample[name]
        for name in limits[:1]
        if sample[name] == 0 or (name != "w" and sample[name] == 1)
    }


class Tolerance(NamedTuple):
    kind: Literal["relative", "absolute", "figures"]
    amount: Decimal
    """A share of the key, an amount in the part's unit, or a count."""


class OwnMistake(NamedTuple):
    name: str
    reason: str
    formula: Expression


@dataclass
class Part:
    id: str
    points: Decimal
    credit: Credit
    text: Wording | None
    place: Place


@dataclass
class NumberPart(Part):
    quantity: str
    unit: Unit
    tolerance: Tolerance | None
    choices: int | None
    mistakes: list[OwnMistake]


@dataclass
class ChoicePart(Part):
    right: list[Wording]
    wrong: list[tuple[Wording, str]]
    """Each with the reason why it is wrong, if the author gave one."""
    choices: int
    multiple: bool
    explain: Wording | None


@dataclass
class ClassifyPart(Part):
    subject: Literal["texture", "particle", "Dr", "possible"]
    needs: list[str]
    """The quantities that decide it."""
    scheme: str
    """The system of sizes or the set of bands."""
    choices: int


@dataclass
class FormulaPart(Part):
    quantity: str
    symbols: list[str]


@dataclass
class Question:
    id: str
    title: str
    tags: list[str]
    place: Place
    soil: str
    quantities: dict[str, Quantity]
    sampler: Sampler
    sources: list[Source]
    givens: list[Given]
    parts: list[Part]
    text: Wording
    table: bool
    diagram: Literal["blank", "givens"] | None
    sample: Knowledge
    """What the givens determine about one typical soil."""
    stated_constants: list[str]
    pool: str = ""

    @property
    def points(self) -> Decimal:
        return sum((part.points for part in self.parts), Decimal(0))


@dataclass
class Bank:
    """`title` is public. Pass the whole to `build`."""

    title: str
    header: Header
    questions: list[Question]
    shuffle: bool
    formula_sheet: bool
    digest: str
    """A hash of the contents, blind to comments and layout."""
    files: list[Path]
    place: Place
    pools: dict[str, int] = field(default_factory=dict)
