import os
import re
import shutil
import subprocess
import sys
from decimal import Decimal as D

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

from soilquiz.core.errors import SoilquizError
from soilquiz.exam.model import Option, Step
from soilquiz.exam.store import save_exam
from soilquiz.render.options import RENDERED_NAMES
from tests.render.printing import files, pages, render_exam, squeezed, text_of

FORMATS = ["html", "pdf", "docx"]
AWKWARD = '#panic("x") $a_b$ <b>*c*</b> ../../d \\ ] // @e'


@pytest.fixture(scope="module")
def built(make_exam, tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    assert render_exam(make_exam(names=["José Ñúñez", AWKWARD]), folder, FORMATS) == []
    return folder


def test_the_files(built):
    variants = {
        f"{kind}/{code}.{form}"
        for kind in ("sheets", "keys")
        for code in ("C2CCC", "T7CCT")
        for form in FORMATS
    }
    whole = {"sheets/all-sheets.pdf", "all-keys.pdf", "marking-table.pdf", "marking-table.html"}
    whole |= {"sheets/all-sheets.docx", "all-keys.docx", "marking-table.docx"}
    assert set(files(built)) == variants | whole | {"printing.json"}
    assert {path.name for path in built.iterdir()} == set(RENDERED_NAMES)


@pytest.mark.parametrize("form", FORMATS)
def test_one_format_writes_only_its_own_files(make_exam, tmp_path, form):
    render_exam(make_exam(1), tmp_path, [form])
    assert {name.rpartition(".")[2] for name in files(tmp_path)} == {form, "json"}


@pytest.mark.parametrize("form", FORMATS)
def test_a_sheet_holds_all_that_a_student_needs(built, form):
    text = text_of(built / "sheets" / f"C2CCC.{form}")
    for wanted in [
        *["Phase relations", "CE 301", "12 March", "45 minutes", "Show all your working"],
        *["José Ñúñez", "C2CCC", "1013 g", "904 g", "585 cm³", "2.65", "1.00 g/cm³"],
        *["5.5 points", "[2 points]", "3 significant figures", "sandy clay loam", "using only e"],
    ]:
        assert squeezed(wanted) in text
    assert "\\" not in text
    assert "Formulasheet" not in text


@pytest.mark.parametrize("form", FORMATS)
def test_a_key_holds_the_answers_ranges_and_steps(built, form):
    text = text_of(built / "keys" / f"C2CCC.{form}")
    for wanted in [
        "12.06 %",
        "11.93 to 12.19",
        "1013 − 904",
        "341.1",
        "sandy clay loam ✓",
        "total mass → 10.8",
    ]:
        assert squeezed(wanted) in text


def test_a_key_groups_long_numbers_and_lists_no_unlikely_mistake(make_exam, tmp_path):
    exam = make_exam(1, questions=1)
    long, tiny = exam.variants[0].problems[0].items
    long.answer, long.mistakes[0].unlikely, tiny.answer = "150000", True, "0.00000210"
    render_exam(exam, tmp_path, ["html"])
    key = (tmp_path / "keys/C2CCC.html").read_text(encoding="utf-8")
    assert "150,000" in key
    assert "2.10\u00a0×\u00a010⁻⁶" in key
    assert "Known mistakes" not in key


def test_sheets_do_not_change_by_a_byte_when_the_key_does(make_exam, built, tmp_path):
    exam = replace(make_exam(names=["José Ñúñez", AWKWARD]), seed="other", id="other")
    for problem in (problem for variant in exam.variants for problem in variant.problems):
        problem.key_figures = []
        for item in problem.items:
            item.answer, item.low, item.high, item.mistakes = "7", D(6), D(8), []
            item.options = [Option(option.text, not option.right) for option in item.options]
            item.steps = [
                Step("Other", numbers=step.numbers and "7", algebra=["x"] * len(step.algebra))
                for step in item.steps
            ]
    render_exam(exam, tmp_path, FORMATS)
    assert files(tmp_path / "sheets") == files(built / "sheets")
    assert files(tmp_path / "keys") != files(built / "keys")


@pytest.mark.parametrize("kind", ["sheets", "keys"])
def test_every_page_has_its_code_and_number(built, kind):
    found = pages(built / kind / "T7CCT.pdf")
    assert len(found) > 1
    for number, text in enumerate(found, 1):
        assert "VariantT7CCT" in text
        assert f"Page{number}of{len(found)}" in text


@pytest.mark.parametrize("questions", [1, 2])
def test_each_student_starts_on_a_fresh_sheet_of_paper(make_exam, tmp_path, questions):
    exam = make_exam(3, questions=questions)
    render_exam(exam, tmp_path, ["pdf"])
    own = [pages(tmp_path / "sheets" / f"{variant.code}.pdf") for variant in exam.variants]
    assert [len(sheet) for sheet in own] == [questions] * 3
    assert pages(tmp_path / "sheets/all-sheets.pdf") == [t for s in own for t in [*s, ""][:2]]
    reader = PdfReader(tmp_path / "sheets/all-sheets.pdf", strict=True)
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline}
    assert marks == {variant.code: 2 * index for index, variant in enumerate(exam.variants)}


