"""Reads a table that the desk is going to write back."""

from collections.abc import Collection
from pathlib import Path

from soilquiz.core.errors import SoilquizError
from soilquiz.tables.reading import Table, heading_key, read_table


def read_to_rewrite(path: Path, headings: Collection[str]) -> Table:
    """Refuses one whose letters had to be guessed, since saving would make the guess final."""
    table = read_table(path, lambda cells: sum(heading_key(cell) in headings for cell in cells))
    if table.notes:
        raise SoilquizError(
            "it is not in UTF-8, so saving it here could spoil its accents and symbols.",
            "Open it in Excel, and save it as CSV UTF-8.",
            path,
        )
    return table
