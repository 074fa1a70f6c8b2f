"""What no soil can be, and what few soils are."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from soilquiz.quantities.quantity import Quantity

Lookup = Callable[[str], Fraction | None]

ORDERED_PAIRS = [("e_min", "e_max"), ("gamma_d_min", "gamma_d_max"), ("V_min", "V_max")]


def impossibility(quantity: Quantity, value: Fraction) -> str:
    """Why the quantity cannot have this value; empty if it can."""
    if quantity.signed:
        return ""
    if value < 0:
        return f"the {quantity.title} cannot be negative"
    if value == 0 and not quantity.may_be_zero:
        return f"the {quantity.title} must be above zero"
    if quantity.at_most_one and quantity.base in ("S", "ac"):
        return f"the {quantity.title} cannot exceed 100 %" if value > 1 else ""
    if quantity.at_most_one and value >= 1:
        return f"the {quantity.title} must be below 100 %"
    return ""


def remarks(value: Lookup) -> Iterator[str]:
    """Notes on a possible but unusual soil."""
    gs, e, w, dr, rho = map(value, ("Gs", "e", "w", "Dr", "rho"))
    if gs is not None and gs < Fraction("2.4"):
        yield (
            "Gs is below that of mineral soils (2.6 to 2.8); organic soil and peat can be so light."
        )
    if gs is not None and gs > 3:
        yield "Gs is above that of ordinary soils (2.6 to 2.8); only heavy minerals reach it."
    if w is not None and w > 1:
        yield "w is over 100 %, as it can be in soft clay, organic soil and peat."
    if e is not None and e > 3:
        yield "e is over 3, as it can be in organic soil and peat."
    if e is not None and e < Fraction("0.2"):
        yield "e is below 0.2, which is denser than nearly any soil."
    if dr is not None and not 0 <= dr <= 1:
        side = "looser" if dr < 0 else "denser"
        yield (
            f"Dr is outside 0 to 100 %: the soil is {side} than the laboratory test could make it."
        )
    if rho is not None and not 100 <= rho <= 3500:
        yield "The bulk density is far from that of any soil: check the units."
