"""`soilquiz build`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from soilquiz.cli.options import PATH, print_files, read_roster_option, roster_columns, warn
from soilquiz.core.words import plural

if TYPE_CHECKING:
    from soilquiz.api.building import Built

_PURPOSES = {
    "sheets/all-sheets.pdf": "print this, double-sided, for the whole class",
    "sheets": "a sheet for each student; the only folder that students may see",
    "all-keys.pdf": "every worked key",
    "keys": "a worked key for each variant",
    "marking-table.pdf": "accepted ranges, for marking by hand",
    "answers.xlsx": "type the students' answers here, then run `soilquiz grade`",
    "key.csv": "every key with its accepted interval",
    "exam.json": "the frozen exam; keep it until the marks are final",
}


@click.command("build", short_help="Freeze an exam and print its sheets and keys.")
@click.argument("bank")
@click.option("--out", required=True, type=PATH, metavar="DIR", help="Folder for the exam.")
@click.option("--variants", type=click.IntRange(1), metavar="N", help="How many.  [default: 30]")
@click.option("--roster", type=PATH, metavar="FILE", help="A class list: one variant per student.")
@roster_columns
@click.option(
    "--seed", metavar="S", help="The same seed gives the same exam.  [default: a fresh one]"
)
@click.option(
    "--format",
    "formats",
    multiple=True,
    type=click.Choice(["html", "pdf", "none"]),
    help="Repeatable.  [default: html and pdf]",
)
@click.option(
    "--paper",
    type=click.Choice(["a4", "letter"], case_sensitive=False),
    default="a4",
    show_default=True,
)
@click.option("--formula-sheet", is_flag=True, help="Print the standard formulas with each sheet.")
@click.option("--templates", type=PATH, metavar="DIR", help="Your own versions of any templates.")
@click.option(
    "--add", is_flag=True, help="Add new roster rows, or N more variants, to a built exam."
)
@click.option("--force", is_flag=True, help="Replace the exam in DIR.")
def command(
    bank: str,
    out: Path,
    variants: int | None,
    roster: Path | None,
    seed: str | None,
    formats: tuple[str, ...],
    paper: Literal["a4", "letter"],
    formula_sheet: bool,
    templates: Path | None,
    add: bool,
    force: bool,
    **columns: str | None,
) -> None:
    """Build an exam from BANK: a YAML file, or the name of a shipped bank.

    \b
    Examples:
      soilquiz build quiz --variants 30 --out week3
      soilquiz build my-bank.yaml --roster class.xlsx --paper letter --out midterm
      soilquiz build my-bank.yaml --roster class.xlsx --add --out midterm
    """
    if variants is not None and roster is not None:
        raise click.UsageError("Give --variants or --roster, not both.")
    if add and force:
        raise click.UsageError("Give --add or --force, not both.")
    if "none" in formats and len(set(formats)) > 1:
        raise click.UsageError("--format none cannot go with another format.")
    from soilquiz.api.building import Request, build_exam
    from soilquiz.registry import load_bank

    request = Request(
        out,
        variants,
        read_roster_option(roster, columns),
        seed,
        set(formats or ("html", "pdf")) - {"none"},
        paper,
        templates,
        formula_sheet,
        force,
        add,
    )
    loaded = load_bank(bank)
    with progress_bar() as progress:
        built = build_exam(loaded, request, progress)
    print_summary(built, out)


def print_summary(built: "Built", out: Path) -> None:
    for warning in built.warnings:
        warn(warning)
    exam, total = built.exam, len(built.exam.variants)
    what = f"{built.added} {plural('variant', built.added)}"
    done = f"Built {what} of" if built.added == total else f"Added {what}, making {total}, to"
    click.echo(f"{done} '{exam.title}' with seed {exam.seed}.")
    print_files({out / name: why for name, why in _PURPOSES.items() if (out / name).exists()})


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None] | None]:
    """A bar for each stage, on a terminal only."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, TaskID

    tasks: dict[str, TaskID] = {}
    # No refresh thread: workers are forked while the bar is up.
    with Progress(console=Console(stderr=True), auto_refresh=False, transient=True) as bar:

        def update(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bar.add_task(stage, total=total)
            bar.update(tasks[stage], completed=done, refresh=True)

        yield update
