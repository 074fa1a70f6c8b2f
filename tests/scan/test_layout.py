"""What is printed, and what is stored of it."""

import json
from decimal import Decimal

import numpy as np
import pytest
import zxingcpp

from soilquiz.core.errors import SoilquizError
from soilquiz.exam.grid_layout import Size, lay_out_grids, spelt
from soilquiz.exam.model import Student
from soilquiz.exam.store import load_exam
from soilquiz.render.grid import grid_pages
from tests.scan.conftest import BANK
from tests.scan.paper import printed


def shapes_of(exam, variant=0):
    fields = (f for page in exam.grid.pages(exam.variants[variant].code) for f in page)
    return {f"{f.question}.{f.part}": exam.grid.shapes[f.shape] for f in fields}


def with_key(exam, answer):
    """The first key of the last variant becomes `answer`."""
    item, key = exam.variants[-1].problems[0].items[0], Decimal(answer)
    item.answer, item.low, item.high = answer, key * Decimal("0.99"), key * Decimal("1.01")
    return exam


def test_each_kind_of_part_has_its_kind_of_field_and_a_roster_needs_no_id(named, nameless):
    kinds = [shape.kind for shape in shapes_of(named[0]).values()]
    assert kinds == ["number", "number", "number", "choice", "choices", "box"]
    exam, _ = nameless
    for page in exam.grid.pages(exam.variants[0].code):
        assert exam.grid.shapes[page[0].shape].kind == "id"


def test_the_qr_code_names_the_exam_variant_and_page_and_little_else(nameless):
    exam, folder = nameless
    code = exam.variants[1].code
    (found,) = zxingcpp.read_barcodes(np.array(printed(folder / f"sheets/{code}.pdf", -1, 150)))
    *named, layout = found.text.split(":")
    assert named == ["SQ", exam.id.upper(), code, "2"]
    assert layout == exam.grid.page_code(exam.variants[0].code, 1).layout


def test_twenty_four_numbers_fill_one_page_without_overlap(nameless):
    exam = load_exam(nameless[1])
    exam.grid, variant = None, exam.variants[0]
    variant.student = Student("1")
    lay_out_grids(exam)
    first, second = exam.grid.pages(variant.code)
    assert (len(first), len(second)) == (24, 1)
    shape = exam.grid.shapes[first[0].shape]
    for index, one in enumerate(first):
        for other in first[:index]:
            assert abs(one.x - other.x) > shape.width or abs(one.y - other.y) >= shape.height


@pytest.mark.parametrize(
    ("answer", "columns", "power"),
    [("1250000", 7, 0), ("0.001234", 7, 0), ("12500000", 10, 0), ("0.0000000002153", 10, 3)],
)
def test_one_awkward_key_changes_every_grid_alike_and_so_betrays_nothing(
    named, answer, columns, power
):
    exam = with_key(load_exam(named[1]), answer)
    exam.grid = None
    lay_out_grids(exam)
    numbers = {s for v in range(3) for s in shapes_of(exam, v).values() if s.kind == "number"}
    assert [(len(shape.columns), shape.power) for shape in numbers] == [(columns, power)]


def test_a_rate_has_a_power_of_ten_and_a_written_class_has_a_box(named):
    exam = load_exam(named[1])
    exam.grid, exam.questions[0].parts[0].unit = None, "m/s"
    exam.questions[1].parts[0].written = {"clay": []}
    lay_out_grids(exam)
    shapes = shapes_of(exam)
    assert (shapes["soil.n"].power, shapes["soil.S"].power) == (3, 0)
    assert shapes["facts.one"].kind == "box"


@pytest.mark.parametrize(
    ("number", "size", "entered"),
    [
        ("-0.7501", Size(7), ("-0.7501", "")),
        ("0.0012345", Size(7), ("0.00123", "")),
        ("0.00012345", Size(7), None),
        ("2.15e-10", Size(7, 3), ("2.15", "-10")),
        ("0", Size(7), ("0", "")),
    ],
)
def test_a_number_keeps_three_figures_or_does_not_fit(number, size, entered):
    assert spelt(Decimal(number), size) == entered


def test_late_students_get_grids_and_printed_ones_stay(run, bank_file, tmp_path):
    build = ["build", bank_file(BANK), "--format", "none", "--out", tmp_path / "exam"]
    run(*build, "--variants", 1, "--answer-grid")
    before = load_exam(tmp_path / "exam")
    run(*build, "--variants", 1, "--add")
    after = load_exam(tmp_path / "exam")
    assert before.format == after.format == 2
    assert grid_pages(after, after.variants[0]) == grid_pages(before, before.variants[0])
    assert len(grid_pages(after, after.variants[1])) == 1


def test_a_name_stays_text(named):
    exam, _ = named
    (page,) = grid_pages(exam, exam.variants[0])
    assert "Ana &lt;b&gt;Ruiz" in page.svg


@pytest.mark.parametrize(("place", "value"), [(0, "gone"), (2, 99), (3, 400.0)])
def test_a_damaged_layout_is_refused(named, tmp_path, place, value):
    stored = json.loads((named[1] / "exam.json").read_bytes())
    stored["grid"]["layouts"][0]["pages"][0][0][place] = value
    (tmp_path / "exam.json").write_text(json.dumps(stored), encoding="utf-8")
    with pytest.raises(SoilquizError, match="answer grids do not fit"):
        load_exam(tmp_path)
