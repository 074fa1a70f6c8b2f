import pytest

import soilquiz


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Sr", "S"),
        ("S_r", "S"),
        ("G", "Gs"),
        ("gs", "Gs"),
        ("wc", "w"),
        ("ω", "w"),
        ("γd", "gamma_d"),
        ("gamma_dry", "gamma_d"),
        ("gamma_bulk", "gamma"),
        ("γ'", "gamma_sub"),
        ("γsat", "gamma_sat"),
        ("ρ_d", "rho_d"),
        ("emax", "e_max"),
        ("γdmax", "gamma_d_max"),
        ("porosity", "n"),
    ],
)
def test_solve_takes_the_names_that_people_use(written, meant):
    soil = soilquiz.solve(Gs=2.7, e=0.7, w="12 %", e_max=0.9, e_min=0.4)
    value, unit = soil.values[meant]
    assert soil.value(written) == value
    assert soilquiz.solve(**{written: f"{value} {unit}"}).value(meant) == pytest.approx(value)


def test_one_quantity_under_two_names_is_refused():
    with pytest.raises(soilquiz.SoilquizError, match="S is given twice"):
        soilquiz.solve(S="50 %", Sr="50 %")


@pytest.mark.parametrize(
    ("written", "meant"),
    [("gamma_bulk", "gamma"), ("wc", "w"), ("Vt", "V"), ("gama_dry", "gamma_d")],
)
def test_a_bank_is_pointed_to_the_same_quantity(bank_file, written, meant):
    with pytest.raises(soilquiz.SoilquizError, match=f"Did you mean '{meant}'"):
        soilquiz.load_bank(bank_file(f"questions: [{{id: q, given: e, ask: {written}}}]"))
