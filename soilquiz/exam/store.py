"""Reads and writes exam.json."""

from pathlib import Path

import msgspec

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.core.files import finish_interrupted_write, read_bytes
from soilquiz.exam.model import FORMAT, Exam, Item, Part
from soilquiz.soil.units import find_unit

EXAM_FILE = "exam.json"


class _Version(msgspec.Struct):
    format: int


def save_exam(exam: Exam, folder: Path) -> None:
    (folder / EXAM_FILE).write_bytes(msgspec.json.encode(exam))


def load_exam(path: str | Path) -> Exam:
    """Open a built exam, given its folder or its exam.json."""
    path = Path(path)
    if path.is_dir():
        finish_interrupted_write(path)
        path = path / EXAM_FILE
    if not path.is_file():
        raise SoilquizError(
            "there is no built exam here.", "Give the folder that `soilquiz build` wrote.", path
        )
    data = read_bytes(path, limits.EXAM_BYTES).removeprefix(b"\xef\xbb\xbf")
    try:
        version = msgspec.json.decode(data, type=_Version).format
        if version > FORMAT:
            raise SoilquizError(
                f"a newer soilquiz built this exam (format {version}; this one reads {FORMAT}).",
                "Upgrade soilquiz.",
                path,
            )
        exam = msgspec.json.decode(data, type=Exam)
        _check_references(exam)
    except (msgspec.DecodeError, ValueError, RecursionError) as error:
        raise SoilquizError(
            f"the exam is damaged: {error}.",
            "Restore it from a copy, or build it again from the same bank with the same --seed.",
            path,
        ) from error
    return exam


def _check_references(exam: Exam) -> None:
    if exam.format < 1 or not exam.variants:
        raise ValueError("it has no format or no variants")
    if len({variant.code for variant in exam.variants}) < len(exam.variants):
        raise ValueError("two variants have one code")
    for question in exam.questions:
        if question.pool and question.pool not in exam.pools:
            raise ValueError(f"question '{question.id}' is in an unknown pool")
        for part in question.parts:
            if find_unit(part.unit) is None or not part.points.is_finite() or part.points < 0:
                raise ValueError(f"{question.id}.{part.id} has a wrong unit or wrong points")
    questions = exam.questions_by_id()
    for variant in exam.variants:
        if not (variant.code.isascii() and variant.code.isalnum()):
            raise ValueError(f"'{variant.code}' is not a variant code")
        for problem in variant.problems:
            parts = questions[problem.question].parts if problem.question in questions else []
            if len(parts) != len(problem.items) or not all(
                _fits(item, part, exam) for item, part in zip(problem.items, parts, strict=True)
            ):
                raise ValueError(f"variant {variant.code} has a faulty '{problem.question}'")


def _fits(item: Item, part: Part, exam: Exam) -> bool:
    if item.part != part.id or any(m.id not in exam.mistakes for m in item.mistakes):
        return False
    if part.kind == "choice":
        known = all(not o.mistake or o.mistake in exam.mistakes for o in item.options)
        return known and any(option.right for option in item.options)
    if part.kind == "formula":
        return bool(item.answer)
    if item.low is None or item.high is None:
        return False
    return float(item.low) <= float(item.answer) <= float(item.high)
