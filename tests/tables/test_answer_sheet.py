import openpyxl
import pytest

from soilquiz.exam.store import save_exam
from soilquiz.tables.answer_sheet import holds_answers, write_answer_sheets
from tests.grade.exams import class_exam

EXAM = class_exam(2, rostered=True)
CODE = EXAM.variants[0].code


@pytest.fixture
def folder(tmp_path):
    save_exam(EXAM, tmp_path)
    write_answer_sheets(EXAM, tmp_path)
    return tmp_path


def test_the_csv_has_a_row_for_each_variant(folder):
    header, first, _ = (folder / "answers.csv").read_text(encoding="utf-8-sig").splitlines()
    assert header.startswith("student,variant,core.w,core.e,core.n,")
    assert first == f"00000,{CODE}" + "," * 9


def test_the_workbook_has_text_cells_a_frozen_header_and_units(folder):
    sheet = openpyxl.load_workbook(folder / "answers.xlsx").active
    assert [cell.value for cell in sheet[1]][2:7:4] == ["core.w (%)", "core.rho_d (g/cm³)"]
    assert (sheet["A2"].value, sheet.freeze_panes) == ("00000", "C2")
    assert {column.number_format for column in sheet.column_dimensions.values()} == {"@"}


def test_the_workbook_has_the_same_bytes_each_time(folder, tmp_path_factory):
    other = tmp_path_factory.mktemp("again")
    write_answer_sheets(EXAM, other)
    assert (other / "answers.xlsx").read_bytes() == (folder / "answers.xlsx").read_bytes()
    assert openpyxl.load_workbook(other / "answers.xlsx").properties.created.year == 2000


@pytest.mark.parametrize("cell", ["E3", "A2"])
def test_typing_into_the_workbook_is_noticed(folder, cell):
    assert not holds_answers(folder / "answers.xlsx")
    workbook = openpyxl.load_workbook(folder / "answers.xlsx")
    workbook.active[cell] = 12
    workbook.save(folder / "answers.xlsx")
    assert holds_answers(folder / "answers.xlsx")


def test_typing_into_the_csv_is_noticed_and_a_damaged_file_is_kept(folder):
    path = folder / "answers.csv"
    assert not holds_answers(path)
    assert not holds_answers(folder / "missing.csv")
    path.write_bytes(path.read_bytes().replace(b",,,", b",,0,", 1))
    assert holds_answers(path)
    path.write_bytes(b"PK\x03\x04")
    assert holds_answers(path)
