"""`soilquiz translate`."""

from pathlib import Path

import click

_MOST_LISTED = 10
_LONGEST_SHOWN = 80


@click.command("translate", short_help="Start or update a catalogue for another language.")
@click.argument("catalogue", type=click.Path(path_type=Path))
@click.argument("banks", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
def command(catalogue: Path, banks: tuple[Path, ...]) -> None:
    """Write CATALOGUE, a .po file with every message that students read, and list what is still to
    translate. Translations already in it are checked and kept. The wording of any BANKS of your
    own is added. A bank uses it with `language: pt.po`.

    \b
    Examples:
      soilquiz translate pt.po
      soilquiz translate es-MX.po my-bank.yaml
    """
    from soilquiz.api.translating import update_catalogue

    entries = [entry for entry in update_catalogue(catalogue, banks) if not entry.obsolete]
    missing = [entry for entry in entries if not entry.translated()]
    click.echo(f"{catalogue}: {len(entries) - len(missing):,} of {len(entries):,} are translated.")
    if missing:
        click.echo("Fill in each empty msgstr, with Poedit or a text editor. Still in English:")
    for entry in missing[:_MOST_LISTED]:
        click.echo("  " + " ".join(entry.msgid.split())[:_LONGEST_SHOWN])
    if len(missing) > _MOST_LISTED:
        click.echo(f"  and {len(missing) - _MOST_LISTED:,} more")
