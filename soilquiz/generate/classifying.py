"""Parts that classify: a texture, a particle, a relative density or a laboratory report."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from soilquiz.bank.model import ClassifyPart
from soilquiz.core.errors import listed
from soilquiz.core.randomness import Stream
from soilquiz.core.rounding import plain, to_places, trimmed
from soilquiz.exam.model import Explanation, Figure, Option, SizeScale, Step, TextureTriangle
from soilquiz.generate.mistakes import mistake_id
from soilquiz.quantities.bands import SIZE_SYSTEMS, TEXTURE_FRACTIONS, band_of, band_range
from soilquiz.soil.classification import (
    DENSITY_BAND_AUTHORS,
    DENSITY_BANDS,
    TEXTURES,
    is_clear_of_texture_boundaries,
    texture_class,
)
from soilquiz.soil.specimens import MILLIMETRE, is_clear_of_size_limits
from soilquiz.solver.knowledge import Knowledge
from soilquiz.solver.worked_solution import shown

AXES_SWAPPED = Explanation(
    "Texture axes swapped",
    "Sand and silt were read on each other's axes. Follow each percentage from its own side of the"
    " triangle.",
)
OTHER_SYSTEM = Explanation(
    "Limits of another system",
    "That is the particle's fraction in another system. The limits differ, so use the system that"
    " is named.",
)
WRONG_END = Explanation(
    "Relative density from the wrong end",
    "That describes 100 % minus this relative density. A high relative density means a dense soil.",
)
EXPLANATIONS = (AXES_SWAPPED, OTHER_SYSTEM, WRONG_END)
NAMES = {
    "texture": "texture class",
    "particle": "size fraction",
    "Dr": "description by relative density",
    "possible": "whether the soil is possible",
}
_CLEARANCE = Fraction("0.02")


class Classified(NamedTuple):
    prompt: str
    options: list[Option]
    steps: list[Step]
    figure: Figure | None = None


def is_clear_cut(part: ClassifyPart, known: Knowledge) -> bool:
    """Whether no careful student could land in another class."""
    value = known[part.needs[0]]
    if part.subject == "texture":
        sand, _, clay = _fine_earth(known)
        return is_clear_of_texture_boundaries(sand, clay)
    if part.subject == "particle":
        return is_clear_of_size_limits(value / MILLIMETRE, part.scheme)
    if part.subject == "possible":
        return abs(value - 1) > 2 * _CLEARANCE
    margin, bands = max(_CLEARANCE, value / 20), DENSITY_BANDS[part.scheme]
    return band_of((value - margin) * 100, bands) == band_of((value + margin) * 100, bands)


def classify(part: ClassifyPart, known: Knowledge, stream: Stream) -> Classified:
    return _SUBJECTS[part.subject](part, known, stream)


def _fine_earth(known: Knowledge) -> list[Fraction]:
    shares = [known[name] for name in TEXTURE_FRACTIONS]
    return [100 * share / sum(shares) for share in shares]


def _option(name: str, right: str, mistaken: set[str], why: Explanation) -> Option:
    return Option(name, name == right, mistake_id(why) if name in mistaken - {right} else "")


def _texture(part: ClassifyPart, known: Knowledge, stream: Stream) -> Classified:
    sand, silt, clay = _fine_earth(known)
    right, swapped = texture_class(sand, clay), texture_class(silt, clay)
    names = list(dict.fromkeys([right, *stream.shuffled(list(TEXTURES))]))[: part.choices]
    a, b, c = (Decimal(trimmed(to_places(share, 1))) for share in (sand, silt, clay))
    point = f"{a}\u00a0% sand, {b}\u00a0% silt and {c}\u00a0% clay"
    steps = [Step(f"The lines for {point} meet in **{right}**, where {TEXTURES[right].rule}.")]
    if (fine := known["sand"] + known["silt"] + known["clay"]) != 1:
        share = trimmed(to_places(100 * fine, 1))
        steps.insert(
            0,
            Step(
                f"Texture counts only the {share}\u00a0% that is not gravel, so divide each"
                " fraction by that."
            ),
        )
    options = [_option(name, right, {swapped}, AXES_SWAPPED) for name in stream.shuffled(names)]
    return Classified("Give the USDA texture class.", options, steps, TextureTriangle((a, b, c)))


def _particle(part: ClassifyPart, known: Knowledge, stream: Stream) -> Classified:
    size, bands = known["size"] / MILLIMETRE, SIZE_SYSTEMS[part.scheme]
    band = band_of(size, bands)
    elsewhere = {band_of(size, other).name for other in SIZE_SYSTEMS.values()}
    options = [_option(b.name, band.name, elsewhere, OTHER_SYSTEM) for b in stream.shuffled(bands)]
    step = Step(
        f"{plain(shown(size))}\u00a0mm lies in the {part.scheme} range for **{band.name}**,"
        f" {band_range(band, 'mm')}."
    )
    prompt = f"Which fraction is it in under the {part.scheme} limits?"
    return Classified(prompt, options, [step], SizeScale([part.scheme], shown(size)))


def _relative_density(part: ClassifyPart, known: Knowledge, _: Stream) -> Classified:
    percent, bands = 100 * known[part.needs[0]], DENSITY_BANDS[part.scheme]
    band, reversed_ = band_of(percent, bands), band_of(100 - percent, bands)
    # The bands are a scale, so they keep their order.
    options = [_option(b.name, band.name, {reversed_.name}, WRONG_END) for b in bands]
    for option, (_name, low, high) in zip(options, bands, strict=True):
        option.band = (low, high)
    limits = listed(str(b.high) for b in bands[:-1])
    prompt = (
        "Describe the soil by its relative density. The five bands"
        f" ({DENSITY_BAND_AUTHORS[part.scheme]}) meet at {limits}\u00a0%."
    )
    step = Step(
        f"{plain(shown(percent))}\u00a0% is in the band for **{band.name}**,"
        f" {band_range(band, '%')}."
    )
    return Classified(prompt, options, [step])


def _possible(part: ClassifyPart, known: Knowledge, _: Stream) -> Classified:
    is_possible = known[part.needs[0]] <= 1
    verdict = (
        "The degree of saturation is not above 100\u00a0%, so the water fits in the voids: the"
        " figures are **possible**."
        if is_possible
        else (
            "The degree of saturation is above 100\u00a0%, so the water cannot fit in the voids:"
            " the figures are **impossible**."
        )
    )
    options = [Option("yes", is_possible), Option("no", not is_possible)]
    return Classified("Can a real soil have all of these values?", options, [Step(verdict)])


_SUBJECTS: dict[str, Callable[[ClassifyPart, Knowledge, Stream], Classified]] = {
    "texture": _texture,
    "particle": _particle,
    "Dr": _relative_density,
    "possible": _possible,
}
