import os
import subprocess
import sys
from datetime import UTC, datetime
from zipfile import ZipFile

import pytest

from soilquiz.core.errors import SoilquizError
from soilquiz.exam.model import Formula, Header
from soilquiz.exam.store import save_exam
from soilquiz.export.timing import read_timing
from tests.export.backup_reader import REVIEWS, restore
from tests.export.exams import choice, every_kind, exam_of, number, question
from tests.export.moodle_reader import read_quiz, shown
from tests.export.oracles import unzipped

DURING, JUST_AFTER, WHILE_OPEN, CLOSED = 65536, 4096, 256, 16
HEADER = Header("CE 301", duration="90 minutes", instructions="Answer **all** of it.")


def utc(*fields):
    return str(int(datetime(*fields, tzinfo=UTC).timestamp()))


def visible(quiz, when):
    return {what for what in REVIEWS.split() if int(quiz.settings[f"review{what}"]) & when}


def said(report):
    return " ".join(str(report).split())


def test_an_exam_arrives_hidden_with_one_attempt_and_reveals_nothing_until_it_closes(export):
    exam = every_kind(header=HEADER, formulas=[Formula("Porosity", "n")], formula_sheet=True)
    report = export(exam, "moodle-quiz")
    quiz = restore(report.path)
    assert (quiz.module["visible"], quiz.module["visibleold"], quiz.grade_item["hidden"]) == (
        "0",
        "0",
        "1",
    )
    assert [(mark, len(clozes)) for mark, clozes in quiz.slots] == [(3, 2), (3, 2)]
    expected = {
        "name": "Quiz 1",
        "grade": "6",
        "attempts_number": "1",
        "timelimit": "5400",
        "timeclose": "0",
        "preferredbehaviour": "deferredfeedback",
        "overduehandling": "autosubmit",
    }
    assert quiz.settings.items() >= expected.items()
    assert visible(quiz, DURING) == {"attempt", "maxmarks"}
    assert visible(quiz, JUST_AFTER) == visible(quiz, WHILE_OPEN) == {"maxmarks"}
    assert visible(quiz, CLOSED) == set(REVIEWS.split())
    assert "<strong>all</strong>" in quiz.settings["intro"]
    assert r"Porosity: \(n\)" in quiz.settings["intro"]
    assert "SET A CLOSING TIME" in said(report)
    assert not quiz.is_shuffled


def test_a_practice_quiz_has_many_attempts_and_feedback_at_once(export):
    quiz = restore(export(every_kind(header=HEADER), "moodle-quiz", is_practice=True).path)
    assert (quiz.settings["attempts_number"], quiz.settings["timelimit"]) == ("0", "0")
    assert (quiz.settings["preferredbehaviour"], quiz.module["visible"]) == (
        "immediatefeedback",
        "0",
    )
    assert visible(quiz, DURING) == set(REVIEWS.split()) - {"overallfeedback"}
    assert visible(quiz, WHILE_OPEN) == set(REVIEWS.split())
    assert "90 minutes" not in quiz.settings["intro"]


def test_the_backup_holds_the_questions_of_the_xml(export):
    awkward = ["{1:NM:=7} \\} ~ # %50% =", "$\\frac{a}{b} < 1$ &amp;", "{#1}"]
    exam = every_kind()
    exam.questions.append((odd := question("odd", choice("c", awkward, [0, 2]), text="{#1}"))[0])
    exam.variants[0].problems = [*exam.variants[0].problems, odd[1]]
    restored = restore(export(exam, "moodle-quiz").path).clozes
    imported = read_quiz(export(exam, "moodle").path)
    assert [(c.stem, c.gaps) for c in restored] == [(c.stem, c.gaps) for c in imported]
    assert [a.credit for a in restored[-1].gaps[0].alternatives] == [1, 0, 1]
    assert " or C. " in shown(restored[-1].node.findtext("generalfeedback"))


def test_a_shuffled_exam_is_a_shuffled_quiz(export):
    exam = every_kind()
    exam.variants[1].problems = exam.variants[1].problems[::-1]
    assert restore(export(exam, "moodle-quiz").path).is_shuffled


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("activities/quiz_1/quiz.xml", b"<sumgrades>6", b"<sumgrades>12"),
        ("activities/quiz_1/quiz.xml", b"attempts_number", b"attempts"),
        ("activities/quiz_1/quiz.xml", b'id": 3', b'id": 2'),
        ("activities/quiz_1/inforef.xml", b"<id>3", b"<id>4"),
        ("questions.xml", b"<parent>1</parent><name>core", b"<parent>0</parent><name>core"),
        ("questions.xml", b"<single>1</single>", b""),
        ("files.xml", b"generalfeedback", b"questiontext"),
    ],
)
def test_the_reader_notices_a_broken_backup(export, name, before, after):
    path = export(every_kind(), "moodle-quiz").path
    files = unzipped(path)
    assert before in files[name]
    with ZipFile(path, "w") as archive:
        for each, data in files.items():
            archive.writestr(each, data.replace(before, after) if each == name else data)
    with pytest.raises((AssertionError, KeyError)):
        restore(path)


