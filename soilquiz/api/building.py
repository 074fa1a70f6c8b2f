"""From a bank to a folder with the frozen exam, its tables and its pages."""

import secrets
import shutil
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple

from soilquiz.bank.model import Bank
from soilquiz.core.errors import SoilquizError
from soilquiz.core.files import finish_interrupted_write, staged_folder
from soilquiz.exam.model import Exam, Student
from soilquiz.exam.store import EXAM_FILE, load_exam, save_exam
from soilquiz.generate.exams import add_variants, empty_exam, makers_of
from soilquiz.generate.problems import ProblemMaker
from soilquiz.tables.answer_sheet import (
    ANSWERS_CSV,
    ANSWERS_WORKBOOK,
    holds_answers,
    write_answer_sheets,
)
from soilquiz.tables.keys import GIVENS_CSV, KEY_CSV, write_keys

DEFAULT_VARIANTS = 30
Progress = Callable[[str, int, int], None]


@dataclass
class Request:
    out: Path
    variants: int | None = None
    students: Sequence[Student] | None = None
    seed: str | None = None
    formats: Collection[str] = ("html", "pdf")
    paper: Literal["a4", "letter"] = "a4"
    templates: Path | None = None
    formula_sheet: bool = False
    force: bool = False
    add: bool = False


class Built(NamedTuple):
    exam: Exam
    added: int
    warnings: list[str]


def build_exam(bank: Bank, request: Request, progress: Progress | None = None) -> Built:
    out = request.out
    finish_interrupted_write(out)
    _refuse_to_overwrite(request)
    makers = makers_of(bank)
    if request.formats:
        from soilquiz.generate.proofing import proofread

        proofread(bank, makers)
    exam = (
        _existing(bank, makers, request)
        if request.add
        else empty_exam(bank, makers, request.seed or _fresh_seed())
    )
    exam.formula_sheet |= request.formula_sheet
    holders = _holders(exam, request)
    drawing = progress and partial(progress, "Drawing soils")
    warnings = [str(finding) for finding in add_variants(exam, bank, makers, holders, drawing)]
    with staged_folder(out, _rendered_in(out)) as scratch:
        save_exam(exam, scratch)
        write_keys(exam, scratch)
        write_answer_sheets(exam, scratch)
        if request.formats:
            from soilquiz.render.pages import render_exam

            warnings += render_exam(
                exam,
                scratch,
                request.formats,
                paper=request.paper,
                templates=request.templates,
                progress=progress and partial(progress, "Setting pages"),
            )
        warnings += _keep_typed_answers(out, scratch, request.add)
    return Built(exam, len(holders), warnings)


def _fresh_seed() -> str:
    return str(10**9 + secrets.randbelow(9 * 10**9))


def _rendered_in(out: Path) -> Collection[str]:
    if not out.exists():
        return ()
    from soilquiz.render.pages import RENDERED_NAMES

    return RENDERED_NAMES


def _refuse_to_overwrite(request: Request) -> None:
    ours = (
        EXAM_FILE,
        GIVENS_CSV,
        KEY_CSV,
        ANSWERS_CSV,
        ANSWERS_WORKBOOK,
        *_rendered_in(request.out),
    )
    there = [name for name in ours if (request.out / name).exists()]
    if there and not (request.force or request.add):
        raise SoilquizError(
            f"this folder already holds {'an exam' if EXAM_FILE in there else there[0]}.",
            "Choose another folder, add late students with --add, or replace it with --force.",
            request.out,
        )


def _existing(bank: Bank, makers: Sequence[ProblemMaker], request: Request) -> Exam:
    exam = load_exam(request.out)
    fresh = empty_exam(bank, makers, exam.seed)
    shapes = [
        [(q.id, [(p.id, p.unit) for p in q.parts]) for q in e.questions] for e in (exam, fresh)
    ]
    if exam.bank_digest != bank.digest or shapes[0] != shapes[1]:
        raise SoilquizError(
            "this exam was built from another bank, or the bank has changed since.",
            "Use the bank as it was then, so that late students sit the same exam.",
            request.out,
        )
    if request.seed not in (None, exam.seed):
        raise SoilquizError(
            f"this exam has the seed {exam.seed}.", "Leave out --seed.", request.out
        )
    exam.mistakes = fresh.mistakes | exam.mistakes
    return exam


def _holders(exam: Exam, request: Request) -> Sequence[int | Student]:
    """Who gets a new variant. Students go by id, so that row order changes nothing."""
    if request.students is not None:
        have = {variant.student.id for variant in exam.variants if variant.student}
        return sorted((s for s in request.students if s.id not in have), key=lambda s: s.id)
    numbered = sum(variant.student is None for variant in exam.variants)
    wanted = (
        (1 if request.add else DEFAULT_VARIANTS) if request.variants is None else request.variants
    )
    return range(numbered, numbered + wanted)


def _keep_typed_answers(out: Path, scratch: Path, is_adding: bool) -> list[str]:
    """Answers that somebody typed in are never overwritten, nor parted from their exam."""
    notes = []
    typed = [out / name for name in (ANSWERS_CSV, ANSWERS_WORKBOOK) if holds_answers(out / name)]
    for path in typed if is_adding else []:
        (scratch / path.name).unlink()
        notes.append(
            f"{path} holds answers, so it was left as it is. Add the new variants' rows to it."
        )
    if typed and not is_adding:
        name = next(name for n in count(1) if not (out / (name := f"replaced-{n}")).exists())
        (scratch / name).mkdir()
        for path in [*typed, out / EXAM_FILE]:
            if path.exists():
                shutil.copy(path, scratch / name)
        notes.append(f"The answers that were typed in are kept, with their exam, in {out / name}.")
    return notes
