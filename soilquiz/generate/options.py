"""The options of choice parts."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from soilquiz.bank.model import ChoicePart
from soilquiz.core.randomness import Stream
from soilquiz.core.rounding import plain, to_places
from soilquiz.exam.model import Explanation, Item, Option, Step, letter
from soilquiz.generate.mistakes import mistake_id
from soilquiz.generate.numeric_plan import Outcome, Target
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.units import with_unit

_LEAST_GAP = 0.03
_FARTHEST = 4


def choice_item(part_id: str, prompt: str, options: list[Option], steps: list[Step]) -> Item:
    right = ",".join(letter(index) for index, option in enumerate(options) if option.right)
    return Item(part_id, prompt, right, options=options, steps=steps)


def misconception(text: str, reason: str) -> Explanation:
    return Explanation(f"Chose '{text}'", reason)


def written_options(part: ChoicePart, context: Mapping[str, Any], stream: Stream) -> list[Option]:
    """At least one right and one wrong option, and the rest by chance."""
    right = stream.shuffled([Option(text.render(context), True) for text in part.right])
    wrong = stream.shuffled(
        [
            Option(
                text.render(context),
                mistake=reason and mistake_id(misconception(text.source, reason)),
            )
            for text, reason in part.wrong
        ]
    )
    spare = stream.shuffled([*wrong[1:], *(right[1:] if part.multiple else [])])
    return stream.shuffled([right[0], wrong[0], *spare[: part.choices - 2]])


def numeric_options(
    target: Target, quantity: Quantity, outcome: Outcome, count: int, rank: int, stream: Stream
) -> list[Option]:
    """The key with `rank` options below it and the rest above, mistakes' results first."""
    key = float(outcome.accepted.answer)
    gap = max(_LEAST_GAP, 2.5 * outcome.accepted.share)
    scale = abs(key) or 1.0
    ceiling = float(1 / target.size) if quantity.at_most_one and key * target.size < 1 else None
    places = max(0, 2 - Decimal(str(scale)).adjusted())
    if scale > 1000:
        places = 2 - Decimal(str(scale)).adjusted()
    chosen: dict[float, str] = {key: ""}

    def fits(value: float) -> bool:
        return all(abs(value - other) >= gap * scale for other in chosen)

    below = rank if key else 0
    for side, wanted in ((-1, below), (1, count - 1 - below)):
        start = len(chosen)
        for trap, value in stream.shuffled(outcome.wrong):
            is_credible = (
                key and 1 / _FARTHEST < value / key < _FARTHEST and value < (ceiling or value + 1)
            )
            if (
                is_credible
                and (value - key) * side > 0
                and len(chosen) - start < wanted
                and fits(value)
            ):
                chosen[value] = trap.id
        # Made-up options stay within the possible values where there is room for them.
        room = (ceiling - key if ceiling else scale * wanted) if side > 0 else scale * 0.9
        stride = min(0.1 * scale + gap * scale, room / (wanted + 0.5))
        value = key
        while len(chosen) - start < wanted:
            value += side * max(gap * scale * 1.05, stride * (0.5 + stream.below(500) / 1000))
            if fits(value):
                chosen[value] = ""
    options = []
    for value, mistake in chosen.items():
        number = to_places(
            outcome.accepted.answer if value == key else Decimal(repr(value)), places
        )
        options.append(
            Option(
                with_unit(plain(number).replace("-", "−"), target.unit.name), value == key, mistake
            )
        )
    return stream.shuffled(options)
