"""Runs Typst, and finds fonts for the characters that its own fonts lack."""

import os
import re
import sys
from functools import cache
from multiprocessing import parent_process
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from soilquiz.render.text.typst import string

if TYPE_CHECKING:
    import typst

_OWN_FONTS = '"Libertinus Serif", "New Computer Modern Math"'
_PICTURE = b"""#set page(width: auto, height: auto, margin: 0pt)
#set document(date: none)
#image(bytes(sys.inputs.svg), format: "svg")"""

_drawable: dict[bool, set[str]] = {
    use_system: set(map(chr, range(128))) for use_system in (False, True)
}


class Typeset(NamedTuple):
    pdf: bytes
    missing: set[str]
    """Characters that no font on this computer has."""


class TypesettingError(Exception):
    """Typst refused a document. Its arguments are the message and the source's line number."""


def is_safe_to_fork() -> bool:
    """Typst starts threads. A process forked after that would wait for them for ever."""
    return "typst" not in sys.modules


def typeset(source: str, files: Path, tagged: bool) -> Typeset:
    """`files` is the only folder that the document can read. Tags serve screen readers."""
    import typst

    characters = set(source)
    # Where its own fonts do, the same bytes come out on every computer.
    use_system = not _can_draw(characters, use_system=False)
    try:
        pdf = _compiler(use_system).compile(
            source.encode(),
            format="pdf",
            root=files,
            sys_inputs={"system-fonts": "yes"} if use_system else None,
            pdf_tags=tagged,
        )
    except typst.TypstError as error:
        line = re.search(r":(\d+):\d+$", error.diagnostic, re.MULTILINE)
        raise TypesettingError(error.message, int(line[1]) if line else 0) from error
    assert isinstance(pdf, bytes)
    lacking = use_system and not _can_draw(characters, use_system=True)
    return Typeset(pdf, {c for c in characters if not _can_draw({c}, True)} if lacking else set())


def picture(svg: str, form: Literal["png", "pdf"], pixels_per_inch: int | None = None) -> bytes:
    compiler = _compiler(not _can_draw(set(svg), use_system=False))
    output = compiler.compile(_PICTURE, format=form, ppi=pixels_per_inch, sys_inputs={"svg": svg})
    assert isinstance(output, bytes)
    return output


@cache
def _compiler(use_system: bool) -> "typst.Compiler":
    import typst

    if parent_process() is not None:
        os.environ["RAYON_NUM_THREADS"] = "1"  # The workers already fill the cores.
    return typst.Compiler(font_paths=typst.Fonts(include_system_fonts=use_system))


def _can_draw(characters: set[str], use_system: bool) -> bool:
    """Typst prints a missing glyph as a box in silence, except in PDF/A, which forbids one."""
    import typst

    unknown = characters - _drawable[use_system]
    if not unknown:
        return True
    probe = f"#set text(font: ({_OWN_FONTS}), fallback: {str(use_system).lower()})\n"
    probe += f"#{string(' '.join(sorted(unknown)))}"
    try:
        _compiler(use_system).compile(
            probe.encode(), format="pdf", pdf_standards="a-2b", timestamp=0, pdf_tags=False
        )
    except typst.TypstError:
        return False
    _drawable[use_system] |= unknown
    return True
