"""Word files, read back with python-docx and LibreOffice."""

import re
from io import BytesIO
from zipfile import ZipFile

import docx
import pytest
from docx.shared import Mm, Pt
from lxml import etree

from soilquiz.core.errors import SoilquizError
from soilquiz.exam.model import SizeScale
from soilquiz.render.figures import to_png
from soilquiz.render.text import wordml
from soilquiz.render.word.package import NAMESPACES
from tests.render.printing import pages, render_exam, word_part

SHEET = "sheets/C2CCC.docx"
LOGO = SizeScale(["IS"])


@pytest.fixture(scope="module")
def built(make_exam, tmp_path_factory):
    folder = tmp_path_factory.mktemp("word")
    assert render_exam(make_exam(names=["José Ñúñez", "Ann <b>"]), folder, ["docx"]) == []
    return folder


@pytest.fixture
def restyled(make_exam, tmp_path):
    def render(reference, **options):
        if not isinstance(reference, bytes):
            reference.save(tmp_path / "ours.docx")
        else:
            (tmp_path / "ours.docx").write_bytes(reference)
        exam = make_exam(names=["Zoë"])
        return render_exam(
            exam, tmp_path, ["docx"], reference_doc=tmp_path / "ours.docx", **options
        )

    return render


def text(part):
    return "".join(part._element.xpath(".//w:t/text()"))


def outline(xml):
    """Elements by name around their text, without runs and settings."""

    def written(element):
        name = etree.QName(element).localname
        inside = (element.text or "") + "".join(map(written, element))
        if name.endswith("Pr"):
            return ""
        return inside if name in ("r", "t", "x", "oMath") else f"{name}({inside})"

    return written(etree.fromstring(f"<x {NAMESPACES}>{xml}</x>")).replace("\u200b", "_")


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\frac{M_w}{2.65}", "f(num(sSub(e(M)sub(w)))den(2.65))"),
        (r"(1 + e)^2", "sSup(e(d(e(1+e)))sup(2))"),
        (r"\sqrt{x} - \sqrt[3]{y}", "rad(deg()e(x))−rad(deg(3)e(y))"),
        (r"\sigma' + \sigma'_v", "σ′+sSub(e(σ′)sub(v))"),
        (r"= 2{,}7 \times", "_=2,7×_"),
        (r"-1 < \bar{w}", "−1<acc(e(w))"),
        (r"\text{<b>} [0, 1)", "<b>[0,1)"),
    ],
)
def test_equations(tex, expected):
    assert outline(wordml.maths(tex, False)) == expected


def test_lists_and_tables():
    markdown = "3. **a**\n   - b\n\n| c |\n|--:|\n| $x$ |"
    assert outline(wordml.blocks(markdown, False)) == (
        "p(3.tab()a)p(•tab()b)tbl(tblGrid(gridCol())tr(tc(p(c)))tr(tc(p(x))))p()"
    )


def test_a_sheet_has_named_styles_equations_tables_and_figures(built):
    sheet = docx.Document(built / SHEET)
    styled = [(paragraph.style.name, paragraph.text) for paragraph in sheet.paragraphs]
    assert styled[0] == ("Title", "Phase relations")
    assert ("Question Heading", "Question 1\u2003A core sample\t3\u00a0points") in styled
    (data,) = [table for table in sheet.tables if table.style.name == "Data Table"]
    assert [cell.text for cell in data.rows[1].cells] == ["Moist", "1013 g"]
    assert len(sheet.inline_shapes) == 2
    assert word_part(built / SHEET).xpath("count(//*[local-name() = 'sSub'])") >= 3


@pytest.mark.parametrize("name", [SHEET, "all-keys.docx", "marking-table.docx"])
def test_every_style_in_use_is_defined(built, name):
    with ZipFile(built / name) as package:
        xml = "".join(package.read(n).decode() for n in package.namelist() if n.endswith(".xml"))
    used = set(re.findall(r'<w:(?:\w+Style|basedOn) w:val="(\w+)"', xml))
    assert "Title" in used
    assert used <= set(re.findall(r'w:styleId="(\w+)"', xml))


