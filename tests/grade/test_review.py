from random import Random

import pytest

from soilquiz.exam.model import Student
from tests.grade.exams import class_exam, keys

EXAM = class_exam(40)
ROSTERED = class_exam(4, rostered=True)
A, B, C, D = ROSTERED.variants


def found(result, kind):
    return [item for item in result.review if item.kind == kind]


def test_students_may_share_a_variant_and_write_its_code_loosely(grade):
    codes = [A.code, f" {A.code.lower()}", f"{A.code[:2]}-{A.code[2:]}"]
    result = grade(EXAM, [(f"s{n}", code, keys(A)) for n, code in enumerate(codes)])
    assert [(score.variant, score.percent) for score in result.scores] == [(A.code, 100)] * 3
    assert result.review == []


@pytest.mark.parametrize("typed", [B.code[:-1] + "A", B.code[1] + B.code[0] + B.code[2:], "", "12"])
def test_an_unknown_code_gets_no_score_and_a_suggestion(grade, written, typed):
    result = grade(EXAM, [("ann", typed, keys(B) | {"core.w": "3"}), ("bob", A.code, keys(A))])
    assert [score.points for score in result.scores] == [None, 10]
    assert (
        f"Did you mean {B.code}? It fits 5 of the 6" in found(result, "unknown variant")[0].detail
    )
    assert [row[0] for row in written("scores.csv")[1:]] == ["ann", "bob"]
    assert written("gradebook-moodle.csv")[1:] == [["bob", "10"]]


def test_with_a_roster_the_code_may_be_missing_or_mistyped(grade):
    rows = [("0", "", keys(A)), ("S1@Example.edu", "ZZ", keys(B)), ("", C.code, keys(C))]
    result = grade(ROSTERED, rows)
    assert [score[:3] for score in result.scores] == [(v.student.id, v.code, 10) for v in (A, B, C)]
    assert [(item.kind, item.student) for item in result.review] == [
        ("unknown variant", "00001"),
        ("absent", "00003"),
    ]


def test_a_valid_code_wins_over_the_roster_but_is_pointed_out(grade):
    result = grade(ROSTERED, [("00000", B.code, keys(B))])
    assert result.scores[0][1:3] == (B.code, 10)
    assert A.code in found(result, "unexpected variant")[0].detail


def test_a_student_who_is_not_on_the_roster_is_marked_but_kept_from_the_gradebook(grade, written):
    result = grade(ROSTERED, [("00000", A.code, keys(A)), ("99", B.code, keys(B))])
    assert [score.points for score in result.scores] == [10, 10]
    assert "printed for 00001" in found(result, "unknown student")[0].detail
    assert [row[0] for row in written("gradebook-moodle.csv")[1:]] == ["00000"]


def test_a_roster_given_when_marking_finds_the_absent(grade):
    roster = [Student("1", "Lee, Ann"), Student("2", "Bob Ray")]
    result = grade(EXAM, [("ann lee", A.code, keys(A))], roster=roster)
    assert result.scores[0].student == "1"
    assert [(item.kind, item.student) for item in result.review] == [("absent", "2")]


def test_a_namesake_never_displaces_a_student_who_gave_their_id(grade):
    rows = [f"1,Wei Zhang,{A.code},1", f"77,Wei Zhang,{B.code},2", f"9,Bob Ray,{C.code},3"]
    text = "\n".join(["id,name,variant,core.w", *rows])
    result = grade(EXAM, text, roster=[Student("1", "Wei Zhang"), Student("2", "Ray, Bob")])
    assert [score[:2] for score in result.scores] == [("1", A.code), ("77", B.code), ("2", C.code)]
    assert {item.student for item in found(result, "unknown student")} == {"77", "2"}


def test_rows_with_no_student_are_not_taken_for_one_person(grade):
    result = grade(EXAM, [("", A.code, keys(A)), ("", A.code, {"core.w": "1"}), ("", B.code, {})])
    assert [(score.student, score.points) for score in result.scores] == [
        ("line 2", 10),
        ("line 3", 0),
    ]


def test_an_empty_row_never_puts_a_zero_in_the_gradebook(grade, written):
    rows = [
        ("ann", A.code, keys(A)),
        ("ann", A.code, {}),
        ("bob", B.code, {}),
        ("cy", C.code, {"core.w": "-"}),
    ]
    result = grade(EXAM, rows)
    assert [score.points for score in result.scores] == [10, 0, 0]
    assert [item.student for item in found(result, "no answers")] == ["bob"]
    assert written("gradebook-moodle.csv")[1:] == [["ann", "10"], ["cy", "0"]]


def test_cells_that_need_a_person(grade):
    right = keys(A)
    typed = right | {
        "core.w": f"{float(right['core.w']) * 1.015:.4g}",
        "core.e": f"{float(right['core.e']) * 100:.3g}",
        "core.n": "41 or 42",
        "core.S": "7",
        "core.rho_d": right["core.rho_d"].replace(".", ","),
    }
    result = grade(EXAM, [("ann", A.code, typed)])
    assert [(item.kind, item.part, item.line) for item in result.review] == [
        ("unreadable", "n", 2),
        ("ambiguous", "rho_d", 2),
        ("near miss", "w", 2),
        ("near miss", "e", 2),
    ]


def test_answers_that_fit_another_students_variant_are_stated_as_a_fact(grade):
    copied = {name: key for name, key in keys(B).items() if name.startswith("core")}
    result = grade(EXAM, [("ann", A.code, keys(A) | copied), ("bob", B.code, keys(B))])
    (item,) = found(result, "fits another variant")
    assert item.student == "ann"
    assert f"are right for variant {B.code}, which bob had." in item.detail
    assert not any(word in item.detail for word in ("cheat", "copied from", "suspect"))


def test_right_numbers_with_wrong_units_fit_no_other_variant(grade):
    typed = keys(A) | {name: f"{keys(A)[name]} kg" for name in ("core.w", "core.e", "core.n")}
    assert grade(EXAM, [("ann", A.code, typed)]).review == []


def test_among_many_variants_a_copy_is_found_and_honest_slips_are_not_taken_for_one(grade):
    exam, random = class_exam(1000), Random(3)
    rows = [("copier", exam.variants[0].code, keys(exam.variants[500]))]
    for index, variant in enumerate(exam.variants[1:400]):
        typed, gs = keys(variant), float(variant.problems[0].values["Gs"])
        # A wrong e, rightly carried on, is a consistent soil, and so is like some other variant.
        e = round(float(typed["core.e"]) * random.uniform(1.05, 1.2), 3)
        later = {
            "e": e,
            "n": 100 * e / (1 + e),
            "S": float(typed["core.w"]) * gs / e,
            "rho_d": gs / (1 + e),
        }
        rows.append(
            (f"s{index}", variant.code, typed | {f"core.{p}": f"{v:.3g}" for p, v in later.items()})
        )
    named = [item.student for item in found(grade(exam, rows), "fits another variant")]
    assert named == ["copier"]
