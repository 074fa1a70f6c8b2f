"""Every phase quantity, defined once as a ratio of two linear forms.

The unknowns are Vs, Vw, Va, Ms, and the loosest and densest volumes of the same solids. Ms is
measured as the volume of water with the same mass, so every coefficient is a whole number.
"""

from dataclasses import replace

from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.units import DENSITY, MASS, RATIO, UNIT_WEIGHT, VOLUME, WEIGHT

_V, _VV = "Vs +Vw +Va", "Vw +Va"


def _share(name: str, symbol: str, title: str, top: str, bottom: str, rule: str = "") -> Quantity:
    share = Quantity(name, symbol, title, RATIO, top, bottom, percent=True, definition=rule)
    return replace(share, at_most_one=bottom != "Ms", may_be_zero=top != _VV)


_RATIOS = [
    Quantity("e", "e", "void ratio", RATIO, _VV, "Vs"),
    _share("n", "n", "porosity", _VV, _V),
    _share("S", "S", "degree of saturation", "Vw", _VV),
    _share("w", "w", "water content", "Vw", "Ms"),
    Quantity("Gs", "G_s", "specific gravity of the solids", RATIO, "Ms", "Vs"),
    _share("w_sat", r"w_{\mathrm{sat}}", "water content at saturation", _VV, "Ms"),
    _share("theta", r"\theta", "volumetric water content", "Vw", _V),
    _share("na", "n_a", "percentage of air voids", "Va", _V, "Va/V"),
    _share("ac", "a_c", "air content", "Va", _VV, "Va/Vv"),
    Quantity(
        "Dr", "D_r", "relative density", RATIO, "V_max -Vs -Vw -Va", "V_max -V_min", True, True
    ),
    Quantity("e_max", r"e_{\mathrm{max}}", "maximum void ratio", RATIO, "V_max -Vs", "Vs"),
    Quantity("e_min", r"e_{\mathrm{min}}", "minimum void ratio", RATIO, "V_min -Vs", "Vs"),
]

# Suffix, subscript, title, top, bottom. Each row is a unit weight and a density.
_HEAVINESS = [
    ("", "", "bulk {}", "Ms +Vw", _V),
    ("_d", "_d", "dry {}", "Ms", _V),
    ("_sat", r"_{\mathrm{sat}}", "saturated {}", "Ms +Vw +Va", _V),
    ("_sub", r"_{\mathrm{sub}}", "submerged {}", "Ms -Vs", _V),
    ("_buoyant", r"_{\mathrm{buoy}}", "buoyant {} with its air trapped", "Ms -Vs -Va", _V),
    ("_s", "_s", "{} of the solids", "Ms", "Vs"),
    ("_d_max", r"_{d,\mathrm{max}}", "maximum dry {}", "Ms", "V_min"),
    ("_d_min", r"_{d,\mathrm{min}}", "minimum dry {}", "Ms", "V_max"),
]
_UNIT_WEIGHTS_AND_DENSITIES = [
    Quantity(
        letter + suffix,
        f"\\{letter}{subscript}",
        title.format(word),
        dimension,
        top,
        bottom,
        signed="-" in top,
    )
    for letter, word, dimension in [
        ("gamma", "unit weight", UNIT_WEIGHT),
        ("rho", "density", DENSITY),
    ]
    for suffix, subscript, title, top, bottom in _HEAVINESS
]

_AMOUNTS = [
    Quantity("V", "V", "total volume", VOLUME, _V),
    Quantity("Vs", "V_s", "volume of solids", VOLUME, "Vs"),
    Quantity("Vv", "V_v", "volume of voids", VOLUME, _VV),
    Quantity("Vw", "V_w", "volume of water", VOLUME, "Vw", may_be_zero=True),
    Quantity("Va", "V_a", "volume of air", VOLUME, "Va", may_be_zero=True),
    Quantity("V_max", r"V_{\mathrm{max}}", "volume in the loosest state", VOLUME, "V_max"),
    Quantity("V_min", r"V_{\mathrm{min}}", "volume in the densest state", VOLUME, "V_min"),
    Quantity("M", "M", "total mass", MASS, "Ms +Vw"),
    Quantity("Ms", "M_s", "mass of solids", MASS, "Ms"),
    Quantity("Mw", "M_w", "mass of water", MASS, "Vw", may_be_zero=True),
    Quantity("W", "W", "total weight", WEIGHT, "Ms +Vw"),
    Quantity("Ws", "W_s", "weight of solids", WEIGHT, "Ms"),
    Quantity("Ww", "W_w", "weight of water", WEIGHT, "Vw", may_be_zero=True),
]

QUANTITIES = {q.name: q for q in [*_RATIOS, *_UNIT_WEIGHTS_AND_DENSITIES, *_AMOUNTS]}

SCRATCH = {
    "unit_solids": Quantity("unit_solids", "", "solids per unit volume", RATIO, "Vs", _V),
    "unit_volume": Quantity("unit_volume", "", "volume per unit volume of solids", RATIO, _V, "Vs"),
    "unit_mass": Quantity("unit_mass", "", "mass per unit mass of solids", RATIO, "Ms +Vw", "Ms"),
    "unit_water": Quantity("unit_water", "", "water per unit volume of solids", RATIO, "Vw", "Vs"),
}
"""What students write down, and round, on the way: 1 + e, 1 + w and the like."""

OTHER_NAMES = {
    "Sr": "S",
    "G": "Gs",
    "m": "w",
    "Md": "Ms",
    "Wd": "Ws",
    "gamma_t": "gamma",
    "gamma_b": "gamma",
    "gamma_dry": "gamma_d",
    "rho_dry": "rho_d",
    "Id": "Dr",
} | {q.title.replace(" ", "_"): q.name for q in QUANTITIES.values()}
"""What other courses call them, to suggest the right name."""
