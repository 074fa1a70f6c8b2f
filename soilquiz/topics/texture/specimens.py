"""Textures in whole percentages that classify without doubt."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache

from soilquiz.quantities.bands import TEXTURE_FRACTIONS
from soilquiz.soil.feasibility import Bound
from soilquiz.solver.sampling import Source
from soilquiz.solver.specimens import Specimen, from_groups
from soilquiz.topics.texture.classes import TEXTURES, is_clear_of_texture_boundaries, texture_class

_LEAST_PERCENT = 2


def sources(bounds: Mapping[str, Bound]) -> list[Source]:
    """From every class that the bounds reach, unless the author has fixed the texture."""
    fixed = [name for name in TEXTURE_FRACTIONS if name in bounds and bounds[name].is_fixed]
    return [from_groups(_clear_textures(), bounds)] if len(fixed) < 2 else []


@cache
def _clear_textures() -> list[list[Specimen]]:
    groups: dict[str, list[Specimen]] = {name: [] for name in TEXTURES}
    shares = [Fraction(percent, 100) for percent in range(101)]
    for sand in range(_LEAST_PERCENT, 100):
        for clay in range(_LEAST_PERCENT, 101 - sand - _LEAST_PERCENT):
            if is_clear_of_texture_boundaries(sand, clay):
                point = {"sand": sand, "clay": clay, "silt": 100 - sand - clay}
                groups[texture_class(sand, clay)].append({k: shares[v] for k, v in point.items()})
    return list(groups.values())
