"""Any bank as text, with its faults at their lines, and how fairly it would be marked."""

from dataclasses import replace
from typing import NamedTuple

from flask import Blueprint, request
from werkzeug.wrappers import Response

from soilquiz.api.exam_folder import Progress
from soilquiz.core.errors import Finding, SoilquizError
from soilquiz.desk.site import bank_file, desk, field, go_to, last_result, page, start
from soilquiz.generate.check import QuestionReport, stress_test

pages = Blueprint("text", __name__)

_VARIANTS = 200


class Fairness(NamedTuple):
    stamp: str
    reports: list[tuple[str, QuestionReport]]
    """Each with its question's title."""


@pages.route("/text", methods=["GET", "POST"])
def text() -> str:
    """A POST only looks for faults."""
    bank = bank_file()
    typed = _typed() if request.method == "POST" else bank.text
    findings: list[Finding] = []
    loaded = None
    try:
        loaded = bank.try_text(typed)
    except SoilquizError as error:
        findings = error.findings
    return page(
        "text.html",
        bank=bank,
        stamp=field("stamp") or bank.stamp,
        text=typed,
        is_saved=typed == bank.text,
        loaded=loaded,
        findings=findings,
    )


@pages.post("/text/save")
def save() -> Response:
    """Even with faults: unfinished work is worth keeping."""
    bank_file().save_text(_typed(), field("stamp"))
    return go_to(".text")


@pages.get("/fairness")
def fairness() -> str:
    found = last_result(Fairness)
    is_current = found is not None and found.stamp == bank_file().stamp
    return page("fairness.html", reports=found.reports if found and is_current else [])


@pages.post("/fairness")
def check() -> Response:
    bank = bank_file()
    loaded = desk().library.load(bank.path)

    def work(progress: Progress) -> Fairness:
        reports = []
        for done, question in enumerate(loaded.questions):
            progress("Trying each question on simulated students", done, len(loaded.questions))
            (report,) = stress_test(replace(loaded, questions=[question]), _VARIANTS)
            reports.append((question.title or question.id, report))
        return Fairness(bank.stamp, reports)

    return start("Checking fairness", work, ".fairness")


def _typed() -> str:
    return request.form["text"].replace("\r\n", "\n")
