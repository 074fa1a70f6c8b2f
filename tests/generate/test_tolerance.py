"""What the sheet asks for, what is accepted, and which draws are thrown away."""

from decimal import Decimal

import pytest

from soilquiz import SoilquizError, load_bank
from soilquiz.generate.drafting import Drafter
from soilquiz.generate.problems import ProblemMaker
from soilquiz.solver.spread import needed_share
from tests.oracle import three_figures as r
from tests.questions import givens_of, keys_of, marks_of, problems_of, question


@pytest.mark.parametrize(
    ("tolerance", "asked"),
    [
        ("{absolute: 0.02}", "2 decimal places"),
        ("{absolute: 0.1}", "1 decimal place"),
        ("{absolute: 0.005}", "3 decimal places"),
        ("{absolute: 2}", "the nearest 1 %"),
        ("{figures: 2}", "2 significant figures"),
        ("0.5 %", "3 significant figures"),
        ("0.4 %", "4 significant figures"),
        ("0.01 %", "5 significant figures"),
    ],
)
def test_the_sheet_asks_for_enough_digits(exam_of, tolerance, asked):
    exam = exam_of(question(f"given: e, ask: {{quantity: n, tolerance: {tolerance}}}"))
    assert exam.questions[0].parts[0].precision == asked


@pytest.mark.parametrize(
    ("n", "right", "wrong"),
    [
        ("50.05", ["0.9995", "1.00", "1.0049"], ["0.996", "0.9994", "1.005"]),
        ("40", ["0.6665"], ["0.6675"]),
    ],
)
def test_a_tolerance_in_figures_accepts_what_rounds_to_them(exam_of, n, right, wrong):
    exam = exam_of(
        question(f"vary: {{n: {n} %}}, given: n, ask: {{quantity: e, tolerance: {{figures: 3}}}}")
    )
    accepted = [typed for typed in right + wrong if marks_of(exam, e=typed)[0].points]
    assert accepted == right


def test_a_given_may_be_rounded_once_it_is_converted(exam_of):
    bank = question(
        "units: si, vary: {M: 2.3 .. 2.6 lb, w: 15 .. 22 %}, ask: {quantity: Mw, unit: g},"
        " given: [{quantity: M, unit: lb}, {quantity: Ms, unit: g, decimals: 0}]"
    )
    for problem in problems_of(exam_of(bank, 40)):
        given, (item,) = givens_of(problem), problem.items
        assert item.low <= r(r(given["M"] * 453.59237) - given["Ms"]) <= item.high


def test_a_given_that_only_moves_its_point_is_not_rounded(exam_of):
    bank = question("vary: {M: 1.234 kg, Ms: 1105 g}, given: [M, Ms], ask: {quantity: Mw, unit: g}")
    (item,) = problems_of(exam_of(bank))[0].items
    assert (item.low, item.high) == (Decimal("127.71"), Decimal("130.29"))


def test_an_answer_may_be_rounded_again_once_it_is_converted():
    # 16.5 kN/m3 is 105.04 pcf and 16.6 is 105.67, which a student writes as 106.
    assert needed_share(104.5, (16.5, 16.6), 6.36588) == pytest.approx(1.5 / 104.5)


def test_the_ends_are_rounded_outwards(exam_of):
    (item,) = problems_of(exam_of(question("vary: {e: 0.7}, given: e, ask: n")))[0].items
    assert (item.low, item.high) == (Decimal("40.764"), Decimal("41.589"))  # 41.17647 and 1 %


def test_a_hopeless_part_is_capped_at_five_percent_with_a_warning(bank_file, exam_of, run):
    bank = question("vary: {S: 98.5 .. 99.5 %}, given: [gamma, w, Gs], ask: [e, S, na]")
    for problem in problems_of(exam_of(bank, 3)):
        item = problem.items[2]
        assert float((item.high - item.low) / (item.high + item.low)) == pytest.approx(
            0.05, abs=1e-5
        )
    assert "past the 5 % cap" in run("check", bank_file(bank), "--variants", 3).stderr


def test_a_mistake_is_recognised_only_near_its_result(exam_of):
    exam = exam_of(question("vary: {e: 0.7}, given: e, ask: n"))
    verdicts = [marks_of(exam, n=typed)[0].verdict for typed in (69.2, 69.4, 70.6, 70.8)]
    assert verdicts == ["wrong", "mistake", "mistake", "wrong"]


