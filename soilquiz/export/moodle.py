"""Moodle XML: a category for each slot of the quiz, and a cloze question for each variant."""

from base64 import b64encode
from xml.etree.ElementTree import Element

from soilquiz.core.files import staged_file
from soilquiz.exam.model import Exam
from soilquiz.export import cloze, differences
from soilquiz.export.asking import asks_of
from soilquiz.export.batches import in_batches
from soilquiz.export.pictures import Album
from soilquiz.export.pools import Case, ident, pools_of, slots_of
from soilquiz.export.report import Report, counted
from soilquiz.export.wording import Wording, import_steps, request_for
from soilquiz.export.xml import element, placeholder, serialised, streamed

_FILES = "@@PLUGINFILE@@"
_NAME_CHARACTERS = 200
_BATCH = 25


def write(exam: Exam, report: Report) -> None:
    pools = pools_of(exam, report)
    slots = slots_of(exam, pools, report)
    parent = f"{exam.title[:_NAME_CHARACTERS].strip()} ({exam.id})".strip()
    names = [f"{n:02} {slot.name}" for n, slot in enumerate(slots, 1)]
    entries: list[str | Case] = []
    for name, slot in zip(names, slots, strict=True):
        entries += [_category_path(parent, name), *slot.cases]
    questions = in_batches(lambda entry: serialised(_entry(exam, entry)), entries, _BATCH)
    with staged_file(report.path) as scratch, scratch.open("wb") as file:
        file.writelines(streamed(element("quiz", placeholder()), [questions]))

    count = sum(len(pool.cases) for pool in pools)
    report.contents = f"{counted(count, 'question')} for a quiz of {len(slots)}"
    differences.note_common(exam, pools, report)
    differences.note_shared_ticks(pools, report)
    differences.note_no_introduction(exam, report)
    report.differences.add(
        "Moodle ignores whatever follows a number, so a wrong unit costs nothing. In English it "
        "reads 0,65 as 65. `soilquiz grade` reads both as they were meant."
    )
    report.steps = import_steps("moodle", parent=parent, slots=zip(names, slots, strict=True))


def _category_path(*levels: str) -> str:
    # With no $course$ in front, the questions stay in the bank that the lecturer has chosen.
    return "/".join(["top", *(level.replace("/", "//") for level in levels)])


def _entry(exam: Exam, entry: str | Case) -> Element:
    """A category applies to the questions that follow it."""
    if isinstance(entry, str):
        return element("question", _holding("category", entry), type="category")
    code, question, _ = entry
    # A solution's diagram differs in every variant, and SVG takes far less time than PNG.
    stem_album, solution_album = Album(_FILES, "png"), Album(_FILES, "svg")
    wording = Wording(exam, "tex", stem_album.add, solution_album.add)
    asks = asks_of(exam, entry)
    stem = cloze.with_gaps(wording.stem(entry, list(map(request_for, asks))), asks)
    return element(
        "question",
        _holding("name", f"{question.id} {code}"),
        _field("questiontext", stem, stem_album),
        _field("generalfeedback", cloze.guarded(wording.solution(entry, asks)), solution_album),
        element("idnumber", ident(exam, code, question.id)),
        element("tags", *(_holding("tag", tag) for tag in question.tags)),
        type="cloze",
    )


def _holding(tag: str, text: str) -> Element:
    return element(tag, element("text", text))


def _field(tag: str, html: str, album: Album) -> Element:
    """Files belong to one field of one question, so each variant carries its own."""
    files = [
        element("file", b64encode(data).decode(), name=name, path="/", encoding="base64")
        for name, data in album.take()
    ]
    return element(tag, element("text", html), *files, format="html")
