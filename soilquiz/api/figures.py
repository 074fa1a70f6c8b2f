"""Saves a figure in the format that its file name asks for."""

from pathlib import Path

from soilquiz.core.errors import SoilquizError
from soilquiz.core.files import staged_file
from soilquiz.exam.model import Figure
from soilquiz.render.figures import to_pdf, to_png, to_svg


def save_figure(figure: Figure, path: Path) -> None:
    writers = {".svg": lambda f: to_svg(f).encode(), ".png": to_png, ".pdf": to_pdf}
    if path.suffix.lower() not in writers:
        raise SoilquizError(
            "a figure cannot be saved in this format.", "End the name in .svg, .png or .pdf.", path
        )
    with staged_file(path) as scratch:
        scratch.write_bytes(writers[path.suffix.lower()](figure))