def test_draws_in_which_a_mistake_would_pass_are_avoided(exam_of):
    bank = question("vary: {w: 5 .. 16 %}, given: [gamma, w], ask: gamma_d")
    for problem in problems_of(exam_of(bank, 60)):
        given = givens_of(problem)
        slip = given["gamma"] * (1 - given["w"] / 100)
        assert max(slip, r(slip)) < problem.items[0].low


def test_no_key_is_zero_by_chance(exam_of):
    bank = question(
        "define: {a: {}, b: {}, x: a - b}, vary: {a: 5 .. 7 m, b: 5 .. 7 m}, ask: x,"
        " given: [{quantity: a, decimals: 0}, {quantity: b, decimals: 0}]"
    )
    assert all(keys_of(problem)[0] > 0 for problem in problems_of(exam_of(bank, 6)))


def test_rounding_never_overfills_the_voids(exam_of):
    bank = question("vary: {e: 0.5 .. 0.52, w: 18 .. 19.5 %}, given: [e, w, Gs], ask: gamma")
    for given in map(givens_of, problems_of(exam_of(bank, 150))):
        assert given["w"] * given["Gs"] <= 100 * given["e"] + 1e-9


def test_a_description_is_never_a_near_thing(exam_of):
    bank = question("vary: {Dr: 58 .. 72 %}, given: [e, e_max, e_min], ask: [Dr, {classify: Dr}]")
    assert all(abs(keys_of(problem)[0] - 65) > 3 for problem in problems_of(exam_of(bank, 20)))


def test_a_quantity_that_can_only_be_negative_is_refused_when_it_is_drawn(bank_file):
    with pytest.raises(SoilquizError, match=r"(?s)x is negative.*If x may be negative, say so"):
        load_bank(bank_file(question("define: {x: n - e}, given: e, ask: x")))


def test_a_key_stays_in_its_range_however_the_givens_round(exam_of):
    bank = question("vary: {S: 60 .. 62 %}, given: [{quantity: w, decimals: 0}, e, Gs], ask: S")
    assert all(60 <= keys_of(problem)[0] <= 62 for problem in problems_of(exam_of(bank, 60)))


def test_a_key_stays_near_a_presets_range(exam_of):
    bank = question("soil: sand, given: [gamma_d, e], ask: Gs")
    assert all(2.649 <= keys_of(p)[0] <= 2.681 for p in problems_of(exam_of(bank, 40)))


def test_a_condition_holds_for_the_printed_numbers(exam_of):
    bank = question(
        "vary: {e: 0.5 .. 0.9}, require: e > 0.6, given: [{quantity: e, decimals: 1}, Gs], ask: n"
    )
    assert min(givens_of(problem)["e"] for problem in problems_of(exam_of(bank, 30))) == 0.7


def test_a_range_that_no_printed_number_meets_is_warned_of(bank_file, run):
    bank = question("vary: {n: 41.5 .. 41.6 %}, given: [{quantity: e, decimals: 1}, Gs], ask: n")
    assert "outside its range" in run("check", bank_file(bank), "--variants", 3).stderr


@pytest.mark.parametrize("spoilt", ["e", "x", "a.V"])
def test_the_proof_stops_a_variant_that_the_search_got_wrong(bank_file, monkeypatch, spoilt):
    bank = question(
        "states: {a: at first, b: later}, define: {x: a.e*b.V}, given: [a.n, b.V, b.n],"
        " ask: [a.e, x, a.V]"
    )
    (source,) = load_bank(bank_file(bank)).questions
    printed = Drafter._printed

    def wrongly(self, drawn):
        numbers, known = printed(self, drawn)
        name = "a.e" if spoilt == "e" else spoilt
        known[name] += known[name] / 200
        return numbers, known

    monkeypatch.setattr(Drafter, "_printed", wrongly)
    monkeypatch.setattr("soilquiz.generate.drafting._PILOT_ATTEMPTS", 5)
    with pytest.raises(SoilquizError, match=r"does not (agree with the givens|hold)|do not determ"):
        ProblemMaker(source)
