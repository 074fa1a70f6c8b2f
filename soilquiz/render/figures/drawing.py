"""The few SVG shapes that figures are made of."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import Literal, NamedTuple

from soilquiz.render.text.markdown import printable

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

FONT_SIZE = 14
# The first comes with Typst, so PNG and PDF are the same on every computer.
_FONTS = "'Libertinus Serif', 'Times New Roman', 'Liberation Serif', serif"


class Label(NamedTuple):
    """A line of text, placed by its baseline. It may start with an italic symbol."""

    x: float
    y: float
    words: str
    anchor: Anchor = "middle"
    size: float = FONT_SIZE
    symbol: str = ""
    subscript: str = ""
    bold: bool = False
    angle: float = 0


@lru_cache(maxsize=1024)
def text_width(text: str, size: float = FONT_SIZE) -> float:
    """A generous estimate: the font is only known when the figure is shown."""
    narrow = sum(map(text.count, " \u00a0.,il/³"))
    wide = sum(map(text.count, "MWm%")) + sum(character > "\u2e7f" for character in text)
    return size * (0.54 * len(text) - 0.26 * narrow + 0.42 * wide)


def number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


class Drawing:
    def __init__(self, width: float, height: float) -> None:
        self.width = round(width)
        self.height = round(height)
        self.shapes: list[str] = []
        self.labels: list[Label] = []

    def lines(
        self,
        paths: Iterable[Sequence[Point]],
        stroke: str = "#000",
        width: float = 1,
        dashes: str = "",
    ) -> None:
        dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
        if outline := "".join(map(_path, paths)):
            pen = f'stroke="{stroke}" stroke-width="{width}"{dashed}'
            self.shapes.append(f'<path d="{outline}" fill="none" {pen}/>')

    def areas(self, paths: Iterable[Sequence[Point]], fill: str, stroke: str = "none") -> None:
        if outline := "".join(_path(path) + "z" for path in paths):
            self.shapes.append(f'<path d="{outline}" fill="{fill}" stroke="{stroke}"/>')

    def box(self, corner: Point, opposite: Point, fill: str, stroke: str = "#000") -> None:
        (left, top), (right, bottom) = corner, opposite
        self.areas([[corner, (right, top), opposite, (left, bottom)]], fill, stroke)

    def dot(self, centre: Point, radius: float) -> None:
        x, y = map(number, centre)
        self.shapes.append(f'<circle cx="{x}" cy="{y}" r="{radius}" stroke="#fff"/>')

    def svg(self, description: str = "") -> str:
        size = f'width="{self.width}" height="{self.height}"'
        title = escape(printable(description))
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
            f'viewBox="0 0 {self.width} {self.height}" role="img" aria-label="{title}" '
            f'font-family="{_FONTS}" font-size="{FONT_SIZE}"><title>{title}</title>'
            f'<rect {size} fill="#fff"/>{"".join(self.shapes)}'
            f"{''.join(map(_text, self.labels))}</svg>"
        )


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(map(_point, points))


@lru_cache(maxsize=4096)
def _point(point: Point) -> str:
    return f"{point[0]:.1f} {point[1]:.1f}"


@lru_cache(maxsize=256)
def _text(label: Label) -> str:
    x, y = number(label.x), number(label.y)
    attributes = f'x="{x}" y="{y}" text-anchor="{label.anchor}"'
    if label.size != FONT_SIZE:
        attributes += f' font-size="{label.size}"'
    if label.bold:
        attributes += ' font-weight="bold"'
    if label.angle:
        attributes += f' transform="rotate({label.angle} {x} {y})"'
    content = escape(printable(label.words))
    if label.subscript:
        # Firefox ignores baseline-shift.
        content = f'<tspan dy="-3">{content}</tspan>' if content else ""
        content = (
            f'<tspan dy="3" font-size="10" font-style="italic">{label.subscript}</tspan>{content}'
        )
    if label.symbol:
        content = f'<tspan font-style="italic">{label.symbol}</tspan>{content}'
    return f"<text {attributes}>{content}</text>"
