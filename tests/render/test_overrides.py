import pytest
from pypdf import PdfReader

from soilquiz.core.errors import SoilquizError
from soilquiz.exam.model import SizeScale
from soilquiz.render.figures import to_png
from tests.render.printing import render_exam


@pytest.fixture
def render_with(make_exam, tmp_path):
    def render(name, content):
        path = tmp_path / "mine" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        exam = make_exam(names=["<b>#x"], questions=1)
        form = "pdf" if name.endswith(".typ") else "html"
        return render_exam(exam, tmp_path / "out", [form], templates=tmp_path / "mine")

    return render


def test_an_override_can_extend_the_template_that_it_replaces(render_with, tmp_path):
    template = (
        '\ufeff{% extends "shipped/html/sheet.html" %}'
        "{% block header %}Hello {{ page.student.name }}{% endblock %}"
    )
    assert render_with("html/sheet.html", template) == []
    sheet = (tmp_path / "out/sheets/C2CCC.html").read_text(encoding="utf-8")
    assert sheet.startswith("<!DOCTYPE")
    assert "Hello &lt;b&gt;#x" in sheet
    assert "Find the dry density" in sheet


def test_a_typst_override_can_show_a_logo_and_its_values_stay_text(render_with, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/logo.png").write_bytes(to_png(SizeScale(["IS"])))
    render_with("pdf/sheet.typ", '#image("logo.png")\nHello {{ page.student.name }}')
    (page,) = PdfReader(tmp_path / "out/sheets/all-sheets.pdf").pages[:1]
    assert "Hello <b>#x" in page.extract_text()
    assert len(page.images) == 1


@pytest.mark.parametrize(
    ("name", "fault", "cause"),
    [
        ("html/sheet.html", "{% if %}", "Expected an expression"),
        ("html/sheet.html", "{{ page.titel }}", "titel"),
        ("html/sheet.html", "{{ page.questions[0].parts[0].solution.answer }}", "answer"),
        ("html/key.html", "{{ 1 / 0 }}", "division by zero"),
        ("html/key.html", '{% include "absent.html" %}', "no template called 'absent.html'"),
        ("html/statement.html", "{{ question | shout }}", "shout"),
        ("shared/base.css", "{% endfor %}", "endfor"),
        ("pdf/sheet.typ", "{{ nothing }}", "nothing"),
        ("pdf/statement.typ", "#shout[Question {{ question.number }}]", "unknown variable: shout"),
    ],
)
def test_a_fault_is_reported_with_its_file_and_line(render_with, tmp_path, name, fault, cause):
    with pytest.raises(SoilquizError, match=cause) as refusal:
        render_with(name, f"first\nsecond\n{fault}\nlast\n")
    assert str(refusal.value).startswith(f"{tmp_path / 'mine' / name}:3: ")


def test_a_template_in_another_encoding_is_refused(render_with):
    with pytest.raises(SoilquizError, match=r"sheet\.html: .*UTF-8"):
        render_with("html/sheet.html", "École".encode("cp1252"))


def test_a_template_at_the_wrong_path_gives_a_warning(render_with, tmp_path):
    (warning,) = render_with("sheet.html", "Hello")
    assert str(tmp_path / "mine/html/sheet.html") in warning


def test_a_missing_folder_is_refused(make_exam, tmp_path):
    with pytest.raises(SoilquizError, match="no folder of templates"):
        render_exam(make_exam(1), tmp_path, ["html"], templates=tmp_path / "absent")
