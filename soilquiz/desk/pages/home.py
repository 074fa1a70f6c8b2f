"""The folder's exams, and the ways to start one."""

from flask import Blueprint, abort
from werkzeug.wrappers import Response

from soilquiz.bank.loading import shipped_banks
from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.core.files import read_bytes, staged_file
from soilquiz.desk.banks.outline import Outline
from soilquiz.desk.banks.yaml_edits import rewritten
from soilquiz.desk.folder import ExamFiles
from soilquiz.desk.sample_exam import SAMPLE_EXAM, write_sample
from soilquiz.desk.site import desk, field, go_to, page
from soilquiz.desk.steps import steps_of

pages = Blueprint("home", __name__)


@pages.get("/")
def home() -> str:
    library, folder = desk().library, desk().folder
    exams = []
    for files in folder.exams():
        try:
            exams.append((files, library.title_of(files), steps_of(files, desk().memory)))
        except SoilquizError as error:
            desk().notices.append(("warning", str(error)))
    ready = {
        name: (data.get("title", name), Outline(data, library, shipped_banks()[name].parent))
        for name, data in library.ready_exams().items()
    }
    return page("home.html", exams=exams, ready=ready)


@pages.post("/new")
def new() -> Response:
    title = " ".join(field("title").split())
    if not title:
        raise SoilquizError("the exam has no title.", "Type one, such as Week 3 quiz.")
    return _opened(_created(title, rewritten("", None, {"title": title, "questions": []}).encode()))


@pages.post("/ready")
def ready() -> Response:
    name = field("name")
    if name not in desk().library.ready_exams():
        abort(404)
    return _opened(_created(name, shipped_banks()[name].read_bytes()))


@pages.post("/copy")
def copy() -> Response:
    files = next((each for each in desk().folder.exams() if each.name == field("name")), None)
    contents = read_bytes((files or abort(404)).bank, limits.BANK_BYTES)
    desk().tell("This is a copy of the questions. The exam that it came from is as it was.")
    return _opened(_created(field("name"), contents))


@pages.post("/sample")
def sample() -> Response:
    files = desk().folder.new_exam(SAMPLE_EXAM)
    write_sample(files)
    desk().tell("Here is a sample quiz, with a made-up class. Change it, or go on and build it.")
    return _opened(files)


def _created(name: str, contents: bytes) -> ExamFiles:
    files = desk().folder.new_exam(name)
    with staged_file(files.bank) as scratch:
        scratch.write_bytes(contents)
    return files


def _opened(files: ExamFiles) -> Response:
    return go_to("compose.compose", exam=files.name)
