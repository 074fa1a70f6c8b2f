"""Keys that a lecturer would hand out."""

import re

import pytest

from tests.oracle import assert_line_holds
from tests.questions import givens_of, keys_of, marks_of, problems_of, question, steps_of, words_of

BORROW = "states: {pit: in the pit, fill: in the fill}"


@pytest.mark.parametrize(
    ("name", "units"),
    [
        ("Vw/V", ["gal/yd3", "L/m3", "'%'", "mL/L"]),
        ("gamma*z", ["psi", "MPa", "psf", "kN/m2"]),
        ("V/t", ["L/min", "ft3/day", "gal/h"]),
        ("V/z", ["ha", "acre", "in2"]),
        ("W*z/V", ["kJ/m3", "ft.lb/ft3"]),
        ("Ms", ["ton", "t", "lb"]),
        ("z/t", ["in/h", "mm/s", "km/year"]),
    ],
)
@pytest.mark.parametrize("sizes", ["V: 2 .. 9 ft3, z: 20 .. 90 in", "V: 2 .. 9 L, z: 2 .. 9 mm"])
def test_no_line_is_false_in_any_unit(exam_of, name, units, sizes):
    parts = ", ".join(f"{{id: u{i}, quantity: x, unit: {unit}}}" for i, unit in enumerate(units))
    bank = question(
        f"define: {{z: {{}}, t: {{}}, x: {name}}}, vary: {{{sizes}, t: 2 .. 9 min}},"
        f" given: [V, gamma, w, z, t], ask: [{parts}]"
    )
    for problem in problems_of(exam_of(bank, 3)):
        assert not re.search(r"\bin in\b", words_of(problem))
        for step in steps_of(problem):
            assert_line_holds(step)
            if equal := re.fullmatch(r"([\d.]+) = ([\d.]+)(.*)", step.result):
                assert (float(equal[1]) * 100, equal[3]) == (
                    pytest.approx(float(equal[2])),
                    r"\,\%",
                )


def test_a_ratio_in_other_units_has_a_line_of_its_own(exam_of):
    bank = question(
        "define: {q: {formula: Vw/V, unit: gal/yd3}}, vary: {Vw: 2 ft3, V: 10 ft3},"
        " given: [Vw, V], ask: q"
    )
    results = [step.result for step in steps_of(problems_of(exam_of(bank))[0])]
    assert results == ["0.2", r"40.39\,\mathrm{gal/yd^{3}}"]


def test_a_reading_is_converted_on_a_line_of_the_part_that_needs_it(exam_of):
    bank = question(
        "sieve: curve, define: {k: {formula: D10^2 / 1 mm / 0.1 s, unit: cm/s}}, ask: [D10, k]"
    )
    size, permeability = problems_of(exam_of(bank))[0].items
    assert len(size.steps) == 1
    assert "1 cm = 10 mm" in permeability.steps[0].title
    assert float(permeability.answer) == pytest.approx(float(size.answer) ** 2, rel=1e-3)


def test_a_count_is_asked_for_by_what_it_counts(exam_of):
    bank = question(
        "define: {N: {formula: V / 8 m3, count: truck loads}}, vary: {V: 90 m3}, given: V, ask: N"
    )
    assert "the number of truck loads" in problems_of(exam_of(bank))[0].items[0].prompt


def test_an_exact_result_stays_exact_and_the_solids_are_said_to_be_kept(exam_of):
    bank = question(
        f"{BORROW}, vary: {{fill.V: 150000 m3, fill.e: 0.8, pit.e: 1.4}},"
        " given: [fill.V, fill.e, pit.e], ask: pit.V"
    )
    (problem,) = problems_of(exam_of(bank))
    assert "150,000\u00a0m³" in problem.text
    assert steps_of(problem)[-1].result == r"200{,}000\,\mathrm{m^{3}}"
    assert "the solids do not change" in steps_of(problem)[-1].title


def test_the_key_works_in_the_questions_own_units(exam_of):
    bank = question(
        "states: {a: in the bank, b: {name: loose, hold: w}, c: {name: compacted, hold: w}},"
        " vary: {a.gamma: 2750 lb/yd3, b.gamma: 2200 lb/yd3, c.gamma: 3500 lb/yd3,"
        " c.V: 30000 yd3}, given: [a.gamma, b.gamma, c.gamma, c.V], ask: [a.V, b.V]"
    )
    (problem,) = problems_of(exam_of(bank))
    assert keys_of(problem) == [38180, 47730]
    assert "105{,}000{,}000" in words_of(problem)
    assert not re.search("pcf|ft", words_of(problem))


def test_a_drawn_given_has_at_most_four_figures_unless_more_are_asked_for(exam_of):
    bank = question(
        "define: {L: {}, x: L*V}, vary: {L: 80 .. 900 ft, V: 20000 .. 90000 ft3},"
        " given: [L, V, {quantity: w, decimals: 3}], ask: x"
    )
    for problem in problems_of(exam_of(bank, 10)):
        length, volume, water = (given.value for given in problem.givens[:3])
        assert max(len(text.replace(".", "").rstrip("0")) for text in (length, volume)) <= 4
        assert re.fullmatch(r"\d+\.\d{3}", water)


