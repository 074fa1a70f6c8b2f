"""`soilquiz export`."""

from pathlib import Path

import click

from soilquiz.cli.options import PATH


@click.command("export", short_help="Write a built exam as an import for an LMS.")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--to",
    required=True,
    type=click.Choice(["moodle", "canvas", "qti21", "blackboard"], case_sensitive=False),
    help="The system that will import it.",
)
@click.option(
    "--out",
    metavar="PATH",
    type=PATH,
    help="The file to write; for Blackboard, a folder.  [default: inside DIR]",
)
@click.option(
    "--layout",
    type=click.Choice(["split", "blanks"]),
    help="Canvas only. 'split' asks each part apart, with its exact tolerance; 'blanks' keeps a "
    "question's parts on one soil, but compares answers as text.  [default: split]",
)
@click.option(
    "--compare",
    type=click.Choice(["bounds", "tolerance"]),
    help="QTI 2.1 only. Write an accepted interval as its two ends, or as a centre and a "
    "tolerance for systems that know no other way.  [default: bounds]",
)
def command(
    folder: Path, to: str, out: Path | None, layout: str | None, compare: str | None
) -> None:
    """Write the exam built in DIR as an import for an LMS, which accepts the same answers as the
    printed key. Then list what that system cannot do, and the steps that import it.

    \b
    Examples:
      soilquiz export week3 --to moodle
      soilquiz export week3 --to canvas --out week3-canvas.zip
      soilquiz export week3 --to canvas --layout blanks
      soilquiz export week3 --to blackboard --out week3-pools
    """
    if layout and to != "canvas":
        raise click.UsageError("--layout goes with --to canvas.")
    if compare and to != "qti21":
        raise click.UsageError("--compare goes with --to qti21.")
    from soilquiz.exam.store import load_exam
    from soilquiz.export.targets import TARGETS, export_exam

    exam = load_exam(folder)
    out = out or (folder if folder.is_dir() else folder.parent) / TARGETS[to].usual_name
    chosen = {"keeps_parts_together": layout == "blanks", "uses_tolerance": compare == "tolerance"}
    click.echo(export_exam(exam, to, out, **{name: on for name, on in chosen.items() if on}))
