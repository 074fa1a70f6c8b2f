"""Takes a table out of the zip file in which a form or a portal hands it over."""

import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError, listed

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
_WORKBOOK_MEMBERS = {"[Content_Types].xml", "content.xml", "xl/workbook.xml"}


def unzipped(data: bytes, path: Path) -> bytes:
    """The one table in a zip file. Any other file, a workbook included, is given back as it is."""
    if not (data.startswith(b"PK") and zipfile.is_zipfile(io.BytesIO(data))):
        return data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if _WORKBOOK_MEMBERS.intersection(archive.namelist()):
                return data
            with archive.open(_only_table(archive, path)) as member:
                table = member.read(limits.TABLE_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise SoilquizError(
            "this zip file or workbook is damaged, or has a password.",
            "Download it again, or unpack it and give the table inside.",
            path,
        ) from error
    if len(table) > limits.TABLE_BYTES:
        raise SoilquizError(
            f"it unpacks to more than the limit of {limits.TABLE_BYTES // 10**6} MB.",
            "Check that it is the right file.",
            path,
        )
    return table


def _only_table(archive: zipfile.ZipFile, path: Path) -> str:
    # A Mac adds a hidden twin of each file.
    names = [
        name
        for name in archive.namelist()
        if name.lower().endswith(_TABLES) and not PurePosixPath(name).name.startswith(".")
    ]
    if len(names) > 1:
        names = [name for name in names if not name.lower().endswith(".txt")] or names
    if len(names) != 1:
        found = f"several tables: {listed(names[:5])}" if names else "no CSV file or workbook"
        raise SoilquizError(
            f"this zip file holds {found}.", "Unpack it, and give the table that you mean.", path
        )
    return names[0]
