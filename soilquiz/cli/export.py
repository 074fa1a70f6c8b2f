"""`soilquiz export`."""

from pathlib import Path

import click

from soilquiz.cli.options import PATH

_OWN_TARGET = {
    "layout": "canvas",
    "compare": "qti21",
    **dict.fromkeys(["opens", "closes", "time_zone", "time_limit", "practice"], "moodle-quiz"),
}


@click.command("export", short_help="Write a built exam as an import for an LMS.")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--to",
    required=True,
    type=click.Choice(
        ["moodle-quiz", "moodle", "canvas", "qti21", "blackboard"], case_sensitive=False
    ),
    help="The system that will import it. 'moodle-quiz' is a backup that restores as a ready "
    "quiz; 'moodle' is the questions alone, for sites that forbid restores.",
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
@click.option("--opens", metavar="TIME", help='Moodle quiz only. Such as "2027-03-04 09:00".')
@click.option(
    "--closes",
    metavar="TIME",
    help="Moodle quiz only. Marks and worked solutions are kept from students until then.",
)
@click.option(
    "--time-zone",
    metavar="ZONE",
    help="Of --opens and --closes, such as Asia/Kolkata.  [default: this computer's]",
)
@click.option(
    "--time-limit",
    metavar="MINUTES",
    help="Moodle quiz only. 0 is no limit.  [default: the bank's duration; none for --practice]",
)
@click.option(
    "--practice",
    is_flag=True,
    help="Moodle quiz only. Any number of attempts, with marks and solutions at once.",
)
def command(folder: Path, to: str, out: Path | None, **flags: str | bool | None) -> None:
    """Write the exam built in DIR as an import for an LMS, which accepts the same answers as the
    printed key. Then list what that system cannot do, and the steps that import it.

    \b
    Examples:
      soilquiz export week3 --to moodle-quiz --closes "2027-03-04 11:00"
      soilquiz export week3 --to moodle-quiz --practice
      soilquiz export week3 --to canvas --out week3-canvas.zip
      soilquiz export week3 --to canvas --layout blanks
      soilquiz export week3 --to blackboard --out week3-pools
    """
    options: dict[str, str | bool] = {name: value for name, value in flags.items() if value}
    for name in options:
        if to != _OWN_TARGET[name]:
            raise click.UsageError(
                f"--{name.replace('_', '-')} goes with --to {_OWN_TARGET[name]}."
            )
    options |= {
        "keeps_parts_together": options.pop("layout", "") == "blanks",
        "uses_tolerance": options.pop("compare", "") == "tolerance",
        "is_practice": options.pop("practice", False),
    }
    from soilquiz.exam.store import load_exam
    from soilquiz.export.targets import TARGETS, export_exam

    exam = load_exam(folder)
    out = out or (folder if folder.is_dir() else folder.parent) / TARGETS[to].usual_name
    click.echo(export_exam(exam, to, out, **{name: on for name, on in options.items() if on}))
