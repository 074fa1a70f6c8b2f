"""Figures, each drawn once as SVG in black, white and grey; PNG and PDF are made from that."""

from soilquiz.exam.model import Figure, PhaseDiagram, TextureTriangle
from soilquiz.render.figures import phases, sizes, texture
from soilquiz.render.figures.drawing import Drawing

_PNG_PIXELS_PER_INCH = 144


def draw(figure: Figure) -> Drawing:
    if isinstance(figure, PhaseDiagram):
        return phases.draw(figure)
    return texture.draw(figure) if isinstance(figure, TextureTriangle) else sizes.draw(figure)


def alt_text(figure: Figure) -> str:
    """What the figure shows, and no more than it shows."""
    if isinstance(figure, PhaseDiagram):
        return phases.describe(figure)
    if isinstance(figure, TextureTriangle):
        return texture.describe(figure)
    return sizes.describe(figure)


def to_svg(figure: Figure) -> str:
    """An <svg> element, fit for a file or a page. It has no ids, so a page can hold many."""
    return draw(figure).svg(alt_text(figure))


def to_png(figure: Figure) -> bytes:
    """On white, with 1.5 pixels to each of the SVG's."""
    from soilquiz.render.pdf.compiler import picture

    return picture(to_svg(figure), "png", _PNG_PIXELS_PER_INCH)


def to_pdf(figure: Figure) -> bytes:
    """One page the size of the figure."""
    from soilquiz.render.pdf.compiler import picture

    return picture(to_svg(figure), "pdf")
