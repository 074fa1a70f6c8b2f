"""`soilquiz init`."""

from pathlib import Path

import click

from soilquiz.cli.options import PATH
from soilquiz.core.errors import SoilquizError


@click.command("init", short_help="Start a bank of your own.")
@click.argument("file", type=PATH, default="my-bank.yaml")
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def command(file: Path, force: bool) -> None:
    """Write a commented starter bank to FILE (my-bank.yaml by default).

    \b
    Examples:
      soilquiz init
      soilquiz init week3.yaml
    """
    from soilquiz.core.files import shipped, staged_file

    if file.is_dir():
        file /= "my-bank.yaml"
    if file.exists() and not force:
        raise SoilquizError("this file exists already.", "Give another name, or use --force.", file)
    with staged_file(file) as scratch:
        scratch.write_bytes((shipped("templates") / "starter-bank.yaml").read_bytes())
    click.echo(f"Wrote {file}. Edit it, then run:")
    click.echo(f"  soilquiz check {file}\n  soilquiz build {file} --variants 30 --out exam")
