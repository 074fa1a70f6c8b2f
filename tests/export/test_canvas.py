from decimal import Decimal as D

import pytest

from soilquiz.core.errors import SoilquizError
from soilquiz.exam.model import Header
from tests.export import oracles
from tests.export.exams import choice, concepts, every_kind, exam_of, number, question
from tests.export.moodle_reader import shown


@pytest.fixture
def quiz_of(export, shared):
    def read(exam, **options):
        report = export(exam, "canvas", **options)
        return oracles.check_canvas(oracles.unzipped(report.path), shared), report

    return read


def groups(quiz):
    return quiz.xpath("assessment/section/section")


def kind(item):
    return item.xpath(".//qtimetadatafield[fieldlabel='question_type']/fieldentry/text()")[0]


def stem(item):
    return shown(item.findtext("presentation/material/mattext"))


def blanks(item):
    return [box.xpath("render_choice//mattext/text()") for box in item.iter("response_lid")]


def test_a_pick_one_group_for_each_part(quiz_of):
    quiz, _ = quiz_of(every_kind())
    assert [
        (
            g.findtext(".//selection_number"),
            g.findtext(".//points_per_item"),
            kind(g[1]),
            len(g) - 1,
        )
        for g in groups(quiz)
    ] == [
        ("1", "1", "numerical_question", 2),
        ("1", "1.5", "numerical_question", 2),
        ("1", "0.5", "numerical_question", 2),
        ("1", "1", "multiple_choice_question", 2),
        ("1", "1", "multiple_answers_question", 2),
        ("1", "1", "multiple_choice_question", 2),
    ]
    assert len(set(quiz.xpath("//item/@ident"))) == 12


def test_an_item_stands_alone_with_a_range_and_the_steps_that_lead_to_it(quiz_of):
    item = groups(quiz_of(every_kind())[0])[1][1]
    assert stem(item).startswith("[C2CCC core e]")
    assert "904 g" in stem(item)
    assert "Find w" not in stem(item)
    (bounds,) = item.xpath(".//respcondition[setvar]/conditionvar")
    assert [(end.tag, end.text) for end in bounds] == [("vargte", "0.7078"), ("varlte", "0.7222")]
    solution = item.findtext("itemfeedback[@ident='general_fb']//mattext")
    assert solution.index("Work out w") < solution.index("Work out e")
    assert "Work out Vw" not in solution


def test_a_small_key_is_asked_in_a_smaller_unit(quiz_of):
    quiz, report = quiz_of(every_kind())
    item = groups(quiz)[2][1]
    assert "Answer in cm³." in stem(item)
    assert item.xpath(".//vargte/text() | .//varlte/text()") == ["107.9", "110.1"]
    assert "smaller unit. In: core (Vw)" in " ".join(str(report).split())


def test_choices_score_the_right_labels(quiz_of):
    one, many = (group[1] for group in groups(quiz_of(every_kind())[0])[3:5])
    assert one.xpath(".//respcondition[setvar]//varequal/text()") == ["3"]
    assert shown(one.findtext(".//response_label[@ident='1']//mattext")) == r"A. \(e<1\)"
    assert "dry mass" in one.findtext("itemfeedback[@ident='1_fb']//mattext")
    assert many.xpath(".//and/varequal/text()") == ["1", "3"]
    assert many.xpath(".//and/not/varequal/text()") == ["2", "4"]


def test_the_settings_hold_the_points_and_instructions(export):
    exam = every_kind(header=Header(instructions="No **phones** <here>."))
    files = oracles.unzipped(export(exam, "canvas").path)
    (settings,) = [oracles.without_namespaces(data) for n, data in files.items() if "_meta" in n]
    assert settings.findtext("points_possible") == "6"
    assert settings.findtext("shuffle_answers") == "false"
    assert shown(settings.findtext("description")) == "No phones <here>."


