"""Fills the Typst templates and typesets them."""

from difflib import SequenceMatcher
from pathlib import Path

from soilquiz.core.errors import SoilquizError
from soilquiz.core.files import shipped
from soilquiz.exam.model import Figure
from soilquiz.render import figures
from soilquiz.render.environment import TEMPLATE_CURE, environment
from soilquiz.render.pdf.compiler import Typeset, TypesettingError, typeset
from soilquiz.render.pdf.steps import step_code
from soilquiz.render.text import typst
from soilquiz.render.text.typst import Code

_NARROW_LINE, _LINES_THAT_FIT = 50, 32


class Documents:
    def __init__(self, overrides: Path | None) -> None:
        self.overrides = overrides
        self.files = overrides or shipped("templates")
        self.jinja = environment(overrides)
        self.jinja.autoescape = False
        self.jinja.finalize = Code.escape
        self.jinja.filters.update(
            blocks=lambda markdown: Code(typst.blocks(markdown)),
            inline=lambda markdown: Code(typst.inline(markdown)),
            maths=lambda tex: Code(typst.maths(tex)),
            display=lambda tex: Code(typst.display(tex)),
            string=lambda text: Code(typst.string(text)),
            code=Code,
            is_long=_is_long,
            step=lambda step: Code(step_code(step)),
            picture=_picture,
        )

    def typeset(self, name: str, *, tagged: bool = False, **values: object) -> Typeset:
        source = self.jinja.get_template(f"pdf/{name}.typ").render(values)
        try:
            return typeset(source, self.files, tagged)
        except TypesettingError as error:
            message, line = error.args
            raise self._refusal(message, source.split("\n")[line - 1]) from error

    def _refusal(self, message: str, faulty: str) -> SoilquizError:
        """Typst sees a filled-in template, so the fault is put at the line most like its own."""
        cause = f"the page cannot be typeset: {message}."
        candidates = [
            (SequenceMatcher(None, text.strip(), faulty.strip()[:300]).ratio(), path, number)
            for path in (sorted(self.overrides.rglob("*.typ")) if self.overrides else [])
            for number, text in enumerate(path.read_text("utf-8", "replace").split("\n"), 1)
        ]
        if not candidates:
            return SoilquizError(cause, "Simplify the question's text, or use --format html.")
        likeness, path, number = max(candidates, key=lambda candidate: candidate[0])
        return SoilquizError(cause, TEMPLATE_CURE, path, number if likeness > 0.3 else None)


def _is_long(text: str) -> bool:
    """Whether it might not fit on a page, and so must be allowed to break."""
    return sum(1 + len(line) // _NARROW_LINE for line in text.splitlines()) > _LINES_THAT_FIT


def _picture(figure: Figure) -> Code:
    drawing = figures.draw(figure)
    width = drawing.width * figures.points_per_pixel(figure)
    svg, alt = typst.string(drawing.svg()), typst.string(figures.alt_text(figure))
    return Code(f"#picture({svg}, {width:.1f}pt, {alt})")
