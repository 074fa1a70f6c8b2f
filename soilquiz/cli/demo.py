"""`soilquiz demo`."""

from pathlib import Path

import click

from soilquiz.cli.options import PATH

_STUDENTS = 24


@click.command("demo", short_help="Build a quiz and mark a sample class.")
@click.option(
    "--out", type=PATH, default="soilquiz-demo", metavar="DIR", help="[default: soilquiz-demo]"
)
def command(out: Path) -> None:
    """Build the shipped quiz, make up a class's answers, mark them, and say what to open.

    \b
    Example:
      soilquiz demo
    """
    from soilquiz.api.building import Request, build_exam
    from soilquiz.bank.loading import shipped_banks
    from soilquiz.cli import build, grade
    from soilquiz.core.files import staged_file
    from soilquiz.exam.store import EXAM_FILE, load_exam
    from soilquiz.grade.run import REPORT_FILE, grade_class
    from soilquiz.grade.sample_class import write_sample_answers
    from soilquiz.registry import load_bank

    folder, answers, marks = out / "exam", out / "sample-answers.csv", out / "marks"
    # Only an earlier demo may be replaced.
    is_demo = (folder / EXAM_FILE).exists() and load_exam(folder).seed == "demo"
    click.echo(f"1. soilquiz build quiz --variants {_STUDENTS} --seed demo --out {folder}")
    with build.progress_bar() as progress:
        request = Request(folder, _STUDENTS, seed="demo", force=is_demo)
        built = build_exam(load_bank(shipped_banks()["quiz"]), request, progress)
    build.print_summary(built, folder)
    with staged_file(answers) as scratch:
        write_sample_answers(built.exam, scratch)
    click.echo(f"\n2. A made-up class sits it. Its answers are in {answers}.")
    click.echo("   They hold the usual slips, and one miscopied code that marking will warn of.")
    click.echo(f"\n3. soilquiz grade {folder} {answers} --out {marks}")
    grade.print_summary(grade_class(built.exam, answers, marks))
    click.echo(f"\nOpen {folder / 'sheets' / 'all-sheets.pdf'} and {folder / 'all-keys.pdf'},")
    click.echo(f"then the class report: {marks / REPORT_FILE}")
