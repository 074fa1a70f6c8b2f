"""Moodle XML: a category for each slot of the quiz, and a cloze question for each variant."""

from base64 import b64encode
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from soilquiz.core.files import staged_file
from soilquiz.exam.model import Exam
from soilquiz.export import cloze, differences
from soilquiz.export.asking import asks_of
from soilquiz.export.pictures import Album
from soilquiz.export.pools import Pool, Slot, ident, pools_of, slots_of
from soilquiz.export.report import Report, counted
from soilquiz.export.wording import Wording, import_steps, request_for
from soilquiz.export.xml import element, placeholder, serialised, streamed

_FILES = "@@PLUGINFILE@@"
_NAME_CHARACTERS = 200


def write(exam: Exam, report: Report) -> None:
    pools = pools_of(exam, report)
    slots = slots_of(exam, pools, report)
    parent = f"{exam.title[:_NAME_CHARACTERS].strip()} ({exam.id})".strip()
    names = [f"{n:02} {slot.name[:_NAME_CHARACTERS]}" for n, slot in enumerate(slots, 1)]
    categories = (_category(exam, [parent, n], slot) for n, slot in zip(names, slots, strict=True))
    root = element("quiz", *(placeholder() for _ in slots))
    with staged_file(report.path) as scratch, scratch.open("wb") as file:
        file.writelines(streamed(root, categories))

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


def _category(exam: Exam, path: list[str], slot: Slot) -> Iterator[bytes]:
    # With no $course$ in front, the questions stay in the bank that the lecturer has chosen.
    levels = "/".join(["top", *(level.replace("/", "//") for level in path)])
    yield serialised(element("question", _holding("category", levels), type="category"))
    for pool in slot.pools:
        yield from _questions(exam, pool)


def _questions(exam: Exam, pool: Pool) -> Iterator[bytes]:
    # A solution's diagram differs in every variant, and SVG takes far less time than PNG.
    stem_album, solution_album = Album(_FILES, "png"), Album(_FILES, "svg")
    wording = Wording(exam, "tex", stem_album.add, solution_album.add)
    question = pool.question
    weights = cloze.weights([part.points for part in question.parts])
    for case in pool.cases:
        asks = asks_of(exam, case)
        stem = cloze.with_gaps(wording.stem(case, list(map(request_for, asks))), asks, weights)
        solution = cloze.guarded(wording.solution(case, asks))
        yield serialised(
            element(
                "question",
                _holding("name", f"{question.id} {case.code}"),
                _field("questiontext", stem, stem_album),
                _field("generalfeedback", solution, solution_album),
                element("idnumber", ident(exam, case.code, question.id)),
                element("tags", *(_holding("tag", tag) for tag in question.tags)),
                type="cloze",
            )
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
