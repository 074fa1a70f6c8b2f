"""Reads the sheets of a workbook as text, each cell as near as can be to what was typed."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.core.rounding import trimmed

_Corrections = dict[tuple[int, int], str]
_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    ArithmeticError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
)
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def read_sheets(data: bytes, path: Path) -> list[list[list[str]]]:
    """The rows of each visible sheet of an xlsx, xls or ods file, from its first row."""
    try:
        corrections = _inspect(data, path) if data.startswith(b"PK") else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = []
        for sheet in workbook.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible:
                values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                rows = [[_as_text(value) for value in row] for row in values]
                _correct(rows, corrections.get(sheet.name, {}))
                sheets.append(rows)
    except _DAMAGE as error:
        raise SoilquizError(
            "this is not a workbook that can be read: it is damaged, or has a password.",
            "Open it in your spreadsheet program and save it again as .xlsx or CSV UTF-8.",
            path,
        ) from error
    return sheets


def _as_text(value: object) -> str:
    if isinstance(value, float):
        # Spreadsheets keep 15 figures; any more are binary noise.
        return f"{value:.15g}" if not 1e15 <= abs(value) < 1e20 else f"{value:.0f}"
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _correct(rows: list[list[str]], corrections: _Corrections) -> None:
    for (row, column), text in corrections.items():
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = text


def _inspect(data: bytes, path: Path) -> dict[str, _Corrections]:
    """Checks the limits before anything is unpacked, then finds what calamine does not report."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
            raise SoilquizError(
                f"the workbook unpacks to more than {limits.WORKBOOK_UNPACKED_BYTES // 10**6} MB.",
                "Save the one sheet that is needed as CSV UTF-8.",
                path,
            )
        # An entry that understates its size fails its checksum.
        if damaged := archive.testzip():
            raise zipfile.BadZipFile(damaged)
        if "xl/workbook.xml" not in archive.namelist():
            return {}
        formats = _number_formats(archive)
        return {
            name: _corrections(archive, member, formats, path)
            for name, member in _sheet_members(archive)
        }


def _elements(archive: zipfile.ZipFile, member: str, *tags: str) -> Iterator[ElementTree.Element]:
    with archive.open(member) as file:
        for _, element in ElementTree.iterparse(file):
            if element.tag.rpartition("}")[2] in tags:
                yield element
                element.clear()


def _sheet_members(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in _elements(archive, "xl/workbook.xml", "sheet"):
        for key, link_id in sheet.attrib.items():
            if key.endswith("}id") and link_id in targets:
                target = targets[link_id].removeprefix("/").removeprefix("xl/")
                yield sheet.get("name", ""), f"xl/{target}"


def _number_formats(archive: zipfile.ZipFile) -> dict[str, str]:
    """By style number, the formats that show a percentage or leading zeros."""
    codes, formats = dict(_BUILT_IN_FORMATS), {}
    if "xl/styles.xml" in archive.namelist():
        for element in _elements(archive, "xl/styles.xml", "numFmt", "cellXfs"):
            if element.tag.endswith("numFmt"):
                codes[element.get("numFmtId", "")] = element.get("formatCode", "")
            for index, style in enumerate(element):
                code = codes.get(style.get("numFmtId", ""), "")
                if "%" in re.sub(r'"[^"]*"|\\.', "", code):
                    formats[str(index)] = "%"
                elif re.fullmatch("0{2,30}", code):
                    formats[str(index)] = code
    return formats


def _corrections(
    archive: zipfile.ZipFile, member: str, formats: dict[str, str], path: Path
) -> _Corrections:
    corrections: _Corrections = {}
    height = width = 0
    row = -1
    for row_element in _elements(archive, member, "row"):
        row, column = int(row_element.get("r", row + 2)) - 1, -1
        for cell in row_element:
            row, column = _position(cell.get("r", "")) or (row, column + 1)
            if len(cell):
                height, width = max(height, row + 1), max(width, column + 1)
                if text := _as_shown(cell, formats.get(cell.get("s", ""), "")):
                    corrections[row, column] = text
        # calamine allocates the whole rectangle, however few of its cells are filled.
        if height > limits.TABLE_ROWS or height * width > limits.TABLE_CELLS:
            raise SoilquizError(
                f"a sheet spans {height:,} rows by {width:,} columns; the limits are "
                f"{limits.TABLE_ROWS:,} rows and {limits.TABLE_CELLS:,} cells.",
                "Delete stray cells far below or to the right of the table (Ctrl+End finds them).",
                path,
            )
    return corrections


def _position(reference: str) -> tuple[int, int] | None:
    letters = reference.rstrip("0123456789")
    if not letters:
        return None
    column = 0
    for letter in letters[:8].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1


def _as_shown(cell: ElementTree.Element, number_format: str) -> str:
    """The text of a cell that its bare value would misrepresent; otherwise ''."""
    kind = cell.get("t", "n")
    if kind in ("s", "inlineStr"):
        return ""
    contents = {child.tag.rpartition("}")[2]: child.text or "" for child in cell}
    value, formula = contents.get("v", ""), contents.get("f", "")
    if kind == "e" or (formula and not value and kind != "str"):
        return f"={formula}" if formula else value
    if kind != "n" or not value or not number_format:
        return ""
    text = _as_text(float(value))
    if number_format == "%":
        return trimmed(Decimal(text).scaleb(2)) + "%"
    return text.zfill(len(number_format)) if text.isdigit() else ""
