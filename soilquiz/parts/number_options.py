"""The options of a number that is asked as a multiple choice."""

from decimal import Decimal
from fractions import Fraction

from soilquiz.bank.part import Outcome
from soilquiz.core.randomness import Stream
from soilquiz.core.rounding import plain, to_places
from soilquiz.exam.model import Option
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.units import with_unit

_LEAST_GAP = 0.03
_FARTHEST = 4


def numeric_options(
    quantity: Quantity,
    unit: str,
    size: Fraction,
    outcome: Outcome,
    count: int,
    rank: int,
    stream: Stream,
) -> list[Option]:
    """The key with `rank` options below it and the rest above, mistakes' results first."""
    key = float(outcome.accepted.answer)
    gap = max(_LEAST_GAP, 2.5 * outcome.accepted.share)
    scale = abs(key) or 1.0
    ceiling = float(1 / size) if quantity.at_most_one and key * size < 1 else None
    places = max(0, 2 - Decimal(str(scale)).adjusted())
    if scale > 1000:
        places = 2 - Decimal(str(scale)).adjusted()
    chosen: dict[float, str] = {key: ""}

    def fits(value: float) -> bool:
        return all(abs(value - other) >= gap * scale for other in chosen)

    below = rank if key else 0
    for side, wanted in ((-1, below), (1, count - 1 - below)):
        start = len(chosen)
        for mistake, value in stream.shuffled(outcome.wrong):
            is_credible = (
                key and 1 / _FARTHEST < value / key < _FARTHEST and value < (ceiling or value + 1)
            )
            if (
                is_credible
                and (value - key) * side > 0
                and len(chosen) - start < wanted
                and fits(value)
            ):
                chosen[value] = mistake.id
        # Made-up options stay within the possible values where there is room for them.
        room = (ceiling - key if ceiling else scale * wanted) if side > 0 else scale * 0.9
        stride = min(0.1 * scale + gap * scale, room / (wanted + 0.5))
        value = key
        while len(chosen) - start < wanted:
            value += side * max(gap * scale * 1.05, stride * (0.5 + stream.below(500) / 1000))
            if fits(value):
                chosen[value] = ""
    options = []
    for value, id_ in chosen.items():
        number = to_places(
            outcome.accepted.answer if value == key else Decimal(repr(value)), places
        )
        options.append(Option(with_unit(plain(number).replace("-", "−"), unit), value == key, id_))
    return stream.shuffled(options)
