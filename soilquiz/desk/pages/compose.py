"""Picks, orders and pools questions. Each change is saved to the bank at once."""

from collections.abc import Callable

from flask import Blueprint, abort, request
from werkzeug.wrappers import Response

from soilquiz.core.errors import SoilquizError
from soilquiz.desk.banks.bank_file import BankFile
from soilquiz.desk.banks.library import Data, is_on
from soilquiz.desk.banks.outline import Chosen, Outline
from soilquiz.desk.banks.question_form import fits_the_form
from soilquiz.desk.samples import sample_of
from soilquiz.desk.site import bank_file, desk, field, files, fragment, go_to, page

pages = Blueprint("compose", __name__)

_FACETS = ("topic", "type", "difficulty")
_LANGUAGES = {"": "English", "es": "Spanish"}
_HEADER = ("course", "date", "duration", "instructions")


@pages.get("/questions")
def compose() -> str | Response:
    bank = bank_file()
    try:
        outline = outline_of(bank)
    except SoilquizError:
        return go_to("text.text")
    shelves = [s for s in desk().library.shelves() if s.questions and s.name != bank.path.name]
    listings = [listing for shelf in shelves for listing in shelf.questions]
    header, language = bank.data.get("header"), str(bank.data.get("language", ""))
    return page(
        "compose.html",
        bank=bank,
        header=header if isinstance(header, dict) else {},
        outline=outline,
        shelves=shelves,
        facets={kind: sorted({t for q in listings for t in q.tagged(kind)}) for kind in _FACETS},
        is_on=is_on,
        languages={language: language} | _LANGUAGES,
    )


def outline_of(bank: BankFile) -> Outline:
    if not bank.data:
        raise SoilquizError("this file cannot be read as a bank.", "Mend it as text.", bank.path)
    return Outline(bank.data, desk().library, bank.path.parent)


@pages.post("/questions")
def change() -> Response:
    bank, id_ = bank_file(), field("id")
    bank.expect(field("stamp"))
    outline = outline_of(bank)
    changes: dict[str, Callable[[], None]] = {
        "add": lambda: outline.add(_from_shelf(field("source"), id_)),
        "remove": lambda: outline.remove(id_),
        "up": lambda: outline.move(id_, -1),
        "down": lambda: outline.move(id_, 1),
        "pool": lambda: outline.pool_with_previous(id_),
        "unpool": lambda: outline.take_out_of_pool(id_),
        "pick": lambda: outline.set_pick(id_, field("pick")),
        "points": lambda: outline.set_points(id_, request.form.getlist("points")),
    }
    (changes.get(field("do")) or abort(400))()
    bank.save(outline.data(), field("stamp"))
    return go_to(".compose")


@pages.post("/questions/edit")
def edit() -> Response:
    """Leads to where a question is written. A shipped one is first copied into this bank."""
    bank, library = bank_file(), desk().library
    outline = outline_of(bank)
    _, chosen = outline.find(field("id"))
    name = files().name
    if chosen.source:
        path = library.home_of(chosen.listing.id, library.find(chosen.source, bank.path.parent))
        if path.parent == desk().folder.root:
            name = path.stem
        else:
            chosen.make_own(library.data(path))
            bank.save(outline.data(), field("stamp"))
    if fits_the_form(chosen.listing):
        return go_to("write.write", exam=name, id=chosen.listing.id)
    return go_to("text.text", exam=name, id=chosen.listing.id)


@pages.post("/details")
def details() -> Response:
    bank = bank_file()
    written = bank.data.get("header")
    header = _updated(written if isinstance(written, dict) else {}, {k: field(k) for k in _HEADER})
    switches = {
        key: "true" if field(key) else "false" if key in bank.data else ""
        for key in ("shuffle", "formula_sheet")
    }
    changes: Data = {key: field(key) for key in ("title", "units", "language")}
    changes |= {"header": header} | switches
    bank.save(_updated(bank.data, changes), field("stamp"))
    return go_to(".compose")


def _updated(data: Data, changes: Data) -> Data:
    """Empty values are left out, and new keys go above the questions."""
    updated = {key: value for key, value in data.items() if key != "questions" or key in changes}
    for key, value in changes.items():
        if not value:
            updated.pop(key, None)
        elif str(data.get(key)).strip() != value:
            updated[key] = value
    return updated | {key: data[key] for key in data.keys() & {"questions"}}


@pages.get("/faults")
def faults() -> str:
    try:
        has_questions = bank_file().data.get("questions")
        findings = desk().library.load(files().bank).warnings if has_questions else []
    except SoilquizError as error:
        findings = error.findings
    return fragment("findings.html", findings=findings)


@pages.get("/sample")
def sample() -> str:
    """Of a question from the bank that `source` names, or else of one written in this bank."""
    bank, id_ = bank_file(), field("id")
    if source := field("source"):
        return sample_of(bank, {"include": source, "ids": [id_]})
    return sample_of(bank, outline_of(bank).find(id_)[1].listing.data)


def _from_shelf(source: str, id_: str) -> Chosen:
    found = desk().library.included({"include": source, "ids": [id_]}, desk().folder.root)
    return Chosen(found[0] if found else abort(404), source)
