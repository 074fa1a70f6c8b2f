"""The pages of real builds, checked against the CSV files that the same build wrote."""

import csv
import re
import unicodedata

import pytest
from lxml import html
from pypdf import PdfReader

from soilquiz.core.files import shipped

BANKS = sorted(path.stem for path in shipped("question_banks").glob("*.yaml"))


@pytest.fixture(scope="module", params=BANKS)
def built(request, run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shipped") / request.param
    assert run("build", request.param, "--out", folder, "--variants", 1, "--seed", 3).exit_code == 0
    return folder


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def text_in(folder, form):
    (path,) = folder.glob(f"?????.{form}")
    if form == "pdf":
        text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    else:
        text = " ".join(html.fromstring(path.read_bytes()).body.itertext())
    return unicodedata.normalize("NFKC", text).replace("−", "-")


def numbers_in(text):
    return set(re.findall(r"[0-9]+(?:\.[0-9]+)?", text))


@pytest.mark.parametrize("form", ["pdf", "html"])
def test_sheets_hold_every_given_and_no_key(built, form):
    sheet, key = text_in(built / "sheets", form), text_in(built / "keys", form)
    givens = {row["value"] for row in rows(built / "givens.csv")}
    answers = {row["answer"] for row in rows(built / "key.csv") if row["low"]}
    # A given that the text states in words, as "saturated" or "dry", is not printed.
    assert {value for value in givens - {"0", "100"} if value not in sheet} == set()
    assert {answer for answer in answers if answer not in key} == set()
    distinctive = {answer for answer in answers - givens if len(answer) > 4}
    assert not distinctive & numbers_in(sheet)
    assert not re.findall(r".*[\\${}].*", sheet + key)
