"""The pages of real builds, checked against the CSV files that the same build wrote."""

import csv
import os
import re
import unicodedata
from functools import cache

import pytest
from lxml import html
from pypdf import PdfReader

from soilquiz import load_exam
from soilquiz.core.files import shipped
from tests.render.printing import pages, word_part, word_texts

FORMATS = ["pdf", "html", "docx"]
BANKS = sorted(path.stem for path in shipped("question_banks").glob("*.yaml"))
if not os.environ.get("CI"):  # These have every kind of part and figure.
    BANKS = ["first-exam", "midterm", "quiz-es", "water-and-stress"]


@pytest.fixture(scope="module")
def build(run, tmp_path_factory):
    @cache
    def once(bank):
        folder = tmp_path_factory.mktemp("shipped") / bank
        options = ["--variants", 1, "--seed", 3, *(f"--format={form}" for form in FORMATS)]
        assert run("build", bank, "--out", folder, *options).exit_code == 0
        return folder

    return once


@pytest.fixture(params=BANKS)
def built(request, build):
    return build(request.param)


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@cache
def text_in(folder, form):
    (path,) = folder.glob(f"?????.{form}")
    if form == "pdf":
        text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    elif form == "docx":
        text = " ".join(word_texts(path))
    else:
        text = " ".join(html.fromstring(path.read_bytes()).body.itertext())
    return as_in_csv(unicodedata.normalize("NFKC", text), folder.parent)


def as_in_csv(text, built):
    """With long numbers ungrouped, and with decimal points."""
    comma = "." if load_exam(built).language.decimal_comma else ""
    return re.sub(r"(?<=[0-9]),(?=[0-9])", comma, text.replace("−", "-"))


def digits_of(number):
    """A tiny number is printed as its digits times a power of ten."""
    return re.sub(r"^0\.0000+([1-9])", r"\1.", number).rstrip(".")


def keys_of(built):
    return {digits_of(row["answer"]) for row in rows(built / "key.csv") if row["low"]}


def numbers_in(text):
    return set(re.findall(r"[0-9]+(?:\.[0-9]+)?", text))


@pytest.mark.parametrize("form", FORMATS)
def test_sheets_hold_every_given_and_no_key(built, form):
    sheet, key = text_in(built / "sheets", form), text_in(built / "keys", form)
    listed = rows(built / "givens.csv")
    givens = {digits_of(row["value"]) for row in listed}
    on_curves = {row["question"] for row in listed if row["name"].startswith("plotted_")}
    in_text = {digits_of(row["value"]) for row in listed if row["question"] not in on_curves}
    answers = keys_of(built)
    # Not printed: what the text states in words, as "saturated" or "dry", and empty sieves.
    assert {value for value in in_text if value not in sheet} <= {"0", "100", "0.0", "100.0"}
    assert {answer for answer in answers if answer not in key} == set()
    distinctive = {answer for answer in answers - givens if len(answer) > 4}
    assert not distinctive & numbers_in(sheet)
    assert not re.findall(r".*[\\${}].*", sheet + key)


@pytest.mark.parametrize("kind", ["sheets", "keys"])
def test_word_files_hold_the_numbers_that_the_pdfs_do(built, kind):
    """Whole numbers are left out, as pages and a figure's scales are numbered too."""
    (path,) = (built / kind).glob("?????.docx")
    word, pdf = as_in_csv(" ".join(word_part(path).itertext()), built), text_in(built / kind, "pdf")
    decimals = {number for number in numbers_in(word) if "." in number}
    assert {number for number in decimals if number not in pdf} == set()


def test_libreoffice_shows_every_key_and_reads_every_equation(build, libreoffice, sized):
    for built in map(build, sized(BANKS, ["quiz-es"])):
        pdfs = libreoffice(built / "sheets/all-sheets.docx", built / "all-keys.docx")
        sheet, key = (as_in_csv("".join(pages(pdf)), built) for pdf in pdfs)
        answers = keys_of(built)
        assert {answer for answer in answers if answer not in key} == set()
        # It marks a fault in an equation with ¿, which Spanish questions start with too.
        own = "".join(text_in(built / kind, "docx") for kind in ("sheets", "keys")).count("¿")
        assert (sheet + key).count("¿") == own, built.name