def test_blanks_list_each_value_on_the_grid_in_its_usual_spellings(quiz_of):
    soil = question(
        "soil",
        number("e", "0.6504", "0.6485", "0.6513"),
        number("V", "94149", "94000", "94310", "m3"),
        number("na", "0", "0", "0", "%"),
        text="Mind [part1].",
    )
    quiz, _ = quiz_of(exam_of(soil, concepts()), keeps_parts_together=True)
    numbers, letters = (group[1] for group in groups(quiz))
    assert kind(numbers) == kind(letters) == "fill_in_multiple_blanks_question"
    assert groups(quiz)[0].findtext(".//points_per_item") == "3"
    voids, volume, air = blanks(numbers)
    assert set(map(D, voids)) == {D("0.649"), D("0.65"), D("0.651")}
    assert {"0.650", "0.65", ".65", ".650", "0.6500"} <= set(voids)
    assert set(map(D, volume)) == {94000, 94100, 94200, 94300}
    assert "0" in air
    assert stem(numbers).startswith("[C2CCC soil]")
    assert "Round to 3 decimal places" in stem(numbers)
    assert "Round to the nearest 100" in stem(numbers)
    assert [stem(numbers).count(f"[part{n}]") for n in (1, 2, 3)] == [1, 1, 1]
    assert blanks(letters)[0] == ["C"]
    assert {"AC", "CA", "A,C", "A, C"} <= set(blanks(letters)[1])
    assert "B. dry; or moist" in stem(letters)


def test_a_tight_tolerance_gets_a_finer_grid(quiz_of):
    parts = [number(name, "2.6543", "2.6542", "2.6544") for name in "ab"]
    item = groups(quiz_of(exam_of(question("q", *parts)), keeps_parts_together=True)[0])[0][1]
    assert set(map(D, blanks(item)[0])) == {D("2.6542"), D("2.6543"), D("2.6544")}


@pytest.mark.parametrize(
    ("second", "reason"),
    [
        (number("b", "5.00", "4", "6"), "too many numbers"),
        (number("b", "5.00", "5", "5", points="2"), "points differ"),
    ],
)
def test_what_blanks_cannot_hold_is_split_and_reported(quiz_of, second, reason):
    exam = exam_of(question("q", number("a", "1.00", "1", "1"), second))
    quiz, report = quiz_of(exam, keeps_parts_together=True)
    assert [kind(group[1]) for group in groups(quiz)] == ["numerical_question"] * 2
    assert reason in " ".join(str(report).split())


def test_a_pool_of_single_parts_is_one_group(quiz_of):
    pooled = [question(name, choice("c", "xy", [0]), pool="p") for name in "abc"]
    quiz, report = quiz_of(exam_of(*pooled, pools={"p": 1}))
    (group,) = groups(quiz)
    assert len(group.findall("item")) == 6
    assert not report.left_out


def test_a_pool_of_several_parts_keeps_its_total_and_names_what_is_left_out(quiz_of):
    parts = [number(name, "1.00", "1", "1") for name in "xy"]
    exam = exam_of(*(question(name, *parts, pool="p") for name in "abc"), pools={"p": 2})
    quiz, report = quiz_of(exam)
    assert [group.get("title") for group in groups(quiz)] == ["a x", "a y", "b x", "b y"]
    assert str(report.left_out).endswith("In: c")
    quiz, report = quiz_of(exam, keeps_parts_together=True)
    assert [len(group.findall("item")) for group in groups(quiz)] == [4, 2]
    assert not report.left_out


def test_blanks_keep_those_of_a_pool_that_they_can_hold(quiz_of):
    def pooled(name, *points):
        parts = [number(f"x{n}", "1.00", "1", "1", points=p) for n, p in enumerate(points)]
        return question(name, *parts, pool="p")

    exam = exam_of(pooled("uneven", 1, 3), pooled("even", 2, 2), pools={"p": 1})
    quiz, report = quiz_of(exam, keeps_parts_together=True)
    assert quiz.xpath("//item/@title") == ["even C2CCC", "even D2CCX"]
    assert str(report.left_out).endswith("In: uneven")


def test_a_part_that_leans_on_another_is_reported(export):
    leaning = number("n", "1", "1", "1", prompt="Using your answer to (a), find n.")
    report = export(exam_of(question("q", number("e", "1", "1", "1"), leaning)), "canvas")
    (places,) = [p for remark, p in report.differences.places.items() if "WORDING" in remark]
    assert places == {"q": ["n"]}


def test_too_many_items_are_refused_at_once(export):
    parts = [number(f"x{n}", "1", "1", "1") for n in range(21)]
    with pytest.raises(SoilquizError, match="105,000 items"):
        export(exam_of(question("q", *parts), variants=5000), "canvas")


def test_a_stem_that_canvas_would_replace_is_refused(export, tmp_path):
    exam = exam_of(question("long", number("e", "1", "1", "1"), text="word " * 3400))
    with pytest.raises(SoilquizError, match="'long' is too long for Canvas"):
        export(exam, "canvas")
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]
