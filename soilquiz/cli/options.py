"""Options and output that several commands share."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

if TYPE_CHECKING:
    from soilquiz.exam.model import Student

Command = TypeVar("Command", bound=Callable[..., None])

PATH = click.Path(path_type=Path)


def roster_columns(command: Command) -> Command:
    for flag, what in [("email", "email addresses"), ("name", "names"), ("id", "student ids")]:
        add = click.option(
            f"--{flag}-column", metavar="HEADING", help=f"The roster's column of {what}."
        )
        command = add(command)
    return command


def read_roster_option(
    roster: Path | None, columns: Mapping[str, str | None]
) -> "list[Student] | None":
    if roster is None:
        if any(columns.values()):
            raise click.UsageError("--id-column, --name-column and --email-column need --roster.")
        return None
    from soilquiz.tables.roster import read_roster

    return read_roster(roster, warn=warn, **columns)


def warn(message: object) -> None:
    click.echo(f"Warning: {message}", err=True)


def print_files(purposes: Mapping[Path, str]) -> None:
    width = max(len(str(path)) for path in purposes)
    for path, purpose in purposes.items():
        click.echo(f"  {path!s:{width}}  {purpose}")