def test_a_fraction_is_printed_as_written(exam_of):
    (problem,) = problems_of(exam_of(question("vary: {V: 1/30 ft3}, given: [V, W], ask: gamma")))
    assert "1/30\u00a0ft³" in problem.text
    assert "{(1/30)}" in steps_of(problem)[0].numbers


@pytest.mark.parametrize(
    ("target", "symbols", "amounts"),
    [
        ("gamma_d", "na, Gs, w, gamma_w", ["W_s", "W_w", "V_w"]),
        ("gamma_sat", "n, w_sat, gamma_w", ["V_v", "W_s"]),
        ("Dr", "gamma_d, gamma_d_max, gamma_d_min", [r"V_{\mathrm{max}}", r"V_{\mathrm{min}}"]),
        ("S", "w, gamma, Gs, gamma_w", ["W_s", "V_w", "V", "V_v"]),
    ],
)
def test_a_derivation_fills_in_the_phase_diagram(exam_of, target, symbols, amounts):
    (problem,) = problems_of(exam_of(question(f"ask: {{express: {target}, in: [{symbols}]}}")))
    assert "= 1$" in steps_of(problem)[0].title
    assert set(amounts) <= {step.symbol for step in steps_of(problem)}


def test_a_wild_mistake_is_recognised_but_not_listed(exam_of):
    exam = exam_of(
        question("vary: {M: 1013 g, Ms: 904 g, V: 585 cm3}, given: [M, Ms, V], ask: rho_d")
    )
    mistakes = problems_of(exam)[0].items[0].mistakes
    listed = {exam.mistakes[mistake.id].name for mistake in mistakes if not mistake.unlikely}
    assert "A factor of 1000" not in listed
    assert "factor of 1000" in marks_of(exam, rho_d=1545000)[0].reason


@pytest.mark.parametrize(
    ("name", "low", "high"), [("gamma_d", 0, 26.3), ("S", 0, 100), ("gamma_sat", 9.81, 26.3)]
)
def test_no_option_is_impossible(exam_of, name, low, high):
    bank = question(
        f"soil: sand, tolerance: 10 %, given: [e, w, Gs], ask: {{quantity: {name}, choices: 6}}"
    )
    for problem in problems_of(exam_of(bank, 18)):
        values = {float(option.text.split()[0]) for option in problem.items[0].options}
        assert len(values) == 6
        assert low < min(values) < max(values) <= high


WETTING = (
    f"{BORROW}, define: {{added: {{formula: %s, unit: kg}}}}, vary: {{fill.V: 75000 m3,"
    " fill.rho_d: 1790 kg/m3, fill.w: 0.13, pit.w: 0.08},"
    " given: [fill.V, fill.rho_d, fill.w, pit.w], ask: added"
)


@pytest.mark.parametrize(
    "formula",
    [
        "Ms*(fill.w - pit.w)",
        "fill.Mw - pit.Mw",
        "fill.M - pit.M",
        "Ms*fill.w - Ms*pit.w",
        "rho_w*(fill.Vw - pit.Vw)",
    ],
)
def test_equal_formulas_get_equal_tolerances(exam_of, formula):
    exam = exam_of(question(WETTING % formula))
    (item,) = problems_of(exam)[0].items
    # The furthest honest answer is 17.5 less 10.7 thousand tonnes.
    assert (item.answer, float(item.high)) == ("6712500", pytest.approx(6.8e6, rel=1e-4))
    verdicts = [marks_of(exam, added=typed)[0].verdict for typed in ("6400000", "6712500 L")]
    assert verdicts == ["wrong", "correct"]


@pytest.mark.parametrize(
    ("keys", "typed", "said"),
    [
        (
            "define: {wax: {name: mass of wax}, Vd: V + wax/(0.9*rho_w)}, given: [Ms, wax, Vd, Gs],"
            " vary: {Ms: 450 g, wax: 10 g, Vd: 299 cm3, Gs: 2.5}",
            299 / 180 - 1,
            "Mass of wax not subtracted",
        ),
        ("vary: {gamma_d: 16 kN/m3, Gs: 2.7}, given: [gamma_d, Gs]", 27 / 16 - 1, "Used 10 for γw"),
        (
            "gamma_w: 10 kN/m3, vary: {gamma_d: 16 kN/m3, Gs: 2.7}, given: [gamma_d, Gs]",
            2.7 * 9.81 / 16 - 1,
            "Used 9.81 for γw",
        ),
    ],
)
def test_mistakes_are_named(exam_of, keys, typed, said):
    (mark,) = marks_of(exam_of(question(f"{keys}, ask: e")), e=f"{typed:.3f}")
    assert (mark.verdict, said in mark.reason) == ("mistake", True)


def test_a_courses_symbols_reach_the_reasons_and_the_diagram(exam_of):
    bank = "notation: {S: S_r, w: m, Vv: V_p}\n" + question("given: [gamma, w, Gs], ask: e")
    exam = exam_of(bank)
    given = givens_of(problems_of(exam)[0])
    (mark,) = marks_of(exam, e=f"{given['w'] * given['Gs'] / 100:.3f}")
    assert "use Sr e = m Gs" in mark.reason
    assert problems_of(exam)[0].key_figures[0].symbols == {"Vv": "V_p"}
