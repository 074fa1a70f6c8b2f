"""`soilquiz amend`, on exams with their bank's copy and on those of the first release."""

import csv
import shutil
from decimal import Decimal
from pathlib import Path

import pytest

import soilquiz
from soilquiz.api.amending import plan_amendment

BANK = """\
title: Qiuz 1
questions:
  - id: q
    soil: silt
    vary: {w: 15 % .. 28 %, Gs: 2.70}
    define: {loose: 1.2 * e}
    given: [gamma, w, Gs]
    text: A smaple from 2 m has {{ gamma }}, {{ w }} and {{ Gs }}.
    ask:
      - {quantity: gamma_d, tolerance: 1.5 %}
      - {quantity: e, points: 2}
      - loose
      - {quantity: n, choices: 4}
  - include: more/choices.yaml
"""
CHOICES = """\
questions:
  - id: c
    ask:
      - choose: Which can exceed 1?
        right: [Void ratio]
        wrong: [Porosity, Water contnet, None of the above]
"""
SECOND_RIGHT = (
    "[Void ratio]",
    "[Void ratio, Water contnet]",
    "Porosity, Water contnet",
    "Porosity",
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    (folder / "more").mkdir()
    (folder / "bank.yaml").write_text(BANK, "utf-8")
    (folder / "more" / "choices.yaml").write_text(CHOICES, "utf-8")
    soilquiz.build(
        folder / "bank.yaml", folder / "exam", variants=5, seed=1, formats="html", paper="letter"
    )
    return folder


@pytest.fixture(params=["today", "0.1.0"])
def before(request, built, tmp_path, monkeypatch):
    """Enters a copy of the built folder, and gives its exam."""
    monkeypatch.chdir(shutil.copytree(built, tmp_path / "work"))
    monkeypatch.setenv("SOILQUIZ_WORKERS", "1")
    if request.param == "0.1.0":  # built from the same bank and seed by that version
        shutil.rmtree("exam/bank-copy")
        shutil.copy(Path(__file__).with_name("exam-of-0.1.0.json"), "exam/exam.json")
    return soilquiz.load_exam("exam")


@pytest.fixture
def edit(tmp_path):
    def replace(*pairs):
        for path in (tmp_path / "work" / "bank.yaml", tmp_path / "work" / "more" / "choices.yaml"):
            text = path.read_text("utf-8")
            for old, new in zip(pairs[::2], pairs[1::2], strict=True):
                text = text.replace(old, new)
            path.write_text(text, "utf-8")

    return replace


@pytest.fixture
def amend(run, edit):
    def after(*pairs):
        edit(*pairs)
        result = run("amend", "exam", "bank.yaml")
        assert result.exit_code == 0, result.stderr
        return soilquiz.load_exam("exam"), result.stdout

    return after


def given(exam):
    return [(v.code, [p.givens for p in v.problems]) for v in exam.variants]


def items(exam, question, part):
    return [variant.problems[question].items[part] for variant in exam.variants]


def marks(run, tmp_path, exam, column, answers):
    rows = "".join(f"s{v.code},{v.code},{a}\n" for v, a in zip(exam.variants, answers, strict=True))
    (tmp_path / "sat.csv").write_text(f"student,variant,{column}\n{rows}", "utf-8")
    assert run("grade", "exam", tmp_path / "sat.csv", "--out", "marks").exit_code == 0
    with (tmp_path / "work" / "marks" / "marks.csv").open(encoding="utf-8-sig") as file:
        return [row["verdict"] for row in csv.DictReader(file) if row["verdict"] != "blank"]


def test_wording_and_points_change_and_nothing_else(before, amend, tmp_path):
    answers = tmp_path / "work" / "exam" / "answers.csv"
    answers.write_text("typed", "utf-8")
    exam, said = amend(
        "Qiuz", "Quiz", "smaple", "sample", "points: 2", "points: 3", "contnet", "content"
    )
    assert (exam.title, exam.id, given(exam)) == ("Quiz 1", before.id, given(before))
    assert exam.questions[0].parts[1].points == 3
    for old, new in zip(before.variants, exam.variants, strict=True):
        assert new.problems[0].text == old.problems[0].text.replace("smaple", "sample")
        assert new.problems[0].items == old.problems[0].items
        assert [option.text for option in new.problems[1].items[0].options] == [
            option.text.replace("contnet", "content") for option in old.problems[1].items[0].options
        ]
    for words in ("part e: the points, from 2 to 3", "Print the sheets", "export", "replaced-1"):
        assert words in said
    assert soilquiz.load_exam("exam/replaced-1") == before
    assert answers.read_text("utf-8") == "typed"
    pages = [path.read_text("utf-8") for path in (answers.parent / "sheets").iterdir()]
    assert ["A sample" in page and "size: letter" in page for page in pages] == [True] * 5


def test_a_tolerance_is_set_changed_or_removed(before, amend):
    exam, said = amend(", tolerance: 1.5 %", "", "points: 2", "points: 2, tolerance: 10 %")
    for item in items(exam, 0, 1):
        assert item.high / item.low == pytest.approx(Decimal("1.1") / Decimal("0.9"))
    for item in items(exam, 0, 0):
        assert float(item.high / item.low) == pytest.approx(1.01 / 0.99, abs=1e-3)
    assert items(exam, 0, 2) == items(before, 0, 2)
    assert "soilquiz grade" in said


def test_credit_and_a_mended_formula(before, amend):
    exam, said = amend(
        "1.2 * e",
        "1.5 * e",
        "questions:\n  - id: q",
        "credit: {mistake: 25 %}\nquestions:\n  - id: q",
    )
    for e, loose in zip(items(exam, 0, 1), items(exam, 0, 2), strict=True):
        assert float(loose.answer) == pytest.approx(1.5 * float(e.answer), rel=1e-3)
    assert exam.questions[0].parts[0].credit.mistake == Decimal("0.25")
    assert (given(exam), "part loose: the key" in said) == (given(before), True)


def test_a_wrong_key_moves_and_the_options_stay(before, amend):
    exam, said = amend(
        "right: [Void ratio]", "right: [Porosity]", "wrong: [Porosity", "wrong: [Void ratio"
    )
    for old, new in zip(items(before, 1, 0), items(exam, 1, 0), strict=True):
        texts = [option.text for option in old.options]
        assert [option.text for option in new.options] == texts
        assert new.answer == "ABCD"[texts.index("Porosity")]
    assert ("from 'Void ratio' to 'Porosity'" in said, "the sheets" in said) == (True, False)


@pytest.mark.parametrize("more", ["", "\n        multiple: false\n        choices: 4"])
def test_a_second_option_is_accepted_for_late_students_too(before, amend, run, tmp_path, more):
    amend(*SECOND_RIGHT, "exceed 1?", f"exceed 1?{more}")
    assert run("build", "bank.yaml", "--add", "--variants", 3, "--out", "exam").exit_code == 0
    exam = soilquiz.load_exam("exam")
    assert given(exam)[:5] == given(before)
    for text, verdict in [
        ("Void ratio", "correct"),
        ("Water contnet", "correct"),
        ("Porosity", "wrong"),
    ]:
        picks = ["ABCD"[[o.text for o in item.options].index(text)] for item in items(exam, 1, 0)]
        assert marks(run, tmp_path, exam, "c.choice1", picks) == [verdict] * 8


@pytest.mark.parametrize(
    ("pairs", "reason"),
    [
        (("15 % .. 28 %", "30 % .. 35 %"), "which its range no longer allows"),
        (("Gs: 2.70", "Gs: 2.65"), "was given Gs = 2.70"),
        (
            ("w, Gs]", "w, {quantity: Gs}, V]", "has {{", "of {{ V }} has {{"),
            "now gives gamma, w, Gs, V",
        ),
        (("w, Gs]", "{quantity: w, unit: ''}, Gs]"), "w was printed in %"),
        (("w, Gs]", "{quantity: w, decimals: 2}, Gs]"), "which it now prints as"),
        (("title:", "gamma_w: 10 kN/m3\ntitle:"), "told to take gamma_w = 9.81"),
        (("    given:", "    require: w > 25 %\n    given:"), "does not meet 'w > 25 %'"),
        (("      - loose\n", ""), "students were asked gamma_d, e, loose and n"),
        (("gamma_d,", "gamma_d, unit: pcf,"), "part gamma_d was answered in kN/m3"),
        (("quantity: e,", "quantity: S, id: e, unit: '',"), "part e asked for the void ratio"),
        (("choices: 4", "points: 1"), "part n is now answered in another way"),
        (("1.2 * e", "1.5 * e", "2 m", "3 m"), "a number in its text has changed"),
        (("Porosity", "Saturation"), "offered 'Porosity', which is no longer there"),
        (("Porosity", "Porosity, Air"), "offered 4 options, but now offers 5"),
        (("1?", "1?\n        multiple: true"), "told students to pick one option"),
        (("id: c", "id: d"), "the exam asks 'c', which this bank lacks"),
        (("title:", "shuffle: true\ntitle:"), "`shuffle` has changed"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_edit_of_what_students_were_given_is_refused(before, edit, run, tmp_path, pairs, reason):
    edit(*pairs)
    result = run("amend", "exam", "bank.yaml")
    assert (result.exit_code, reason in result.stderr) == (1, True), result.output
    assert soilquiz.load_exam("exam") == before
    assert not (tmp_path / "work" / "exam" / "replaced-1").exists()


def test_a_dry_run_and_a_second_run_write_nothing(before, amend, edit, run, tmp_path):
    edit("Qiuz", "Quiz")
    assert "would amend 'Quiz 1'" in run("amend", "exam", "bank.yaml", "--dry-run").stdout
    assert soilquiz.load_exam("exam") == before
    amend()
    assert "changes nothing" in amend()[1]
    assert not (tmp_path / "work" / "exam" / "replaced-2").exists()


def test_the_exam_needs_no_file_outside_its_folder(built, run, tmp_path):
    folder = shutil.copytree(built / "exam", tmp_path / "exam")
    assert run("build", "--add", "--out", folder).exit_code == 0
    assert run("build", "gone/bank.yaml", "--add", "--out", folder).exit_code == 0
    (tmp_path / "moved.yaml").write_text(BANK.replace("Qiuz", "Quiz"), "utf-8")
    result = run("amend", folder, tmp_path / "moved.yaml")
    assert "'Qiuz 1' to 'Quiz 1'" in result.stdout
    assert "'more/choices.yaml' is no longer there" in result.stderr
    (folder / "bank-copy" / "choices.yaml").write_text(CHOICES.replace("1?", "one?"), "utf-8")
    assert "exceed one?" in run("amend", folder).stdout
    assert len(soilquiz.load_exam(folder).variants) == 7
    assert {path.suffix for path in (folder / "sheets").iterdir()} == {".html"}


def test_an_upgrade_of_a_shipped_bank_is_not_an_edit(bank_file, run, tmp_path, monkeypatch):
    shipped = bank_file(CHOICES, "shipped-bank.txt")
    monkeypatch.setattr("soilquiz.bank.loading.shipped_banks", lambda: {"basics": shipped})
    bank = bank_file("questions: [{include: basics}]")
    soilquiz.build(bank, tmp_path / "exam", variants=2, formats=[])
    shipped.write_text(CHOICES.replace("Porosity", "Air"), "utf-8")
    assert run("build", bank, "--add", "--out", tmp_path / "exam").exit_code == 0
    bank = bank_file("title: New\nquestions: [{include: basics}]")
    assert len(plan_amendment(tmp_path / "exam", bank).changes) == 1


def test_a_lecturers_catalogue_is_kept_and_can_be_corrected(bank_file, run, tmp_path):
    catalogue = 'msgid ""\nmsgstr "Language: pt\\n"\n\nmsgid "Soil mechanics quiz"\nmsgstr "%s"\n'
    own = bank_file(catalogue % "Tetse", "pt.po")
    bank = bank_file(f"language: pt.po\n{CHOICES}")
    assert soilquiz.build(bank, tmp_path / "exam", variants=1, formats=[]).title == "Tetse"
    bank_file(catalogue % "Teste", "pt.po")
    assert "from 'Tetse' to 'Teste'" in run("amend", tmp_path / "exam", bank).stdout
    own.unlink()
    assert run("build", bank, "--add", "--out", tmp_path / "exam").exit_code == 0


def test_late_students_have_what_the_stored_routes_start_from(before, run):
    assert run("build", "bank.yaml", "--add", "--out", "exam").exit_code == 0
    late = soilquiz.load_exam("exam").variants[-1].problems[0]
    assert late.values.keys() == before.variants[0].problems[0].values.keys()
    gamma, w, *_ = (Decimal(each.value) for each in late.givens)
    in_working_units = {
        "gamma": gamma,
        "w": w / 100,
        "Gs": Decimal("2.7"),
        "gamma_w": Decimal("9.81"),
    }
    assert late.values.items() <= in_working_units.items()


def test_templates_that_have_gone_do_not_stop_late_students(bank_file, run, tmp_path):
    (mine := tmp_path / "mine").mkdir()
    out = ("--variants", 1, "--out", tmp_path / "exam")
    run("build", bank_file(CHOICES), "--format", "html", "--templates", mine, *out)
    mine.rmdir()
    result = run("build", "--add", *out)
    assert (result.exit_code, "mine is no longer there" in result.stderr) == (0, True)


@pytest.mark.parametrize("before", ["0.1.0"], indirect=True)
def test_a_bank_that_the_first_release_cut_short_still_takes_late_students(before, edit, run):
    edit("Qiuz 1", "Qiuz 1 #2")
    for _ in range(2):
        assert run("build", "bank.yaml", "--add", "--out", "exam").exit_code == 0
    edit("Qiuz 1 #2", "Qiuz 1 #3")
    assert "has changed since" in run("build", "bank.yaml", "--add", "--out", "exam").stderr
