"""Draws from ready-made specimens, so that a class of students gets every group equally often."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from soilquiz.core.errors import SoilquizError
from soilquiz.soil.feasibility import Bound
from soilquiz.solver.sampling import Source

Specimen = dict[str, Fraction]


def from_groups(groups: Iterable[Sequence[Specimen]], bounds: Mapping[str, Bound]) -> Source:
    def fits(specimen: Specimen) -> bool:
        return all(
            b.low <= specimen[name] <= b.high for name, b in bounds.items() if name in specimen
        )

    kept = [fitting for group in groups if (fitting := list(filter(fits, group)))]
    if not kept:
        raise SoilquizError(
            "its ranges leave nothing that is clear of the class boundaries.", "Widen them."
        )
    return lambda stream, turn, _: stream.choice(kept[turn(len(kept))])
