"""The shipped questions on flow and stress, set with the numbers of Das's worked examples."""

import pytest
import yaml

from soilquiz.bank.loading import shipped_banks
from tests.questions import problems_of

QUESTIONS = {
    question["id"]: question
    for question in yaml.load(
        shipped_banks()["water-and-stress"].read_text("utf-8"), yaml.BaseLoader
    )["questions"]
}


@pytest.mark.parametrize(
    ("id_", "values", "answers"),
    [
        ("constant-head", "L 30 cm, A 177 cm2, h 50 cm, Q 350 cm3, t 300 s", {"k": 0.004}),
        (
            "falling-head",
            "L 20.3 cm, A 10.3 cm2, a 0.39 cm2, h_1 50.8 cm, h_2 30.5 cm, t 180 s",
            {"k": 0.00218},
        ),
        (
            "layered-deposit",
            "H_1 2 m, H_2 3 m, H_3 4 m, k_1 1e-4 cm/s, k_2 0.032 cm/s, k_3 4.1e-5 cm/s",
            {"ratio": 139.97},
        ),
        (
            "soils-in-series",
            "L 15 cm, A 100 cm2, h 30 cm, k_1 0.01 cm/s, k_2 0.003 cm/s, k_3 0.00049 cm/s",
            {"q": 291.01},
        ),
        (
            "stress-in-two-layers",
            "H_1 6 m, H_2 13 m, upper.gamma 16.5 kN/m3, lower.gamma_sat 19.25 kN/m3,"
            " gamma_w 9.8 kN/m3",
            {"sigma": 349.25, "u": 127.4, "sigma_eff": 221.85},
        ),
    ],
)
def test_a_published_case(exam_of, id_, values, answers):
    vary = dict(pair.split(" ", 1) for pair in values.split(", "))
    question = {key: QUESTIONS[id_][key] for key in ("id", "define", "ask")}
    question |= {"states": QUESTIONS[id_].get("states", {}), "vary": vary, "given": list(vary)}
    question["define"] = {
        name: each if name in vary or "formula" in each else {"unit": "cm"} | each
        for name, each in question["define"].items()
    }
    (problem,) = problems_of(exam_of(yaml.dump({"questions": [question]}, sort_keys=False)))
    keys = {item.part: float(item.answer) for item in problem.items if item.part in answers}
    assert keys == pytest.approx(answers, rel=0.015)
