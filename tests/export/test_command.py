import errno
import os
import re
import subprocess
import sys

import pytest

from soilquiz.exam.model import Header, Student
from soilquiz.exam.store import save_exam
from soilquiz.export import pictures
from soilquiz.export.targets import TARGETS
from tests.export import oracles
from tests.export.exams import choice, every_kind, exam_of, question
from tests.export.moodle_reader import read_quiz


@pytest.fixture
def built(tmp_path):
    folder = tmp_path / "week3"
    folder.mkdir()
    save_exam(every_kind(), folder)
    return folder


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.mark.parametrize("to", TARGETS)
def test_another_process_writes_the_same_bytes(run, built, tmp_path, to):
    result = run("export", built, "--to", to)
    assert result.exit_code == 0
    assert f"Wrote {built / TARGETS[to].usual_name}" in result.stdout
    assert "To import it:" in result.stdout
    assert "In: concepts (gamma_d)" in result.stdout
    first = contents(built)
    command = [sys.executable, "-m", "soilquiz", "export", built / "exam.json", "--to", to]
    subprocess.run(command, check=True, capture_output=True)
    assert contents(built) == first


@pytest.mark.parametrize("to", ["moodle", "moodle-quiz", "canvas", "qti21"])
def test_two_exams_share_no_id(export, to):
    def ids(exam):
        path = export(exam, to).path
        files = [path.read_bytes()] if to == "moodle" else oracles.unzipped(path).values()
        return {name for data in files for name in re.findall(rb"sq[0-9a-f]{24}", data)}

    first, second = ids(every_kind()), ids(every_kind(id_="ffffff"))
    assert len(first) >= 4
    assert first.isdisjoint(second)
    assert to == "moodle-quiz" or first < ids(every_kind(variants=3))


def test_the_number_of_workers_changes_no_byte(tmp_path):
    save_exam(every_kind(variants=120), tmp_path)
    written = set()
    for workers in "13":
        command = [sys.executable, "-m", "soilquiz", "export", tmp_path, "--to", "moodle"]
        environment = os.environ | {"SOILQUIZ_WORKERS": workers}
        subprocess.run(command, check=True, capture_output=True, env=environment)
        written.add((tmp_path / "moodle.xml").read_bytes())
    assert len(written) == 1
    assert len(read_quiz(tmp_path / "moodle.xml")) == 240


def test_moodle_s_traps_are_named(run, built):
    said = " ".join(run("export", built, "--to", "moodle").stdout.split())
    assert "worth 1 mark until you edit it" in said
    assert "01 core: 3" in said
    assert "doubles each pool" in said
    for setting in [
        '"Attempts allowed" 1',
        '"Close the quiz"',
        "untick every box",
        "10 to 6",
        "OWN",
    ]:
        assert setting in said
    assert re.search(r"No follow-through.*?In: core \(e\)", said)


def test_a_pick_of_two_becomes_two_slots_with_no_question_in_both(export):
    pooled = [question(name, choice("c", "xy", [0]), pool="p") for name in "abcd"]
    exam = exam_of(*pooled, pools={"p": 2}, header=Header(instructions="Hush."))
    exam.variants[0].problems = [pooled[1][1], pooled[0][1]]
    exam.variants[1].problems = [pooled[0][1], pooled[2][1]]
    exam.variants[0].student = Student("007")
    report = export(exam, "moodle")
    assert [(c.category[1], c.node.findtext("name/text")) for c in read_quiz(report.path)] == [
        ("01 a and others", "a C2CCC"),
        ("01 a and others", "a D2CCX"),
        ("01 a and others", "c D2CCX"),
        ("02 b", "b C2CCC"),
    ]
    assert str(report.left_out).endswith("In: d")
    for subject in ["roster", "shuffle", "instructions", "dealt"]:
        assert subject in str(report.differences)


@pytest.mark.parametrize("out", ["exam.json", "sheets/quiz.xml"])
def test_it_neither_overwrites_the_exam_nor_puts_keys_among_the_sheets(run, built, out):
    before = contents(built)
    result = run("export", built, "--to", "moodle", "--out", built / out)
    assert result.exit_code == 1
    assert str(built / out) in result.stderr
    assert contents(built) == before


@pytest.mark.parametrize("flag", [("--layout", "blanks"), ("--compare", "bounds")])
def test_another_system_s_flag_is_bad_usage(run, built, flag):
    assert run("export", built, "--to", "moodle", *flag).exit_code == 2


@pytest.mark.parametrize(
    ("flags", "sign"),
    [
        (("--to", "canvas", "--layout", "blanks"), b"fill_in_multiple_blanks_question"),
        (("--to", "qti21", "--compare", "tolerance"), b'toleranceMode="absolute"'),
    ],
)
def test_flags_reach_the_writer(run, built, flags, sign):
    run("export", built, *flags, "--out", built / "with.zip")
    run("export", built, *flags[:2], "--out", built / "without.zip")
    assert sign in b"".join(oracles.unzipped(built / "with.zip").values())
    assert sign not in b"".join(oracles.unzipped(built / "without.zip").values())


@pytest.mark.parametrize("to", TARGETS)
def test_a_name_that_no_disk_takes(run, built, to):
    result = run("export", built, "--to", to, "--out", built / ("x" * 400))
    assert (result.exit_code, "cannot be written" in result.stderr) == (1, True)


def test_a_folder_with_no_exam(run, tmp_path):
    result = run("export", tmp_path, "--to", "canvas")
    assert (result.exit_code, "no built exam" in result.stderr) == (1, True)


@pytest.mark.parametrize("to", ["moodle", "moodle-quiz", "canvas", "qti21"])
def test_a_failure_midway_leaves_the_earlier_export(run, built, monkeypatch, to):
    run("export", built, "--to", to)
    before = contents(built)

    def fill_the_disk(*_):
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(pictures, "_image", fill_the_disk)
    result = run("export", built, "--to", to)
    assert (result.exit_code, "Free some disk space" in result.stderr) == (1, True)
    assert contents(built) == before


@pytest.mark.parametrize("to", TARGETS)
@pytest.mark.parametrize("is_killed", [False, True])
def test_a_real_limit_on_file_size_leaves_the_earlier_export(run, built, to, is_killed):
    """Past the limit the system fails the write or, if that signal is not ignored, kills."""
    pytest.importorskip("resource")
    run("export", built, "--to", to)
    before = contents(built)
    script = (
        "import resource, signal; from soilquiz.cli import main;"
        "resource.setrlimit(resource.RLIMIT_CORE, (0, 0));"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200));"
        f"signal.signal(signal.SIGXFSZ, signal.{'SIG_DFL' if is_killed else 'SIG_IGN'}); main()"
    )
    command = [sys.executable, "-B", "-c", script, "export", built, "--to", to]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert result.returncode < 0 if is_killed else "Free some disk space" in result.stderr
    assert "Traceback" not in result.stderr
    assert before.items() <= contents(built).items()
    run("export", built, "--to", to)
    assert contents(built) == before