def test_all_keys_are_bound_in_order(built):
    own = pages(built / "keys/C2CCC.pdf") + pages(built / "keys/T7CCT.pdf")
    assert pages(built / "all-keys.pdf") == own


@pytest.mark.parametrize(("paper", "size"), [("a4", [595, 842]), ("letter", [612, 792])])
def test_paper(make_exam, tmp_path, paper, size):
    render_exam(make_exam(1, questions=1), tmp_path, ["pdf"], paper=paper)
    boxes = [page.mediabox for path in tmp_path.rglob("*.pdf") for page in PdfReader(path).pages]
    assert [sorted([round(box.width), round(box.height)]) for box in boxes] == [size] * 6


def test_a_question_that_fits_a_page_is_not_split(make_exam, tmp_path):
    exam = make_exam(1)
    core = exam.variants[0].problems[0]
    exam.variants[0].problems = [
        replace(core, figures=[], text="Words.\n\n" * lines) for lines in (1, 14, 2, 5, 9, 1, 3)
    ]
    render_exam(exam, tmp_path, ["pdf"])
    for text in pages(tmp_path / "sheets/C2CCC.pdf"):
        assert text.count("Question") == text.count("(a)") == text.count("(b)") > 0


def test_room_for_working_gives_way_to_keep_the_first_question_on_its_page(make_exam, tmp_path):
    exam = make_exam(1, questions=1)
    for item in exam.variants[0].problems[0].items:
        item.steps *= 8
    render_exam(exam, tmp_path, ["pdf"], paper="letter")
    assert len(pages(tmp_path / "sheets/C2CCC.pdf")) == 1


def test_a_text_longer_than_a_page_runs_on(make_exam, tmp_path):
    exam = make_exam(1, questions=1)
    exam.variants[0].problems[0].text = "".join(f"Line {i}.\n\n" for i in range(90))
    render_exam(exam, tmp_path, ["pdf"])
    counts = [text.count("Line") for text in pages(tmp_path / "sheets/C2CCC.pdf")]
    assert sum(counts) == 90
    assert counts[0] > 0
    assert max(counts) < 45


@pytest.mark.parametrize("form", FORMATS)
def test_users_text_stays_text(make_exam, built, tmp_path, form):
    assert squeezed(AWKWARD) in text_of(built / "sheets" / f"T7CCT.{form}")
    exam = replace(make_exam(1, questions=1), title=AWKWARD)
    exam.variants[0].problems[0].text = r'#panic("y") <i> $\text{") \#panic("z") ("}$'
    render_exam(exam, tmp_path, [form])
    for name in ("sheets/C2CCC", "keys/C2CCC"):
        assert '#panic("y")<i>")#panic("z")("' in text_of(tmp_path / f"{name}.{form}")
    assert squeezed(AWKWARD) in text_of(tmp_path / f"marking-table.{form}")


def test_a_code_never_becomes_a_path(make_exam, tmp_path):
    exam = make_exam(1)
    exam.variants[0].code = "../x"
    with pytest.raises(SoilquizError, match="not a variant code"):
        render_exam(exam, tmp_path / "out", FORMATS)
    assert not files(tmp_path)


