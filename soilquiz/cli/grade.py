"""`soilquiz grade`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import click

from soilquiz.cli.options import PATH, print_files, read_roster_option, roster_columns
from soilquiz.core.words import plural

if TYPE_CHECKING:
    from soilquiz.grade.results import Grading
    from soilquiz.grade.roll import Attempt

_MOST_LINES = 20
_PURPOSES = {
    "report.html": "how the class did, and what to teach again",
    "review.csv": "what needs your eye",
    "changes.csv": "whose marks changed since the last run",
    "scores.csv": "a total for each student",
    "marks.csv": "every answer, with its verdict and reason",
    "marks.xlsx": "all of it as a workbook",
    "feedback": "a page for each student",
    "gradebook-moodle.csv": "to import into Moodle",
    "gradebook-canvas.csv": "to import into Canvas",
    "overrides.csv": "your own decisions; fill it in and run this again",
}


@click.command("grade", short_help="Mark a class's answers.")
@click.argument("exam_folder", metavar="DIR", type=PATH)
@click.argument("answers", type=PATH)
@click.option("--out", required=True, type=PATH, metavar="DIR2", help="Folder for the results.")
@click.option(
    "--roster",
    type=PATH,
    metavar="FILE",
    help="A class list, to find absent students and to fill the gradebook files.",
)
@roster_columns
@click.option(
    "--attempt",
    type=click.Choice(["last", "first", "best"]),
    default="last",
    show_default=True,
    help="Which of a student's attempts counts.",
)
@click.option(
    "--overrides",
    type=PATH,
    metavar="FILE",
    help="Your own marks, voided parts and wider tolerances.  [default: DIR2/overrides.csv]",
)
@click.option("--no-pages", is_flag=True, help="Skip the report, feedback pages and workbook.")
def command(
    exam_folder: Path,
    answers: Path,
    out: Path,
    roster: Path | None,
    attempt: "Attempt",
    overrides: Path | None,
    no_pages: bool,
    **columns: str | None,
) -> None:
    """Mark ANSWERS against the exam that was built in DIR.

    ANSWERS is a CSV file or a workbook: the filled-in answers.csv or answers.xlsx, a row per
    answer (student, question, part, answer), Moodle's Responses download with the question text,
    Canvas's Student Analysis, or the responses to a Google or Microsoft form.

    \b
    Examples:
      soilquiz grade week3 week3/answers.xlsx --out week3-marks
      soilquiz grade week3 responses.csv --attempt best --out week3-marks
      soilquiz grade week3 form.xlsx --roster class.csv --out week3-marks
    """
    from soilquiz.exam.store import load_exam
    from soilquiz.grade.run import grade_class

    grading = grade_class(
        load_exam(exam_folder),
        answers,
        out,
        roster=read_roster_option(roster, columns) if any(columns.values()) else roster,
        attempt=attempt,
        overrides=overrides,
        pages=not no_pages,
    )
    print_summary(grading)


def print_summary(grading: "Grading") -> None:
    from soilquiz.core.rounding import trimmed

    scored = sum(score.points is not None for score in grading.scores)
    summary = f"Marked {scored} {plural('student', scored)} from {grading.layout}"
    if grading.mean_percent is not None:
        summary += f", out of {trimmed(grading.out_of)}. The mean is {grading.mean_percent:.1f} %"
    click.echo(f"{summary}.")
    _print_warnings(grading)
    if kinds := Counter(item.kind for item in grading.review if item.kind != "file"):
        click.echo("To review: " + ", ".join(f"{kind} ({n})" for kind, n in kinds.items()) + ".")
    if grading.changes is not None:
        click.echo(f"Marks changed since the last run: {len(grading.changes) or 'none'}.")
        lines = [f"  {c.student}: {c.before} -> {c.after}  {c.parts}" for c in grading.changes]
        _print_some(lines, "changes.csv")
    print_files({path: _PURPOSES[path.name] for path in grading.files})


def _print_warnings(grading: "Grading") -> None:
    """What must not wait until somebody opens the review list."""
    unscored = {score.student for score in grading.scores if score.points is None}
    lines = [
        f"Warning: {item.student}, line {item.line}: {item.detail}"
        if item.student
        else f"Warning: {item.detail}"
        for item in grading.review
        if item.kind == "file"
        or (item.student in unscored and item.kind in ("shifted row", "unknown variant"))
    ]
    _print_some(lines, "review.csv", is_warning=True)


def _print_some(lines: list[str], file: str, is_warning: bool = False) -> None:
    for line in lines[:_MOST_LINES]:
        # Students' text must not be able to steer the terminal.
        click.echo("".join(filter(str.isprintable, line)).rstrip(), err=is_warning)
    if len(lines) > _MOST_LINES:
        click.echo(f"  ... and {len(lines) - _MOST_LINES} more in {file}", err=is_warning)
