from collections import Counter, defaultdict
from contextlib import nullcontext
from hashlib import sha256

import msgspec
import pytest

import soilquiz
from tests import oracle

GAMMA_W = 9.81


def from_masses(M, Ms, V, Gs):
    Vs = Ms / (1000 * Gs)
    return Gs, V / Vs - 1, (M - Ms) / 1000 / (V - Vs), V


def from_bulk(gamma, w, Gs, V=1):
    e = Gs * GAMMA_W * (1 + w) / gamma - 1
    return Gs, e, w * Gs / e, V


def saturated_lump(M, Ms, V, S):
    Vs = V - (M - Ms) / 1000
    return Ms / 1000 / Vs, V / Vs - 1, S, V


def unknown_grains(gamma, w, S):
    Gs = gamma / (GAMMA_W * (1 + w) - gamma * w / S)
    return Gs, w * Gs / S, S


def dry_and_saturated(gamma_d, gamma_sat):
    n = (gamma_sat - gamma_d) / GAMMA_W
    return gamma_d / GAMMA_W / (1 - n), n / (1 - n), 0.5


# From each question's givens to Gs, e, S and V.
PLAIN_FORMULAS = {
    "core-sample": from_masses,
    "phase-volumes": from_masses,
    "block-sample": lambda W, Ws, V, Gs: from_masses(W / 0.00981, Ws / 0.00981, V, Gs),
    "saturated-clay-lump": saturated_lump,
    "dry-sand-mould": lambda M, V, Gs, S: from_masses(M, M, V, Gs),
    "from-void-ratio": lambda e, w, Gs: (Gs, e, w * Gs / e),
    "peat": lambda e, w, Gs: (Gs, e, w * Gs / e),
    "from-bulk-unit-weight": from_bulk,
    "quick-estimates": from_bulk,
    "porosity-and-saturation": lambda n, S, Gs: (Gs, n / (1 - n), S),
    "grains-from-density": lambda n, rho_d: (rho_d / 1000 / (1 - n), n / (1 - n), 0.5),
    "below-the-water-table": lambda w, Gs, S: (Gs, w * Gs, S),
    "unknown-grains": unknown_grains,
    "dry-and-saturated": dry_and_saturated,
    "flooded-fill": lambda e, S, Gs: (Gs, e, S),
    "skip": lambda V, M, w, Gs: from_bulk(M / V * 0.00981, w, Gs, V),
    "tube-sample": lambda V, e, S, Gs: (Gs, e, S, V),
}


def test_shipped_variants_are_possible_distinct_and_keyed_from_the_printed_numbers(tmp_path, sized):
    count = sized(10_000, 150)
    with pytest.warns() if count > 1000 else nullcontext() as warned:
        soilquiz.build("phase-relations", tmp_path, variants=count, seed="7", formats=[])
    narrow = " ".join(str(warning.message) for warning in warned or [])
    givens = defaultdict(dict)
    for row in oracle.read_csv(tmp_path / "givens.csv"):
        if row["name"] not in ("gamma_w", "rho_w", "g"):
            value = float(row["value"]) * oracle.SIZES[row["unit"]]
            givens[row["variant"], row["question"]][row["name"]] = value
    assert len(givens) == count * len(PLAIN_FORMULAS)
    soils = {}
    for (code, question), values in givens.items():
        Gs, e, S, *V = PLAIN_FORMULAS[question](**values)
        assert Gs > 1 and e > 0 and 0 <= S <= 1
        soils[code, question] = (Gs, e, S, *V)
    for row in oracle.read_csv(tmp_path / "key.csv"):
        if row["low"]:
            soil = oracle.soil(*soils[row["variant"], row["question"]][:4])
            exact = soil[row["part"]] / oracle.SIZES[row["unit"]]
            assert float(row["answer"]) == pytest.approx(exact, rel=5.01e-4)
            assert 0.95 <= float(row["low"]) / exact <= 0.990001
            assert 1.009999 <= float(row["high"]) / exact <= 1.05
    uses = Counter((question, *values.values()) for (_, question), values in givens.items())
    assert all(f"'{key[0]}'" in narrow for key, times in uses.items() if times > 1)


TWO = """
    questions:
      - {id: a, soil: sand, given: [gamma, w, Gs], ask: [e, S]}
      - {id: b, soil: clay, given: [M, Ms, V, Gs], ask: [w, n]}
"""


def test_the_numbers_of_a_seed_are_pinned(exam_of):
    """A change here changes every lecturer's rebuilt exam."""
    variants = exam_of(TWO, 200, "golden").variants
    printed = [[v.code, *(g.value for p in v.problems for g in p.givens)] for v in variants]
    assert " ".join(printed[0]) == "D7VKG 19.2 17.5 2.66 9.81 1279 1022 744.9 2.71 1"
    assert sha256(repr(printed).encode()).hexdigest()[:16] == "d7ad77d896b6e0a4"


