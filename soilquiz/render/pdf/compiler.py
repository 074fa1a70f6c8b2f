"""Runs Typst."""

from functools import cache
from typing import Literal

import typst

_PICTURE = b"""#set page(width: auto, height: auto, margin: 0pt)
#set document(date: none)
#image(bytes(sys.inputs.svg), format: "svg")"""


@cache
def _compiler() -> typst.Compiler:
    return typst.Compiler(font_paths=typst.Fonts(include_system_fonts=False))


def picture(svg: str, form: Literal["png", "pdf"], pixels_per_inch: int | None = None) -> bytes:
    output = _compiler().compile(
        _PICTURE, format=form, ppi=pixels_per_inch, sys_inputs={"svg": svg}
    )
    assert isinstance(output, bytes)
    return output
