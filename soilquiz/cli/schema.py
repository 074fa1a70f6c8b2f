"""`soilquiz schema`."""

from pathlib import Path

import click

from soilquiz.cli.options import PATH


@click.command("schema", short_help="Write the JSON Schema of bank files, for editors.")
@click.option("--out", type=PATH, metavar="FILE", help="Write it here instead of printing it.")
def command(out: Path | None) -> None:
    """Give the JSON Schema with which an editor completes and checks a bank as you type.

    \b
    Example:
      soilquiz schema --out bank.schema.json
    """
    import json

    from soilquiz.bank.editor_schema import json_schema
    from soilquiz.core.files import staged_file
    from soilquiz.registry import READER

    text = json.dumps(json_schema(READER.Spec), indent=2)
    if out is None:
        click.echo(text)
        return
    with staged_file(out) as scratch:
        scratch.write_text(text + "\n", encoding="utf-8")
