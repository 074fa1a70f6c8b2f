import zipfile
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.tables.reading import read_table
from soilquiz.tables.writing import write_csv

ROWS = [["007", "Zoë Müller", "15,5 kN/m³"], ["008", "José O’Neil", ""]]


def read(path, encoding=None):
    return read_table(path, lambda cells: sum(c.lower() in ("id", "name") for c in cells), encoding)


def cells_of(path, data):
    path.write_bytes(data)
    return [row.cells[:3] for row in read(path).rows]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize(
    ("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\r\r\n")]
)
def test_any_usual_encoding_separator_and_line_end(tmp_path, encoding, separator, end):
    rows = [
        ["Soil mechanics, 2026; group A"],
        [],
        ["ID", "Name", "x"],
        ROWS[0],
        ["", "", ""],
        ROWS[1],
    ]
    text = "".join(separator.join(f'"{c}"' if separator in c else c for c in r) + end for r in rows)
    assert cells_of(tmp_path / "t.csv", text.encode(encoding)) == ROWS


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", ["Michał Żółć", "Paweł Dąbrowski"]),
        ("mac_roman", ["Zoë Müller", "José Núñez"]),
        ("cp1252", ["Iñaki Muñoz", "Zoë O’Neil", "Søren Jørgensen", "João", "N° 7 kN/m³"]),
        ("cp1250", ["Antonín Dvořák", "Gergő Szűcs"]),
        ("cp1254", ["Çağla Yılmaz", "Ayşe Öztürk", "Gülşen Doğan"]),
        ("cp1253", ["Γιώργος Νικολάου", "Μαρία Παπαδάκη"]),
        ("cp1255", ["דוד כהן", "שרה לוי"]),
        ("cp1256", ["محمد علي", "فاطمة حسن"]),
        ("cp874", ["สมชาย ใจดี", "มาลี ทองคำ"]),
        ("cp932", ["山田 太郎", "佐藤 さくら"]),
        ("cp949", ["김민준", "이서연", "박지훈"]),
        ("gb18030", ["张伟", "王芳", "赵秀英"]),
        ("cp950", ["陳怡君", "林志豪"]),
        ("cp1251", ["Иван Петров", "Мария Смирнова", "Алексей Кузнецов"]),
    ],
)
def test_an_old_code_page_is_guessed_and_the_guess_is_stated(tmp_path, encoding, names):
    text = "id,name\n" + "".join(f"1,{name}\n" for name in names)
    assert [row[1] for row in cells_of(tmp_path / "t.csv", text.encode(encoding))] == names
    assert encoding in read(tmp_path / "t.csv").notes[0]


@pytest.mark.parametrize(("encoding", "name"), [("cp1254", "Yılmaz"), ("cp949", "김민준")])
def test_a_doubtful_code_page_is_refused_until_it_is_named(tmp_path, encoding, name):
    (path := tmp_path / "t.csv").write_bytes(f"id,name\n1,{name}".encode(encoding))
    with pytest.raises(SoilquizError, match=f"--encoding {encoding} .*: {name}"):
        read(path)
    assert (read(path, encoding).rows[0].cells[1], read(path, encoding).notes) == (name, [])
    with pytest.raises(SoilquizError, match=r"t\.csv:2: this line is not in the encoding ascii"):
        read(path, "ascii")
    with pytest.raises(SoilquizError, match="not the name of an encoding"):
        read(path, "hex")
    path.write_text(f"id,name\n1,{name}", encoding="utf-8")
    assert read(path, encoding).rows[0].cells[1] == name


def test_the_one_table_in_a_zip_file_is_read(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "t.csv.zip", "w") as archive:
        archive.writestr("form/Quiz.csv", "id,name\n1,Zoë")
        archive.writestr("__MACOSX/form/._Quiz.csv", "\0")
    assert read(path).rows[0].cells == ["1", "Zoë"]
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("Resit.csv", "id,name\n2,Bo")
    with pytest.raises(SoilquizError, match=r"several tables: form/Quiz\.csv and Resit\.csv"):
        read(path)


def test_one_stray_byte_does_not_spoil_a_utf8_file(tmp_path):
    data = "id,name\n1,Zoë Müller\n".encode() + "2,José\n".encode("cp1252")
    assert cells_of(tmp_path / "t.csv", data) == [["1", "Zoë Müller"], ["2", "José"]]


