"""A student who gives what the exported file calls right gets full marks from `grade` too."""

import csv
from decimal import Decimal

import pytest

from soilquiz.exam.store import save_exam
from tests.export import oracles
from tests.export.exams import every_kind
from tests.export.moodle_reader import read_quiz, shown


@pytest.fixture
def percent_for(run, tmp_path):
    def grade(exam, columns):
        save_exam(exam, tmp_path)
        with (tmp_path / "download.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(zip(*columns, strict=True))
        result = run("grade", tmp_path, tmp_path / "download.csv", "--out", tmp_path / "marks")
        assert result.exit_code == 0, result.stderr
        with (tmp_path / "marks" / "scores.csv").open(encoding="utf-8-sig", newline="") as file:
            (row,) = csv.DictReader(file)
        return Decimal(row["percent"])

    return grade


def test_moodle(export, percent_for):
    def response(gap):
        right = [alternative for alternative in gap.alternatives if alternative.credit == 1]
        if gap.kind == "NUMERICAL":
            return f"{right[-1].interval[1]:f}"
        return "; ".join(shown(alternative.text) for alternative in right)

    exam = every_kind()
    columns = [("Last name", "Li"), ("First name", "Bo"), ("Email address", "bo@example.com")]
    core, _, _, concepts = read_quiz(export(exam, "moodle").path)
    for number, cloze in enumerate([core, concepts], 1):
        typed = "; ".join(f"part {n}: {response(gap)}" for n, gap in enumerate(cloze.gaps, 1))
        columns += [(f"Question {number}", shown(cloze.stem)), (f"Response {number}", typed)]
    assert percent_for(exam, columns) == 100


@pytest.mark.parametrize("keeps_parts_together", [False, True])
def test_canvas(export, percent_for, keeps_parts_together):
    def response(item):
        if high := item.findtext(".//varlte"):
            return high
        right = item.xpath(".//respcondition[setvar]//varequal[not(parent::not)]/text()")
        texts = [item.findtext(f".//response_label[@ident='{id_}']//mattext") for id_ in right]
        return ",".join(shown(text).replace(",", "\\,") for text in texts)

    exam = every_kind()
    files = oracles.unzipped(export(exam, "canvas", keeps_parts_together=keeps_parts_together).path)
    quiz = oracles.without_namespaces(next(iter(files.values())))
    columns = [("name", "Bo Li"), ("id", "17"), ("section", "A")]
    for number, group in enumerate(quiz.xpath("assessment/section/section")):
        item = group[1 + number % 2]
        heading = f"{900 + number}: {shown(item.findtext('.//mattext'))}"
        columns += [(heading, response(item)), (group.findtext(".//points_per_item"), "0")]
    assert percent_for(exam, columns) == 100
