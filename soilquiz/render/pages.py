"""Writes an exam's sheets, keys and marking table."""

from collections.abc import Callable, Collection
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Literal, NamedTuple

import msgspec

from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.workers import spread
from soilquiz.exam.model import Exam, Variant
from soilquiz.render.environment import environment, unused_templates
from soilquiz.render.marking_table import marking_tables, paginate
from soilquiz.render.options import PageOptions
from soilquiz.render.pdf.binder import Binder
from soilquiz.render.pdf.compiler import Typeset
from soilquiz.render.pdf.documents import Documents
from soilquiz.render.text.markdown import printable
from soilquiz.render.views import key_view, sheet_view

SHEETS = "sheets"
ALL_SHEETS = f"{SHEETS}/all-sheets.pdf"
KEYS = "keys"
ALL_KEYS = "all-keys.pdf"
MARKING_TABLE = "marking-table"
RENDERED_NAMES = (SHEETS, KEYS, ALL_KEYS, f"{MARKING_TABLE}.html", f"{MARKING_TABLE}.pdf")

Paper = Literal["a4", "letter"]

_PROBLEMS_PER_JOB = 10
_MOST_GLYPH_WARNINGS = 10


class _Job(NamedTuple):
    variants: range = range(0)
    encoded: bytes = b""
    """The variants themselves. A worker that read the exam's own would copy all its memory."""
    table_page: int | None = None


class _Done(NamedTuple):
    sheets_and_keys: list[tuple[Typeset, Typeset]]
    table: Typeset | None


def render_exam(
    exam: Exam,
    folder: Path,
    formats: Collection[str],
    *,
    paper: Paper = "a4",
    templates: Path | None = None,
    formula_sheet: bool = False,
    progress: Callable[[int, int], object] | None = None,
) -> list[str]:
    """Write the pages into `folder` as "html", "pdf" or both, and return any warnings.

    `progress` is told how many variants are done, and how many there are.
    """
    _check(exam, formats, paper)
    if not formats:
        return []
    formula_sheet = formula_sheet or exam.formula_sheet
    press = _Press(exam, folder, formats, paper, templates, formula_sheet)
    warnings = unused_templates(templates) if templates else []
    if formula_sheet and not exam.formulas:
        warnings.append("No formula sheet is printed, because these questions use no formulas.")
    return warnings + _glyph_warnings(press.run(progress or (lambda done, total: None)))


def write_pages(
    exam: Exam,
    folder: Path,
    options: PageOptions,
    progress: Callable[[int, int], object] | None = None,
) -> list[str]:
    """Write the pages into `folder`, and return any warnings."""
    return render_exam(
        exam,
        folder,
        options.formats,
        paper=options.paper,
        templates=options.templates,
        formula_sheet=options.formula_sheet,
        progress=progress,
    )


def _check(exam: Exam, formats: Collection[str], paper: str) -> None:
    if unknown := sorted(set(formats) - {"html", "pdf"}):
        raise SoilquizError(f"there is no format called '{unknown[0]}'.", "Use html or pdf.")
    if paper not in ("a4", "letter"):
        raise SoilquizError(f"there is no paper called '{paper}'.", "Use a4 or letter.")
    for variant in exam.variants:
        if not (variant.code.isascii() and variant.code.isalnum()):
            raise SoilquizError(f"'{variant.code}' is not a variant code.", "Build the exam again.")