def test_the_flags_set_the_times_and_the_zone_is_told(run, tmp_path):
    save_exam(every_kind(header=HEADER), tmp_path)
    times = "--opens", "2127-07-04 09:00", "--closes", "2127-07-04T11:30", "--time-limit", "45"
    result = run("export", tmp_path, "--to", "moodle-quiz", *times, "--time-zone", "new york")
    quiz = restore(tmp_path / "moodle-quiz.mbz")
    assert (quiz.settings["timeopen"], quiz.settings["timelimit"]) == (utc(2127, 7, 4, 13), "2700")
    assert quiz.settings["timeclose"] == quiz.grade_item["hidden"] == utc(2127, 7, 4, 15, 30)
    assert "America/New_York" in result.stdout
    assert "Closes: 4 July 2127, 11:30 (UTC-04:00)" in result.stdout
    assert not any(warning in result.stdout for warning in ("SET", "CHECK"))
    assert run("export", tmp_path, "--to", "moodle", "--practice").exit_code == 2


@pytest.mark.skipif(sys.platform == "win32", reason="sets the time zone through TZ")
def test_without_a_zone_times_are_the_computer_s(tmp_path):
    save_exam(exam_of(question("q", number("e", "1", "1", "1"))), tmp_path)
    command = ["export", tmp_path, "--to", "moodle-quiz", "--closes", "2127-03-04 11:00"]
    printed = subprocess.check_output(
        [sys.executable, "-m", "soilquiz", *command], env=os.environ | {"TZ": "IST-5:30"}, text=True
    )
    assert restore(tmp_path / "moodle-quiz.mbz").settings["timeclose"] == utc(2127, 3, 4, 5, 30)
    assert "11:00 (UTC+05:30)" in printed


@pytest.mark.parametrize(
    ("duration", "minutes"),
    [
        ("90 minutes", 90),
        ("2 hours", 120),
        ("1.5 h", 90),
        ("1 hour and 15 mins.", 75),
        ("1h30", 90),
        ("2 horas", 120),
        ("45\u00a0min", 45),
        ("", 0),
        ("2", None),
        ("2 hours plus 10 minutes to read", None),
        ("9:00-11:00", None),
    ],
)
def test_the_bank_s_duration_is_the_limit_only_where_it_is_plain(export, duration, minutes):
    exam = exam_of(question("q", number("e", "1", "1", "1")), header=Header(duration=duration))
    report = export(exam, "moodle-quiz")
    assert restore(report.path).settings["timelimit"] == str(60 * (minutes or 0))
    assert ("SET THE TIME LIMIT" in said(report)) == (minutes is None)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"closes": "2001-01-01 09:00"}, "has passed"),
        ({"opens": "2127-01-01 09:00", "closes": "2127-01-01 10:00"}, "less than its time limit"),
    ],
)
def test_times_that_are_probably_a_slip_are_pointed_out(export, options, warning):
    assert warning in said(export(every_kind(header=HEADER), "moodle-quiz", **options))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"opens": "04/03/2027 09:00"}, "year first"),
        ({"closes": "2027-03-04"}, "not a date with a time"),
        ({"closes": "2027-02-30 09:00"}, "not a date with a time"),
        ({"closes": "0001-01-01 00:00"}, "not a date with a time"),
        ({"closes": "2027-03-04 09:00+99"}, "not a date with a time"),
        ({"opens": "2027-03-04 09:00", "closes": "2027-03-04 09:00"}, "not after it opens"),
        ({"opens": "2027-03-28 01:30", "time_zone": "Europe/London"}, "clocks change"),
        ({"opens": "2027-10-31 01:30", "time_zone": "Europe/London"}, "clocks change"),
        ({"time_zone": "Europe/Madird"}, "Did you mean 'Europe/Madrid'"),
        ({"time_zone": "EST"}, "a region and a city"),
        ({"time_zone": "../passwd"}, "not the name of one time zone"),
        ({"time_limit": "-5"}, "not a length of time"),
    ],
)
def test_bad_times_are_refused(options, cause):
    empty = dict.fromkeys(["opens", "closes", "time_zone", "time_limit", "duration"], "")
    with pytest.raises(SoilquizError, match=cause):
        read_timing(**empty | options)
