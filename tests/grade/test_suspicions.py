"""Warnings that the exam or its key, and not the class, may be at fault."""

import pytest

from soilquiz.grade.sample_class import write_sample_answers
from tests.grade.exams import class_exam, keys

EXAM = class_exam(12)


def rows(changed, count=12, first=12):
    """The first students' answers are `changed(variant)`; all else is right."""
    return [
        (f"s{n}", variant.code, keys(variant) | (changed(variant) if n < first else {}))
        for n, variant in enumerate(EXAM.variants[:count])
    ]


@pytest.mark.parametrize("count", [2, 12])
def test_answers_to_another_exam_with_the_same_codes(grade, count):
    others = iter(class_exam(24).variants[12:])
    result = grade(EXAM, rows(lambda _: keys(next(others)), count))
    (warning,) = result.warnings
    assert "The answers do not fit 'Quiz 1': only" in warning
    assert result.review[0].kind == "file"


def test_answers_with_another_exams_codes(grade):
    result = grade(EXAM, [(v.code, v.code, keys(v)) for v in class_exam(16).variants[11:]])
    assert "4 of the 5 students give a variant that it does not have" in result.warnings[0]


def test_one_question_that_is_of_another_exam(grade):
    others = iter(class_exam(24).variants[12:])
    exam = class_exam(12)
    changed = rows(lambda _: {c: key for c, key in keys(next(others)).items() if "core" in c})
    assert any("do not fit" in warning for warning in grade(exam, changed).warnings)


def dry(variant):
    options = variant.problems[2].items[0].options
    return {"ideas.state": "ABC"[[option.text for option in options].index("dry")]}


def on_total_mass(variant):
    return {"core.w": str(variant.problems[0].items[0].mistakes[0].low)}


@pytest.mark.parametrize(
    ("changed", "part", "words"),
    [
        (dry, "state", "chose 'dry'"),
        (on_total_mass, "w", "made one mistake: Water content on the total mass"),
        (lambda v: {"size.Vs": f"{1.25 * float(keys(v)['size.Vs']):.3g}"}, "Vs", "gave 1.25 times"),
        (lambda _: {"ideas.gamma_d": "Gs gw n"}, "gamma_d", "wrote Gsgwn"),
    ],
)
def test_most_of_a_class_agreeing_on_one_wrong_answer(grade, changed, part, words):
    result = grade(EXAM, rows(changed, first=7))
    (item,) = [item for item in result.review if item.kind == "suspect key"]
    assert item.part == part
    assert f".{part}: 7 of the 12 who answered {words}" in result.warnings[0]
    assert grade(EXAM, rows(changed, first=6)).warnings == []
    assert grade(EXAM, rows(changed), f",{item.question},{part},void,,").warnings == []


def test_a_part_that_nobody_has_right(grade):
    result = grade(EXAM, rows(lambda variant: {"size.Vs": str(1 + EXAM.variants.index(variant))}))
    assert result.warnings[0].startswith("size.Vs: None of the 12 who answered is right.")


def test_an_ordinary_class_raises_no_suspicion(grade, tmp_path):
    exam = class_exam(25)
    for seed in range(10):
        write_sample_answers(exam, tmp_path / "class.csv", seed)
        kinds = {item.kind for item in grade(exam, tmp_path / "class.csv").review}
        assert not kinds & {"file", "suspect key"}
