"""Exams that earlier releases stored keep their marks, and damaged ones are explained."""

import json
import random
from pathlib import Path

import msgspec
import pytest

import soilquiz
from tests.oracle import read_csv

FROZEN = Path(__file__).parents[1] / "frozen" / "format-1"
STORED = (FROZEN / "exam.json").read_bytes()


def test_a_format_1_exam_opens_whole():
    assert json.loads(msgspec.json.encode(soilquiz.load_exam(FROZEN))) == json.loads(STORED)


def test_a_format_1_exam_keeps_its_marks(tmp_path):
    soilquiz.grade_class(
        FROZEN, FROZEN / "answers.csv", tmp_path, overrides=FROZEN / "overrides.csv"
    )
    columns = ("student", "question", "part", "verdict", "points", "max_points")
    marks = [
        {column: row[column] for column in columns} for row in read_csv(tmp_path / "marks.csv")
    ]
    assert marks == read_csv(FROZEN / "expected-marks.csv")


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (STORED[:2000], "damaged"),
        (b"", "damaged"),
        (b"[" * 100_000, "damaged"),
        (b"\xff\xfe{}", "damaged"),
        (STORED.replace(b'"low"', b'"lo"'), "damaged"),
        (b'{"format": 99, "anything": "new"}', "a newer soilquiz"),
    ],
    ids=range(6),
)
@pytest.mark.parametrize(
    "command", ["export {} --to moodle", "grade {} answers.csv --out {}/marks"]
)
def test_a_damaged_or_newer_exam(run, tmp_path, data, said, command):
    (tmp_path / "exam.json").write_bytes(data)
    result = run(*(word.format(tmp_path) for word in command.split()))
    assert (result.exit_code, said in result.stderr, "exam.json" in result.stderr) == (
        1,
        True,
        True,
    )


def test_any_one_changed_value_is_survived_or_explained(run, tmp_path, sized):
    chance = random.Random(4)
    for _ in range(sized(600, 60)):
        holder = exam = json.loads(STORED)
        while True:
            key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (
                isinstance(holder[key], dict | list) and holder[key] and chance.random() < 0.93
            ):
                break
            holder = holder[key]
        holder[key] = chance.choice(["", "x", "0", "-1", "NaN", "1e999999", [], None])
        (tmp_path / "exam.json").write_text(json.dumps(exam), "utf-8")
        graded = run("grade", tmp_path, FROZEN / "answers.csv", "--out", tmp_path / "marks")
        exported = run("export", tmp_path, "--to", "moodle")
        assert {graded.exit_code, exported.exit_code} <= {0, 1}
