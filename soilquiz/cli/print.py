"""`soilquiz print`, and the page options that it shares with `build`."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from soilquiz.cli.options import PATH

_OPTIONS = [
    click.option(
        "--format",
        "formats",
        multiple=True,
        type=click.Choice(["html", "pdf", "docx", "none"], case_sensitive=False),
        help="Repeatable; docx is Word.  [default: html and pdf]",
    ),
    click.option(
        "--paper",
        type=click.Choice(["a4", "letter"], case_sensitive=False),
        default="a4",
        show_default=True,
    ),
    click.option(
        "--formula-sheet", is_flag=True, help="Print the standard formulas with each sheet."
    ),
    click.option("--no-keys", is_flag=True, help="Leave out the worked keys, which take longest."),
    click.option("--compact", is_flag=True, help="Leave no room for working."),
    click.option("--large-print", is_flag=True, help="Set sheets and keys at 18 pt or more."),
    click.option(
        "--reference-doc", type=PATH, metavar="FILE", help="A Word file with your styles and logo."
    ),
    click.option(
        "--templates", type=PATH, metavar="DIR", help="Your own versions of any templates."
    ),
]
_PURPOSES = {
    "sheets/all-sheets.pdf": "print this, double-sided, for the whole class",
    "sheets/all-sheets.docx": "the whole class's sheets, for Word",
    "sheets": "a sheet for each student; the only folder that students may see",
    "all-keys.pdf": "every worked key",
    "all-keys.docx": "every worked key, for Word",
    "keys": "a worked key for each variant",
    "marking-table.pdf": "accepted ranges, for marking by hand",
    "marking-table.docx": "accepted ranges, for Word",
}


def page_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options of printing. The command gets them as one argument, `pages`."""

    @wraps(command)
    def gather(formats: tuple[str, ...], no_keys: bool, **others: Any) -> None:
        if "none" in formats and len(set(formats)) > 1:
            raise click.UsageError("--format none cannot go with another format.")
        from soilquiz.render.options import PageOptions

        names = ("paper", "formula_sheet", "compact", "large_print", "reference_doc", "templates")
        pages = PageOptions(
            set(formats or PageOptions.formats) - {"none"},
            keys=not no_keys,
            **{name: others.pop(name) for name in names},
        )
        command(pages=pages, **others)

    decorated: Callable[..., None] = gather
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


def page_purposes(folder: Path) -> dict[Path, str]:
    """The pages that are in `folder`, each with what it is for."""
    return {folder / name: why for name, why in _PURPOSES.items() if (folder / name).exists()}
