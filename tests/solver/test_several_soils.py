from collections import Counter

import pytest

from soilquiz import SoilquizError, load_bank
from tests.questions import givens_of, keys_of, marks_of, problems_of, question, words_of

MIXED = "states: {A: of A, B: {name: of B, solids: own}, mix: {name: mixed, solids: [A, B], %s}}"


def test_two_soils_pressed_into_one_volume(exam_of):
    bank = question(
        MIXED % "" + ", vary: {A.V: 1 m3, B.V: 1 m3, mix.V: 1 m3, A.e: 1, B.e: 1.5},"
        " given: [A.V, A.e, B.V, B.e, mix.V], ask: mix.n"
    )
    (problem,) = problems_of(exam_of(bank))
    assert keys_of(problem) == [10]
    assert "all the solids go into the mixture" in words_of(problem)


def test_a_mixture_keeps_its_solids_and_its_water(exam_of):
    bank = question(
        MIXED % "hold: w" + ", given: [A.M, A.w, A.Gs, B.M, B.w, B.Gs], ask: [mix.w, mix.Gs]"
    )
    for problem in problems_of(exam_of(bank, 10)):
        g = givens_of(problem)
        a, b = (g[f"{soil}.M"] / (1 + g[f"{soil}.w"] / 100) for soil in "AB")
        water = 100 * (g["A.M"] + g["B.M"] - a - b) / (a + b)
        solids = (a + b) / (a / g["A.Gs"] + b / g["B.Gs"])
        assert keys_of(problem) == pytest.approx([water, solids], rel=5e-4)


def test_each_soil_has_its_own_preset(exam_of):
    bank = question(
        "states: {a: {soil: gravel}, b: {soil: peat}}, given: [a.e, b.e], ask: [a.n, b.n]"
    )
    for problem in problems_of(exam_of(bank, 5)):
        assert givens_of(problem)["a.e"] <= 0.6 < 7 <= givens_of(problem)["b.e"]


@pytest.mark.parametrize(
    ("states", "said"),
    [
        (
            "{A: a, B: b}, define: {B.Vs: 2*A.Vs}",
            "For separate soils, give each state `solids: own`",
        ),
        ("{A: a, B: b, C: {solids: [A, B]}}", "mixes states that have the same solids"),
        ("{A: a, B: {solids: C}}", "'C', which is no earlier state"),
        ("{A: a, B: {solids: own, hold: V}}", "cannot hold 'V'"),
        ("{A: a, B: {solids: own}}, vary: {Gs: 2.7}", "Write A.Gs or B.Gs"),
    ],
)
def test_faults(bank_file, states, said):
    with pytest.raises(SoilquizError) as refusal:
        load_bank(bank_file(question(f"states: {states}, given: A.e, ask: A.n")))
    assert said in str(refusal.value)


def test_eight_states(exam_of):
    names = "abcdefgh".upper()
    states = ", ".join(f"{name}: at {name}" for name in names)
    bank = question(f"states: {{{states}}}, given: [A.V, A.e, H.e], ask: H.V")
    (problem,) = problems_of(exam_of(bank))
    g = givens_of(problem)
    assert keys_of(problem) == pytest.approx([g["A.V"] * (1 + g["H.e"]) / (1 + g["A.e"])], rel=5e-4)


PITS = question(
    "states: {fill: in the fill, A: in pit A, B: in pit B, C: in pit C}, define: {pA: {}, pB: {},"
    " pC: {}, cA: pA*A.V, cB: pB*B.V, cC: pC*C.V}, vary: {fill.V: 2000 .. 9000 m3,"
    " pA: 5 .. 9 €/m3, pB: 5 .. 9 €/m3, pC: 5 .. 9 €/m3}, given: [fill.V, fill.e, A.e, B.e, C.e,"
    " pA, pB, pC], ask: [cA, cB, cC, {which: cheapest, of: {cA: Pit A, cB: Pit B, cC: Pit C}}]"
)


def test_the_cheapest_pit_varies_and_is_never_a_near_thing(exam_of):
    winners = Counter()
    for problem in problems_of(exam_of(PITS, 12)):
        g = givens_of(problem)
        costs = sorted((g[f"p{pit}"] * (1 + g[f"{pit}.e"]), pit) for pit in "ABC")
        assert problem.items[-1].answer == costs[0][1]
        assert costs[1][0] > 1.02 * costs[0][0]
        winners[costs[0][1]] += 1
    assert winners == dict.fromkeys("ABC", 4)


def test_the_cheapest_of_a_students_own_costs_is_followed(exam_of):
    exam = exam_of(PITS)
    (problem,) = problems_of(exam)
    loser = next(pit for pit in "ABC" if pit != problem.items[-1].answer)
    marks = marks_of(exam, **{f"c{loser}": 1234, "cheapest": loser})
    assert [mark.verdict for mark in marks] == ["wrong", "follow-through"]
    assert marks_of(exam, cheapest=loser)[0].verdict == "wrong"