def test_the_class_file_gives_each_student_a_section_from_a_fresh_sheet(built):
    whole = docx.Document(built / "sheets/all-sheets.docx")
    first, second = whole.sections
    assert text(first.header).endswith("Variant C2CCC")
    assert text(first.footer).startswith("José Ñúñez\u2003000C2CCC")
    assert text(second.footer).startswith("Ann <b>\u2003001T7CCT")
    assert second.start_type == docx.enum.section.WD_SECTION.ODD_PAGE
    numbers = whole.element.xpath("//wp:docPr/@id")
    assert len(set(numbers)) == len(numbers) == 4


def test_a_reference_gives_its_styles_page_header_and_logo_but_not_its_text(restyled, tmp_path):
    ours = docx.Document()
    ours.styles["Normal"].font.name = "Arial"
    ours.styles["Heading 2"].font.size = Pt(15)
    ours.styles["Heading 2"].style_id = "Ttulo2"  # as a Spanish Word writes it
    ours.add_paragraph("Last year's secret")
    ours.add_picture(BytesIO(to_png(SizeScale(["BS"]))))
    section = ours.sections[0]
    section.left_margin = Mm(30)
    section.header.paragraphs[0].add_run("Civil Engineering").add_picture(BytesIO(to_png(LOGO)))
    section.footer.paragraphs[0].text = "Turn over"
    assert restyled(ours) == []
    sheet = docx.Document(tmp_path / SHEET)
    (section,) = sheet.sections
    assert sheet.styles["Normal"].font.name == "Arial"
    assert sheet.styles["Question Heading"].base_style.font.size == Pt(15)
    assert (round(section.left_margin.mm), section.page_width.inches) == (30, 8.5)
    assert text(section.header) == "Civil Engineering"
    assert [part.blob for part in section.header.part.related_parts.values()] == [to_png(LOGO)]
    assert text(section.footer).startswith("Turn overZoë\u2003000C2CCC")
    with ZipFile(tmp_path / SHEET) as package:
        contents = [package.read(name) for name in package.namelist()]
    assert to_png(SizeScale(["BS"])) not in contents
    assert not any(b"secret" in content for content in contents)


def test_a_restyled_key_as_the_reference_passes_on_no_name_or_code(built, restyled, tmp_path):
    ours = docx.Document(built / "keys/T7CCT.docx")
    ours.styles["Statement"].font.italic = True
    assert restyled(ours) == []
    sheet = docx.Document(tmp_path / SHEET)
    assert sheet.styles["Statement"].font.italic
    margins = text(sheet.sections[0].header) + text(sheet.sections[0].footer)
    assert re.findall("C2CCC|T7CCT|Ann|KEY", margins) == ["C2CCC"] * 2


def test_a_logo_in_the_text_gives_a_warning(restyled):
    ours = docx.Document()
    ours.add_picture(BytesIO(to_png(LOGO)))
    (warning,) = restyled(ours)
    assert "Put a logo in the document's header" in warning


@pytest.mark.parametrize("damage", ["empty", "old format", "cut short", "other zip"])
def test_what_is_no_word_file_is_refused(built, restyled, damage):
    other = BytesIO()
    with ZipFile(other, "w") as package:
        package.writestr("content.xml", "<a/>")
    data = {"empty": b"", "old format": b"\xd0\xcf\x11\xe0" * 99, "other zip": other.getvalue()}
    with pytest.raises(SoilquizError, match=r"ours\.docx: this is not a Word document"):
        restyled(data.get(damage, (built / SHEET).read_bytes()[:2000]))


def test_libreoffice_numbers_each_students_pages_from_one(built, libreoffice):
    (whole,) = libreoffice(built / "sheets/all-sheets.docx")
    footers = re.findall(r"([A-Z0-9]{5})·Page([0-9])", "".join(pages(whole)))
    assert footers == [(code, page) for code in ("C2CCC", "T7CCT") for page in "12"]