def test_a_stray_quote_spoils_only_its_own_cell(tmp_path):
    data = b'id,name,x\n1,"Ann,3\n2,"Ray, Bob" ,4\n3,"two\nlines",5\n4,Di,6\n'
    expected = [
        ["1", '"Ann', "3"],
        ["2", "Ray, Bob", "4"],
        ["3", "two\nlines", "5"],
        ["4", "Di", "6"],
    ]
    assert cells_of(tmp_path / "t.csv", data) == expected
    assert [row.line for row in read(tmp_path / "t.csv").rows] == [2, 3, 4, 6]


def test_a_workbook_is_read_as_it_shows(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Instructions come first"])
    sheet = workbook.create_sheet()
    for row in (
        ["Title"],
        [],
        [None, "id", "name", "x"],
        [None, 7, 0.1 + 0.2, 0.453],
        [None, 20260001234567, "#N/A", "=1/0"],
    ):
        sheet.append(row)
    sheet["B4"].number_format, sheet["D4"].number_format = "0000", "0%"
    workbook.save(tmp_path / "t.xlsx")
    rows = [(row.line, row.cells[1:]) for row in read(tmp_path / "t.xlsx").rows]
    assert rows == [(4, ["0007", "0.3", "45.3%"]), (5, ["20260001234567", "#N/A", "=1/0"])]


def test_a_class_split_over_sheets_is_read_whole(tmp_path):
    workbook = openpyxl.Workbook()
    for sheet, id_ in ((workbook.active, "1"), (workbook.create_sheet(), "2")):
        sheet.append(["id", "name"])
        sheet.append([id_, "x"])
    workbook.save(tmp_path / "t.xlsx")
    assert [row.cells[0] for row in read(tmp_path / "t.xlsx").rows] == ["1", "2"]


def test_formulas_are_guarded_and_numbers_are_not(tmp_path):
    texts = ["=1+1", "+A1", "-A1", "@x", "'=x", "-15.51", "-15,5", "-", "Zoë", "'tis"]
    write_csv(tmp_path / "t.csv", ["id", "name"], [["1", text] for text in texts])
    lines = (tmp_path / "t.csv").read_text(encoding="utf-8").splitlines()
    assert lines[0] == "\ufeffid,name"
    guarded = ["'=1+1", "'+A1", "'-A1", "'@x", "''=x", "-15.51", '"-15,5"', "-", "Zoë", "'tis"]
    assert [line[2:] for line in lines[1:]] == guarded
    assert [row.cells[1] for row in read(tmp_path / "t.csv").rows] == texts


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"%PDF-1.7 id,name", "neither a text table nor a workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 99, "neither a text table nor a workbook"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b"id,name\n1," + b"x" * 200_000, r"t\.csv:2: a cell holds more than"),
        (b"id,name\n" + b"," * limits.TABLE_COLUMNS + b"x", "columns"),
        (b"id\n" + b"1\n" * (2 * limits.TABLE_ROWS), "rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_its_cause(tmp_path, data, message):
    with pytest.raises(SoilquizError, match=message):
        cells_of(tmp_path / "t.csv", data)


def test_a_workbook_is_measured_before_it_is_unpacked(tmp_path, monkeypatch):
    workbook = openpyxl.Workbook()
    workbook.active["A1"], workbook.active["XFD1000000"] = "id", "stray"
    workbook.save(tmp_path / "t.xlsx")
    with pytest.raises(SoilquizError, match="16,384 columns"):
        read(tmp_path / "t.xlsx")
    monkeypatch.setattr(limits, "WORKBOOK_UNPACKED_BYTES", 1_000_000)
    with zipfile.ZipFile(tmp_path / "t.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 1_000_000)
    with pytest.raises(SoilquizError, match="unpacks to more than 1 MB"):
        read(tmp_path / "t.xlsx")


@settings(max_examples=300)
@given(st.binary(max_size=60) | st.text('id,;"\n\r\t =1é', max_size=40).map(str.encode))
def test_any_bytes_give_a_table_or_our_own_error(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(data)
    with suppress(SoilquizError):
        table = read(path)
        assert all(len(row.cells) >= len(table.header) > 0 for row in table.rows)
