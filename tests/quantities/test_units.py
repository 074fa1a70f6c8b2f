import pint
import pytest

from soilquiz.quantities.units import find_unit

REGISTRY = pint.UnitRegistry()
PINT_NAMES = {
    "pcf": "lbf/ft**3", "kN/m3": "kN/m**3", "g/cm3": "g/cm**3", "gm/cc": "g/cm**3", "ft3": "ft**3",
    "Mg/m3": "Mg/m**3", "lb": "lbf", "lbm": "lb", "kip": "kip", "yd3": "yd**3", "gal": "gallon",
    "L": "liter", "t": "tonne", "in": "inch", "cm2": "cm**2", "µm": "micrometer", "%": "percent",
    "KN m-3": "kN/m**3", "pounds per cubic foot": "lbf/ft**3", "kg/m³": "kg/m**3",
    "kPa": "kPa", "MPa": "MPa", "mpa": "MPa", "psf": "lbf/ft**2", "psi": "psi", "ton": "force_ton",
    "km": "km", "ha": "hectare", "min": "minute", "hours": "hour", "mm/s": "mm/s", "m s-1": "m/s",
    "m3/day": "m**3/day", "L/min": "liter/minute", "kN/m²": "kPa", "kJ/m3": "kPa", "sq ft": "ft**2",
    "ft-lb/ft3": "lbf/ft**2", "mPa s": "mPa*s", "poise": "poise", "m2/kN": "m**2/kN",
}  # fmt: skip


@pytest.mark.parametrize("spelling", PINT_NAMES)
def test_sizes_agree_with_pint(spelling):
    expected = REGISTRY(PINT_NAMES[spelling]).to_base_units().magnitude
    assert float(find_unit(spelling).size) == pytest.approx(expected, rel=1e-12)
