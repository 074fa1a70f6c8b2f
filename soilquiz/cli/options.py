"""Options and output that several commands share."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

if TYPE_CHECKING:
    from soilquiz.exam.model import Student
    from soilquiz.tables.roster import Roster

Command = TypeVar("Command", bound=Callable[..., None])

PATH = click.Path(path_type=Path)


def roster_columns(command: Command) -> Command:
    command = click.option(
        "--encoding",
        metavar="NAME",
        help="The code page of CSV files that are not in UTF-8, such as cp1255.",
    )(command)
    for flag, what in [("email", "email addresses"), ("name", "names"), ("id", "student ids")]:
        add = click.option(
            f"--{flag}-column", metavar="HEADING", help=f"The roster's column of {what}."
        )
        command = add(command)
    return command


def open_roster_option(path: Path | None, options: Mapping[str, str | None]) -> "Roster | None":
    """Also says how it was read. Its warnings are left to the caller."""
    if path is None:
        if any(value for name, value in options.items() if name != "encoding"):
            raise click.UsageError("--id-column, --name-column and --email-column need --roster.")
        return None
    from soilquiz.tables.roster import open_roster

    roster = open_roster(path, **options)
    click.echo(printable(roster.description))
    return roster


def read_roster_option(
    path: Path | None, options: Mapping[str, str | None]
) -> "list[Student] | None":
    if (roster := open_roster_option(path, options)) is None:
        return None
    for warning in roster.warnings:
        warn(printable(warning))
    return roster.students


def printable(line: str) -> str:
    """What students and registrars wrote must not be able to steer the terminal."""
    return "".join(filter(str.isprintable, line)).rstrip()


def warn(message: object) -> None:
    click.echo(f"Warning: {message}", err=True)


def print_files(purposes: Mapping[Path, str]) -> None:
    width = max(len(str(path)) for path in purposes)
    for path, purpose in purposes.items():
        click.echo(f"  {path!s:{width}}  {purpose}")
