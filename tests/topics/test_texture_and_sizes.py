import random
from fractions import Fraction

import pedotri
import pytest

from soilquiz.quantities.bands import SIZE_SYSTEMS, band_of
from soilquiz.topics.texture.classes import TEXTURES, texture_class


def test_each_whole_percent_point_has_exactly_one_class():
    points = [(sand, 100 - sand - clay, clay) for sand in range(101) for clay in range(101 - sand)]
    assert len(points) == 5151
    assert {sum(texture.holds(*point) for texture in TEXTURES.values()) for point in points} == {1}


def test_texture_agrees_with_pedotri_off_the_boundaries():
    chance = random.Random(3)
    cuts = [sorted((chance.uniform(0, 100), chance.uniform(0, 100))) for _ in range(20_000)]
    sand, clay = [a for a, _ in cuts], [b - a for a, b in cuts]
    theirs = [name.replace("_", " ") for name in pedotri.classify(sand, clay, "USDA")]
    assert [
        texture_class(Fraction(s), Fraction(c)) for s, c in zip(sand, clay, strict=True)
    ] == theirs


@pytest.mark.parametrize(
    ("size", "fractions"),
    [
        ("3", "sand gravel gravel gravel sand"),
        ("0.07", "silt sand sand sand fines"),
        ("0.061", "silt sand silt sand fines"),
        ("0.055", "silt silt silt sand fines"),
        ("0.003", "silt silt clay silt fines"),
        ("70", "gravel cobbles gravel gravel gravel"),
    ],
)
def test_particles_where_the_systems_disagree(size, fractions):
    systems = ("IS", "BS", "Wentworth", "USDA", "USCS")
    assert [band_of(Fraction(size), SIZE_SYSTEMS[s]).name for s in systems] == fractions.split()