@pytest.mark.parametrize(("name", "language"), [("محمد", "ar"), ("王小明", "zh-cn"), ("कमल", "hi")])
def test_other_scripts_use_the_computers_fonts(make_exam, tmp_path, name, language):
    if not shutil.which("fc-list") or not subprocess.check_output(["fc-list", f":lang={language}"]):
        pytest.skip("needs a font for this script")
    assert render_exam(make_exam(names=[name], questions=1), tmp_path, ["pdf"]) == []
    runs = []
    PdfReader(tmp_path / "sheets/C2CCC.pdf").pages[0].extract_text(
        visitor_text=lambda text, _, __, font, ___: runs.append((text, font))
    )
    assert set(name) <= set("".join(text for text, _ in runs))
    fonts = {font["/BaseFont"] for text, font in runs if set(text) & set(name)}
    assert not any(re.search("NewCM|Libertinus|DejaVuSansMono", font) for font in fonts)


def test_a_character_that_no_font_has_gives_a_warning(make_exam, tmp_path):
    (warning,) = render_exam(make_exam(names=["Zoë", "Zoë \u0378"], questions=1), tmp_path, ["pdf"])
    assert "has U+0378, so" in warning
    assert "T7CCT" in warning


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("by_flag", [True, False])
def test_the_formula_sheet(make_exam, tmp_path, form, by_flag):
    exam = replace(make_exam(1, questions=1), formula_sheet=not by_flag)
    render_exam(exam, tmp_path, [form], formula_sheet=by_flag)
    assert "FormulasheetBulkunitweightγ=" in text_of(tmp_path / f"sheets/C2CCC.{form}")


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_the_marking_table_lists_each_variant_on_numbered_pages(make_exam, tmp_path, paper):
    exam = make_exam(names=[f"Wilhelmina Montgomery-Worthington {i}" for i in range(60)])
    for problem in (problem for variant in exam.variants for problem in variant.problems):
        problem.figures = problem.key_figures = []
    calls = []
    render_exam(exam, tmp_path, ["pdf"], paper=paper, progress=lambda *call: calls.append(call))
    found = pages(tmp_path / "marking-table.pdf")
    assert len(found) == 4
    assert all(f"Page{number}of4" in text for number, text in enumerate(found, 1))
    for variant in exam.variants:
        item = variant.problems[0].items[0]
        row = f"{item.answer}{item.low}to{item.high}1.5451.529to1.561"
        assert re.search(rf"{variant.code}\D+{row}", "".join(found))
    assert "".join(found).count("Be/(1+e)") == 60
    assert calls == sorted(calls)
    assert (calls[0], calls[-1]) == ((0, 60), (60, 60))


def test_bytes_depend_on_neither_workers_nor_other_variants(make_exam, tmp_path):
    save_exam(make_exam(12), tmp_path)
    script = (
        "import sys, pathlib; from soilquiz.exam.store import load_exam;"
        "from tests.render.printing import render_exam; exam = load_exam(sys.argv[1]);"
        "[render_exam(exam, pathlib.Path(f), ['html', 'pdf', 'docx']) for f in sys.argv[2:]]"
    )
    subprocess.run(
        [sys.executable, "-c", script, tmp_path, tmp_path / "forked"],
        env=os.environ | {"SOILQUIZ_WORKERS": "3"},
        check=True,
    )
    render_exam(make_exam(1), tmp_path / "one", FORMATS)
    render_exam(make_exam(12), tmp_path / "here", FORMATS)  # Typst has run here, so nothing forks.
    assert files(tmp_path / "forked") == files(tmp_path / "here")
    assert (
        files(tmp_path / "one")["sheets/C2CCC.pdf"] == files(tmp_path / "here")["sheets/C2CCC.pdf"]
    )


@pytest.mark.parametrize("name", ["sheets/T7CCT", "keys/T7CCT", "marking-table"])
def test_html_fits_a_phone_and_loads_nothing(browser, built, name):
    page = browser.new_page(viewport={"width": 360, "height": 700})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((built / f"{name}.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert len(requests) == 1
    page.close()
