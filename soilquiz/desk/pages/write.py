"""Writes a question on one soil by ticking, beside a live sample."""

from flask import Blueprint, abort, request
from werkzeug.wrappers import Response

from soilquiz.core.errors import Finding, SoilquizError
from soilquiz.desk.banks.askable import askable
from soilquiz.desk.banks.bank_file import BankFile
from soilquiz.desk.banks.library import Listing
from soilquiz.desk.banks.outline import Chosen, Outline
from soilquiz.desk.banks.question_form import QuestionForm, fits_the_form
from soilquiz.desk.pages.compose import outline_of
from soilquiz.desk.samples import sample_of
from soilquiz.desk.site import bank_file, desk, field, go_to, page
from soilquiz.quantities import units
from soilquiz.soil.presets import PRESETS
from soilquiz.soil.quantities import QUANTITIES

pages = Blueprint("write", __name__)


def _group_of(name: str) -> str:
    quantity = QUANTITIES[name]
    if quantity.needs_limits:
        return "Relative density"
    if quantity.is_amount:
        return "Masses, weights and volumes"
    names = {units.UNIT_WEIGHT: "Unit weights", units.DENSITY: "Densities"}
    return names.get(quantity.dimension, "Ratios")


_GROUPS = {
    group: [name for name in QUANTITIES if _group_of(name) == group]
    for group in sorted(dict.fromkeys(map(_group_of, QUANTITIES)), key="Relative density".__eq__)
}


@pages.route("/write", methods=["GET", "POST"])
def write() -> str:
    """A POST only previews."""
    bank = bank_file()
    outline = outline_of(bank)
    form = _form(bank, outline)
    findings: list[Finding] = []
    sample = ""
    try:
        if form.ask:
            sample = sample_of(bank, form.data(outline.by_id), is_key_open=True)
    except SoilquizError as error:
        findings = error.findings
    return page(
        "write.html",
        stamp=field("stamp") or bank.stamp,
        form=form,
        is_edited=request.method == "POST",
        draw=field("draw") or 0,
        askable=askable(form.given, form.saturation),
        groups=_GROUPS,
        quantities=QUANTITIES,
        soils=list(dict.fromkeys(filter(None, [*PRESETS, form.soil]))),
        sample=sample,
        findings=findings,
    )


@pages.post("/write/save")
def save() -> Response:
    bank = bank_file()
    outline = outline_of(bank)
    form = _form(bank, outline)
    if not form.ask:
        raise SoilquizError("the question asks for nothing.", "Tick something to ask.")
    listing = Listing(form.data(outline.by_id))
    sample_of(bank, listing.data)  # raises if it could not be built
    if form.original:
        outline.by_id[listing.id].listing = listing
    else:
        outline.add(Chosen(listing))
    # A new question is added to the file as it is now, so it can overwrite nothing.
    bank.save(outline.data(), field("stamp") if form.original else bank.stamp)
    desk().tell(f"Saved '{listing.title}'.")
    return go_to("compose.compose")


def _form(bank: BankFile, outline: Outline) -> QuestionForm:
    question = {}
    if id_ := request.args.get("id"):
        _, chosen = outline.find(id_)
        if chosen.source or not fits_the_form(chosen.listing):
            abort(404)
        question = chosen.listing.data
    form = QuestionForm.of(question, bank.data)
    if request.method == "POST":
        form.read(request.form)
    return form
