"""Commands that are killed, or that run out of disk, leave what was there whole."""

import shutil
import subprocess
import sys

import pytest

import soilquiz
from soilquiz.core.files import finish_interrupted_write
from soilquiz.grade.sample_class import write_sample_answers

resource = pytest.importorskip("resource", reason="needs POSIX signals and resource limits")

COMMANDS = {
    "build": "build quiz --variants 3 --seed 2 --format html --force --out exam",
    "export": "export other --to moodle --out exam/moodle.xml",
    "export folder": "export other --to blackboard --out pools",
    "grade": "grade exam late.csv --out marks",
}
# Kills itself, with no chance to clean up, just before its nth write or rename.
KILLED = """
import os, signal, sys
from soilquiz.cli import main
events, left = sys.argv.pop(1).split(), int(sys.argv.pop(1))
def watch(event, arguments):
    global left
    if event in events and (event != "open" or "w" in str(arguments[1])):
        left -= 1
        if not left:
            os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(watch)
main()
"""


@pytest.fixture(scope="module")
def original(tmp_path_factory, run):
    folder = tmp_path_factory.mktemp("original")
    exam = soilquiz.build("quiz", folder / "exam", variants=4, seed=1, formats=["html"])
    soilquiz.build("quiz", folder / "other", variants=40, seed=3, formats=[])
    write_sample_answers(exam, folder / "answers.csv", 1)
    write_sample_answers(exam, folder / "late.csv", 2)
    soilquiz.grade_class(exam, folder / "answers.csv", folder / "marks")
    run("export", folder / "exam", "--to", "moodle", "--out", folder / "exam" / "moodle.xml")
    run("export", folder / "exam", "--to", "blackboard", "--out", folder / "pools")
    return folder


def contents(folder):
    files = [path.relative_to(folder) for path in folder.rglob("*") if path.is_file()]
    return {
        f: (folder / f).read_bytes() for f in files if not any(p.startswith(".") for p in f.parts)
    }


def attempt(original, folder, command, *prefix, **options):
    shutil.copytree(original, folder)
    arguments = [sys.executable, "-B", *(prefix or ("-m", "soilquiz")), *COMMANDS[command].split()]
    return subprocess.run(arguments, cwd=folder, capture_output=True, encoding="utf-8", **options)


@pytest.mark.parametrize("command", COMMANDS)
def test_killed_while_writing(original, tmp_path, command):
    nth = 1 if command == "export" else 3
    assert (
        attempt(original, tmp_path / "x", command, "-c", KILLED, "open", str(nth)).returncode == -9
    )
    assert contents(tmp_path / "x") == contents(original)


@pytest.mark.parametrize("command", COMMANDS)
def test_killed_while_moving_files_into_place(original, tmp_path, command):
    assert attempt(original, tmp_path / "done", command).returncode == 0
    old, new = contents(original), contents(tmp_path / "done")
    assert old != new
    for nth in (1,) if command == "export" else (1, 4):
        folder = tmp_path / str(nth)
        assert (
            attempt(original, folder, command, "-c", KILLED, "os.rename", str(nth)).returncode == -9
        )
        for name in ("exam", "marks", "pools"):
            finish_interrupted_write(folder / name)
        assert contents(folder) == (old if nth == 1 else new)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_full_disk(original, tmp_path, command):
    def no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    result = attempt(original, tmp_path / "x", command, preexec_fn=no_room)
    assert (result.returncode, "Free some disk space" in result.stderr) == (1, True)
    assert contents(tmp_path / "x") == contents(original)
    assert not list((tmp_path / "x").rglob(".*"))