class _Press:
    """Each variant is a document of its own, so its bytes depend on no other variant."""

    def __init__(
        self,
        exam: Exam,
        folder: Path,
        formats: Collection[str],
        paper: Paper,
        templates: Path | None,
        formula_sheet: bool,
    ) -> None:
        self.exam = exam
        self.folder = folder
        self.paper = paper
        self.formula_sheet = formula_sheet
        self.html = environment(templates) if "html" in formats else None
        self.pdf = Documents(templates) if "pdf" in formats else None
        self.tables = marking_tables(exam)
        self.table_pages = paginate(self.tables) if self.pdf else []

    def run(self, progress: Callable[[int, int], object]) -> dict[str, set[str]]:
        """Returns the characters that could not be printed, by whose pages hold them."""
        for name in (SHEETS, KEYS):
            (self.folder / name).mkdir(parents=True, exist_ok=True)
        variants, jobs = self.exam.variants, self.jobs()
        missing: dict[str, set[str]] = {}
        progress(0, len(variants))
        with ExitStack() as stack:
            results = stack.enter_context(closing(spread(self.work, jobs)))
            binders = self.binders(stack) if self.pdf else {}
            for job, done in zip(jobs, results, strict=True):
                if done.table:
                    binders[MARKING_TABLE].add(done.table.pdf)
                for index, (sheet, key) in zip(job.variants, done.sheets_and_keys, strict=False):
                    name = _name(variants[index])
                    binders[SHEETS].add(sheet.pdf, name)
                    binders[KEYS].add(key.pdf, name)
                    if lacking := sheet.missing | key.missing:
                        missing[name] = lacking
                if job.variants:
                    progress(job.variants.stop, len(variants))
            for binder in binders.values():
                binder.finish()
        self.write_html("marking-table", MARKING_TABLE, exam=self.exam, tables=self.tables)
        return missing

    def jobs(self) -> list[_Job]:
        """The table's pages are spread out, since Typst keeps its last ten documents in memory."""
        variants, pages = range(len(self.exam.variants)), range(len(self.table_pages))
        size = max(1, _PROBLEMS_PER_JOB // max(1, len(self.exam.variants[0].problems)))
        placed = [(page * len(variants) / len(pages), _Job(table_page=page)) for page in pages]
        for start in variants[::size]:
            encoded = msgspec.msgpack.encode(self.exam.variants[start : start + size])
            placed.append((start, _Job(variants[start : start + size], encoded)))
        return [job for _, job in sorted(placed, key=lambda pair: pair[0])]

    def binders(self, stack: ExitStack) -> dict[str, Binder]:
        paths = {SHEETS: ALL_SHEETS, KEYS: ALL_KEYS, MARKING_TABLE: f"{MARKING_TABLE}.pdf"}
        return {
            kind: Binder(
                stack.enter_context((self.folder / path).open("wb")),
                f"{self.exam.title}: {kind.replace('-', ' ')}",
                double_sided=kind == SHEETS,
            )
            for kind, path in paths.items()
        }

    def work(self, job: _Job) -> _Done:
        table = None
        if self.pdf and job.table_page is not None:
            table = self.pdf.typeset(
                "marking-table",
                paper=self.paper,
                exam=self.exam,
                tables=self.table_pages[job.table_page],
                page_number=job.table_page + 1,
                page_count=len(self.table_pages),
            )
        variants = msgspec.msgpack.decode(job.encoded, type=list[Variant]) if job.encoded else []
        return _Done([pair for pair in map(self.write_variant, variants) if pair], table)

    def write_variant(self, variant: Variant) -> tuple[Typeset, Typeset] | None:
        sheet = sheet_view(self.exam, variant, self.formula_sheet)
        key = key_view(self.exam, variant)
        self.write_html("sheet", f"{SHEETS}/{variant.code}", page=sheet)
        self.write_html("key", f"{KEYS}/{variant.code}", page=key)
        if self.pdf is None:
            return None
        sheet_pdf = self.pdf.typeset("sheet", tagged=True, paper=self.paper, page=sheet)
        key_pdf = self.pdf.typeset("key", paper=self.paper, page=key)
        (self.folder / SHEETS / f"{variant.code}.pdf").write_bytes(sheet_pdf.pdf)
        (self.folder / KEYS / f"{variant.code}.pdf").write_bytes(key_pdf.pdf)
        return sheet_pdf, key_pdf

    def write_html(self, template: str, stem: str, **values: object) -> None:
        if self.html:
            text = self.html.get_template(f"html/{template}.html").render(values, paper=self.paper)
            (self.folder / f"{stem}.html").write_bytes(printable(text).encode())


def _name(variant: Variant) -> str:
    student = variant.student
    return f"{variant.code}, {student.name or student.id}" if student else variant.code


def _glyph_warnings(missing: dict[str, set[str]]) -> list[str]:
    places: dict[str, list[str]] = {}
    for name, characters in missing.items():
        shown = [
            f"{c if c.isprintable() else ''} U+{ord(c):04X}".strip() for c in sorted(characters)
        ]
        places.setdefault(listed(shown[:5] + ["others"] * (len(shown) > 5)), []).append(name)
    warnings = [
        f"No font on this computer has {characters}, so it prints wrongly on the PDF of "
        f"variant {names[0]}{f' and {len(names) - 1} more' if names[1:] else ''}. "
        "Install a font for that script, such as a Noto font, and build again with the same seed."
        for characters, names in places.items()
    ]
    if (more := len(warnings) - _MOST_GLYPH_WARNINGS) > 0:
        warnings[-more:] = [f"Further variants lack characters too ({more} more warnings)."]
    return warnings
