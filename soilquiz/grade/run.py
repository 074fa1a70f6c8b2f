"""Marks a class: from the file of answers to every output."""

from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import get_args

from soilquiz.core.errors import SoilquizError
from soilquiz.core.files import finish_interrupted_write, staged_folder
from soilquiz.exam.model import Exam, Student
from soilquiz.grade.layouts import read_sitting
from soilquiz.grade.outputs.gradebooks import (
    CANVAS_FILE,
    MOODLE_FILE,
    common_maximum,
    write_gradebooks,
)
from soilquiz.grade.outputs.lists import (
    MARKS_FILE,
    SCORES_FILE,
    changes_since,
    part_marks,
    score_of,
    write_marks,
)
from soilquiz.grade.outputs.workbook import WORKBOOK_FILE, write_workbook
from soilquiz.grade.overrides import COLUMNS, OVERRIDES_FILE, Overrides, read_overrides
from soilquiz.grade.register import Register
from soilquiz.grade.results import Change, Grading, ReviewItem, ReviewKind
from soilquiz.grade.review import Reviewer
from soilquiz.grade.roll import Attempt, Roll
from soilquiz.grade.scripts import ScriptMarker
from soilquiz.grade.statistics import class_statistics, percentages
from soilquiz.tables.roster import read_roster
from soilquiz.tables.writing import write_csv

REPORT_FILE = "report.html"
FEEDBACK_FOLDER = "feedback"
REVIEW_FILE = "review.csv"
CHANGES_FILE = "changes.csv"
_OUTPUTS = [
    REPORT_FILE,
    REVIEW_FILE,
    CHANGES_FILE,
    SCORES_FILE,
    MARKS_FILE,
    WORKBOOK_FILE,
    FEEDBACK_FOLDER,
    MOODLE_FILE,
    CANVAS_FILE,
]


def grade_class(
    exam: Exam,
    answers_path: str | Path,
    out: str | Path,
    *,
    roster: str | Path | Sequence[Student] | None = None,
    attempt: Attempt = "last",
    overrides: str | Path | None = None,
    pages: bool = True,
) -> Grading:
    """Marks the answers and writes the results into the folder `out`.

    `roster` adds to the one that the exam was built with. `overrides` defaults to overrides.csv
    in `out`. Without `pages`, the report, the feedback pages and the workbook are left out.
    """
    answers_path, out = Path(answers_path), Path(out)
    if attempt not in get_args(Attempt):
        raise SoilquizError(f"'{attempt}' names no attempt.", "Use last, first or best.")
    finish_interrupted_write(out)
    _check_destination(out, [answers_path, overrides, roster])
    if overrides is None and (out / OVERRIDES_FILE).exists():
        overrides = out / OVERRIDES_FILE
    notes = _overlooked_overrides(out, overrides)
    if isinstance(roster, str | Path):
        roster = read_roster(roster, warn=notes.append)
    register = Register(exam, roster or ())

    sitting = read_sitting(exam, answers_path)
    roll = Roll(exam, register, sitting.submissions)
    decisions = (
        read_overrides(Path(overrides), exam, roll.find_id, roll.student_ids)
        if overrides
        else Overrides()
    )
    marker = ScriptMarker(exam, decisions)
    scripts = roll.mark(marker, attempt)
    if not scripts:
        raise SoilquizError(
            "nobody in this file has any answers.",
            "Type the students' answers into it and save it, or check that it is the right file.",
            answers_path,
        )
    notes += decisions.unused((s.student.id, p.question.id) for s in scripts for p in s.problems)
    review = [ReviewItem("file", detail=note) for note in notes + sitting.notes]
    review += [*roll.review, *Reviewer(marker, register, scripts).items()]
    urgency = {kind: index for index, kind in enumerate(get_args(ReviewKind))}
    review.sort(key=lambda item: urgency[item.kind])
    marks, scores = part_marks(scripts), [score_of(script) for script in scripts]
    changes = changes_since(out / MARKS_FILE, marks)

    with staged_folder(out, obsolete=_OUTPUTS) as folder:
        write_marks(folder, marks, scores)
        write_csv(folder / REVIEW_FILE, ReviewItem._fields, review)
        write_gradebooks(folder, exam.title, scripts)
        if changes:
            write_csv(folder / CHANGES_FILE, Change._fields, changes)
        if overrides is None:
            write_csv(folder / OVERRIDES_FILE, COLUMNS, [])
        if pages:
            from soilquiz.grade.outputs.pages import write_feedback, write_report

            statistics = class_statistics(exam, scripts)
            names = write_feedback(folder / FEEDBACK_FOLDER, exam, scripts)
            write_report(folder / REPORT_FILE, exam, statistics, review)
            write_workbook(
                folder / WORKBOOK_FILE, exam, scripts, roll.absent, marks, review, statistics, names
            )
    percents = percentages(scripts)
    return Grading(
        layout=sitting.layout,
        scores=scores,
        marks=marks,
        review=review,
        changes=changes,
        files=[out / name for name in [*_OUTPUTS, OVERRIDES_FILE] if (out / name).exists()],
        out_of=common_maximum(scripts),
        mean_percent=fmean(percents) if percents else None,
    )


def _overlooked_overrides(out: Path, used: str | Path | None) -> list[str]:
    """Excel readily saves overrides.csv as overrides.xlsx, which would then do nothing."""
    empty_size = len(f"\ufeff{','.join(COLUMNS)}\r\n".encode())
    return [
        f"{path} was not applied. To apply it, name it with --overrides."
        for path in sorted(out.glob("overrides.*"))
        if path.is_file()
        and path.stat().st_size > empty_size
        and not (used and path.resolve() == Path(used).resolve())
    ]


def _check_destination(out: Path, inputs: list[object]) -> None:
    """Only an earlier run's results may be replaced."""
    targets = [out / name for name in _OUTPUTS if (out / name).exists()]
    for path in (Path(given) for given in inputs if isinstance(given, str | Path)):
        if any(path.resolve().is_relative_to(target.resolve()) for target in targets):
            raise SoilquizError(
                "the results would replace this file.", "Choose another folder with --out.", path
            )
    is_earlier_run = (
        sum((out / name).is_file() for name in (MARKS_FILE, SCORES_FILE, REVIEW_FILE, MOODLE_FILE))
        > 2
    )
    if targets and not is_earlier_run:
        raise SoilquizError(
            "this is not from an earlier marking, and the results would replace it.",
            "Choose another folder with --out, or move it away.",
            targets[0],
        )
