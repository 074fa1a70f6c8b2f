"""The mistakes that students make. To recognise another, add an entry.

A formula in weights and unit weights stands for its twin in masses and densities too, and
{heaviness} and {amount} in the wording follow suit.
"""

from typing import NamedTuple

from soilquiz.core.words import capitalised
from soilquiz.exam.model import Explanation


class Slip(NamedTuple):
    name: str
    reason: str
    wrong: tuple[str, ...]
    """Each is `quantity = what the student takes for it`, in terms of the true values."""
    finding: bool = True
    """Whether it is made when working the quantity out."""
    using: bool = False
    """Whether it is made when putting a known quantity into a formula."""
    needs: tuple[str, ...] = ()
    """The student must have in hand one of the quantities in each of these."""

    def explanation(self, in_masses: bool) -> Explanation:
        heaviness, amount = ("density", "mass") if in_masses else ("unit weight", "weight")
        return Explanation(*(text.format(heaviness=heaviness, amount=amount) for text in self[:2]))


_WET = "gamma rho W M"

CATALOGUE = [
    Slip(
        "Water content on the total mass",
        "The water was divided by the total {amount}. Water content is water over dry solids.",
        ("w = w/(1 + w)",),
    ),
    Slip(
        "Void ratio for porosity",
        "The void ratio was taken for the porosity. Porosity divides the voids by the total volume,"
        " so n = e/(1 + e).",
        ("n = e",),
        using=True,
    ),
    Slip(
        "Porosity for void ratio",
        "The porosity was taken for the void ratio. The void ratio divides the voids by the volume "
        "of solids, so e = n/(1 − n).",
        ("e = n",),
        using=True,
    ),
    Slip(
        "Saturation assumed",
        "e = w Gs holds only for a saturated soil. This soil holds air, so use S e = w Gs.",
        ("e = w*Gs", "w = e/Gs"),
        needs=("Gs", "w", "e"),
    ),
    Slip(
        "Multiplied by (1 − w)",
        "Multiplying by (1 − w) treats w as a share of the total {amount}. It is a share of the "
        "dry {amount}, so divide by (1 + w).",
        ("gamma_d = gamma*(1 - w)", "Ws = W*(1 - w)"),
        needs=(_WET, "w"),
    ),
    Slip(
        "Divided by (1 + e) for (1 + w)",
        "The bulk {heaviness} was divided by (1 + e). Drying removes water, not voids, so divide by"
        " (1 + w).",
        ("gamma_d = gamma/(1 + e)",),
        needs=(_WET, "e"),
    ),
    Slip(
        "Wet {amount} for the solids",
        "The volume of solids was found from the wet {amount}. Only the dry {amount} belongs to the"
        " solids.",
        ("Vs = Vs*(1 + w)",),
        needs=("W M", "Ws Ms"),
    ),
    Slip(
        "Bulk for dry {heaviness}",
        "The bulk {heaviness} was taken for the dry one. It includes the water, so divide it by (1"
        " + w) first.",
        ("gamma_d = gamma",),
        needs=(_WET,),
        using=True,
    ),
    Slip(
        "Dry for bulk {heaviness}",
        "The dry {heaviness} was taken for the bulk one, which includes the water too.",
        ("gamma = gamma_d",),
    ),
    Slip(
        "Saturated for bulk {heaviness}",
        "The saturated {heaviness} was taken for the bulk one. In this soil, air fills part of the"
        " voids.",
        ("gamma = gamma_sat",),
        needs=("e n",),
    ),
    Slip(
        "Bulk for saturated {heaviness}",
        "The bulk {heaviness} was taken for the saturated one. Saturating the soil fills its air"
        " voids with water.",
        ("gamma_sat = gamma",),
    ),
    Slip(
        "Percentage not divided by 100",
        "A percentage went into a formula as it stands. Divide it by 100 first: 12 % is 0.12.",
        ("w = 100*w", "S = 100*S"),
        finding=False,
        using=True,
    ),
    Slip(
        "Va/Vv for Va/V",
        "The air was divided by the volume of voids. This quantity divides it by the total volume.",
        ("na = ac",),
        using=True,
    ),
    Slip(
        "Va/V for Va/Vv",
        "The air was divided by the total volume. This quantity divides it by the volume of voids.",
        ("ac = na",),
        using=True,
    ),
    Slip(
        "Buoyancy not subtracted",
        "The {heaviness} of water was not subtracted. Under water, the soil is buoyed up by the"
        " water it displaces.",
        ("gamma_sub = gamma_sat", "gamma_buoyant = gamma"),
    ),
    Slip(
        "Buoyancy from the wrong {heaviness}",
        "Water was subtracted from the wrong {heaviness}. A submerged soil is saturated, so start"
        " from the saturated one.",
        ("gamma_sub = gamma - gamma_w", "gamma_sub = gamma_d - gamma_w"),
    ),
    Slip(
        "Relative density from the wrong end",
        "Relative density was measured from the densest state. It is 0 at the loosest and 100 % at"
        " the densest.",
        ("Dr = 1 - Dr",),
        using=True,
    ),
    Slip(
        "Relative density linear in dry {heaviness}",
        "Relative density was interpolated in dry {heaviness}. It is linear in void ratio, which "
        "goes with the reciprocal of dry {heaviness}.",
        (
            "Dr = (gamma_d - gamma_d_min)/(gamma_d_max - gamma_d_min)",
            "gamma_d = gamma_d_min + Dr*(gamma_d_max - gamma_d_min)",
        ),
    ),
]

# These depend on a question's units, states or formulas; `mistakes.py` finds where they apply.
THOUSAND = Explanation(
    "A factor of 1000",
    "The digits are right but the size is out by a factor of 1000. Check each change of unit.",
)
DENSITY_FOR_WEIGHT = Explanation(
    "Mass and weight confused",
    "A mass or density and a weight or unit weight were taken for each other. They differ by the"
    " factor g.",
)
RATIO_INVERTED = Explanation(
    "Volume ratio upside down",
    "The ratio of the two volumes is upside down. The same solids take up more room where the soil"
    " is looser.",
)
DIAMETER_FOR_RADIUS = Explanation(
    "Diameter for radius",
    "The diameter was used as the radius. The area of a circle is π d²/4.",
)


def not_subtracted(title: str) -> Explanation:
    return Explanation(
        f"{capitalised(title)} not subtracted",
        f"The {title} was not taken off, so it was counted as part of what was to be found.",
    )