def test_the_same_seed_gives_the_same_bytes_with_any_number_of_workers(tmp_path, monkeypatch):
    for workers in "13":
        monkeypatch.setenv("SOILQUIZ_WORKERS", workers)
        soilquiz.build("quiz", tmp_path / workers, variants=120, seed=5, formats=[])
    for path in (tmp_path / "1").glob("*.*"):
        assert path.read_bytes() == (tmp_path / "3" / path.name).read_bytes()


def test_more_variants_or_questions_change_no_other(exam_of):
    small = exam_of(TWO, 20)
    extra = TWO.replace("questions:", "questions:\n      - {id: new, given: [e], ask: n}")
    for before, after in zip(small.variants, exam_of(extra, 45).variants, strict=False):
        assert (before.code, before.problems) == (after.code, after.problems[1:])
    assert exam_of(TWO, 20, "2").variants[0].problems != small.variants[0].problems


def test_a_fresh_seed_is_recorded(tmp_path):
    one, other = (soilquiz.build("quiz", tmp_path / n, variants=2, formats=[]) for n in "ab")
    again = soilquiz.build("quiz", tmp_path / "c", variants=2, seed=one.seed, formats=[])
    assert one.seed != other.seed
    assert msgspec.json.encode(again) == msgspec.json.encode(one)


def test_narrow_ranges_warn_and_repeat_evenly(bank_file, tmp_path):
    path = bank_file("questions: [{id: q, vary: {e: 0.70 .. 0.74}, given: e, ask: n}]")
    with pytest.warns(match="only 5 distinct variants"):
        exam = soilquiz.build(path, tmp_path / "out", variants=52, formats=[])
    uses = Counter(variant.problems[0].givens[0].value for variant in exam.variants)
    assert sorted(uses.values()) == [10, 10, 10, 11, 11]


def values_of(exam):
    for variant in exam.variants:
        (problem,) = variant.problems
        yield (
            {g.name: float(g.value) for g in problem.givens}
            | {i.part: float(i.answer) for i in problem.items}
        )


def test_all_ranges_hold_together_even_in_a_thin_region(exam_of):
    exam = exam_of(
        """
        questions:
          - id: q
            vary:
              Gs: 2.6 .. 2.8
              e: 0.4 .. 1.2
              w: 5 .. 40 %
              gamma: 17 .. 19.85 kN/m3
              gamma_sub: 10.8 .. 14 kN/m3
              na: 1 .. 8.4 %
            given:
              - {quantity: e, decimals: 5}
              - {quantity: w, decimals: 4}
              - {quantity: Gs, decimals: 5}
            ask: [gamma, gamma_sub, {quantity: na, tolerance: 5 %}]
        """,
        30,
    )
    for values in values_of(exam):
        assert (
            17 <= values["gamma"] <= 19.85 and values["gamma_sub"] >= 10.8 and values["na"] <= 8.4
        )


def test_a_range_is_not_narrowed_when_there_is_no_preset(exam_of):
    exam = exam_of(
        "questions:\n- {id: q, vary: {w: 20 .. 90 %}, given: [w, gamma], ask: gamma_d}", 100
    )
    assert max(values["w"] for values in values_of(exam)) > 75


def test_rounding_never_makes_a_nearly_saturated_soil_impossible(exam_of):
    exam = exam_of(
        "questions:\n- {id: q, vary: {S: 99 .. 100 %}, given: [gamma, w, Gs], ask: S}", 200
    )
    for v in values_of(exam):
        assert from_bulk(v["gamma"], v["w"] / 100, v["Gs"])[2] <= 1


def test_a_redundant_given_is_printed_from_the_others(exam_of):
    exam = exam_of("questions:\n- {id: q, given: [e, n, Gs], ask: gamma_d}", 50)
    for values in values_of(exam):
        assert values["n"] == pytest.approx(100 * values["e"] / (1 + values["e"]), abs=0.0501)


def test_pools_and_shuffling(exam_of):
    exam = exam_of(
        """
        shuffle: true
        questions:
          - {id: always, given: e, ask: n}
          - pick: 2
            from:
              - {id: x, given: n, ask: e}
              - {id: y, given: S, ask: ac}
              - {id: z, given: ac, ask: S}
        """,
        200,
    )
    orders = {tuple(problem.question for problem in variant.problems) for variant in exam.variants}
    assert all("always" in order and len(set(order)) == 3 for order in orders)
    assert len(orders) == 3 * 6
