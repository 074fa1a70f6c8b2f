"""The phase diagram: volumes on the left, masses or weights on the right."""

from itertools import accumulate

from soilquiz.exam.model import PhaseDiagram
from soilquiz.render.figures.drawing import Anchor, Drawing, Label, Point, text_width

_TOP, _HEIGHT, _BLOCK_WIDTH = 26, 156, 76
_LINE = 17
"""The least distance between two labels."""
_BLANK = 46
"""Room to write a value beside a bare symbol."""
_FILLS = {"air": "#fff", "water": "#e8e8e8", "solids": "#bdbdbd"}
_SCHEMATIC = {"air": 2.5, "water": 3.0, "solids": 4.5}
_SUBSCRIPTS = {"air": "a", "water": "w", "solids": "s"}

Span = tuple[str, float, float]
"""A slot such as Vw, with the top and the bottom of what it measures."""


def draw(figure: PhaseDiagram) -> Drawing:
    sizes = [max(float(share), 0) for share in figure.shares]
    if len(sizes) != len(figure.phases) or not sum(sizes):
        sizes = [_SCHEMATIC[phase] for phase in figure.phases]
    edges = [_TOP + _HEIGHT * depth / sum(sizes) for depth in accumulate([0, *sizes])]
    volumes, amounts = _columns(figure, edges)
    left = 4 + sum(_column_width(figure, column) for column in volumes)
    right = left + _BLOCK_WIDTH
    width = right + sum(_column_width(figure, column) for column in amounts) + 4
    centre = (left + right) / 2
    footer = _footer(figure, 2 * min(centre, width - centre))
    drawing = Drawing(width, _TOP + _HEIGHT + 8 + 15 * len(footer))
    for phase, top, bottom in zip(figure.phases, edges, edges[1:], strict=False):
        drawing.box((left, top), (right, bottom), _FILLS[phase])
        if bottom - top >= 12:
            name = phase.capitalize()
            drawing.labels.append(Label(centre, (top + bottom) / 2 + 4, name, size=13))
    _dimension(drawing, figure, volumes, left, -1)
    _dimension(drawing, figure, amounts, right, 1)
    drawing.labels += [
        Label(left - 8, 14, "Volume", "end", 13, bold=True),
        Label(right + 8, 14, figure.side.capitalize(), "start", 13, bold=True),
    ]
    for row, words in enumerate(footer):
        drawing.labels.append(Label(centre, _TOP + _HEIGHT + 19 + 15 * row, words, size=12))
    return drawing


def describe(figure: PhaseDiagram) -> str:
    scale = "to scale" if figure.shares else "not to scale"
    text = f"Phase diagram, {scale}, with {', '.join(figure.phases)} from top to bottom."
    volumes, amounts = _columns(figure, [0.0] * (len(figure.phases) + 1))
    for side, columns in (("Volumes", volumes), (_plural(figure.side), amounts)):
        slots = [slot for column in columns for slot, _, _ in column]
        values = [f"{s} = {figure.labels[s]}" if s in figure.labels else s for s in slots]
        text += f" {side}: {', '.join(values)}."
    return f"{figure.caption.rstrip('.')}. {text}" if figure.caption else text


def _plural(side: str) -> str:
    return "Masses" if side == "mass" else "Weights"


def _columns(figure: PhaseDiagram, edges: list[float]) -> tuple[list[list[Span]], ...]:
    """Each side's columns of dimension lines, from the block outwards."""
    amount = "M" if figure.side == "mass" else "W"
    bands = list(zip(map(_SUBSCRIPTS.__getitem__, figure.phases), edges, edges[1:], strict=False))
    volumes = [[(f"V{phase}", top, bottom) for phase, top, bottom in bands]]
    if len(bands) == 3:
        volumes.append([("Vv", edges[0], edges[2])])
    elif "Vv" in figure.labels and volumes[0][0][0] not in figure.labels:
        volumes[0][0] = ("Vv", edges[0], edges[1])  # With two phases, one fills the voids.
    volumes.append([("V", edges[0], edges[-1])])
    amounts = [(amount + phase, top, bottom) for phase, top, bottom in bands if phase != "a"]
    return volumes, [amounts, [(amount, edges[0], edges[-1])]]


def _value(figure: PhaseDiagram, slot: str) -> str:
    return f"\u00a0=\u00a0{figure.labels[slot]}" if slot in figure.labels else ""


def _column_width(figure: PhaseDiagram, column: list[Span]) -> float:
    if len(column) == 1 and column[0][0] in ("Vv", "V", "M", "W"):
        return 28  # Its label stands on end, to keep the figure narrow.
    widths = [text_width(slot + _value(figure, slot)) for slot, _, _ in column]
    has_blank = any(slot not in figure.labels for slot, _, _ in column)
    return 20 + max(*widths, 20 + _BLANK * has_blank)


def _dimension(
    drawing: Drawing, figure: PhaseDiagram, columns: list[list[Span]], edge: float, way: int
) -> None:
    """Draw one side's dimension lines and labels. `way` is -1 for the left and 1 for the right."""
    lines: list[list[Point]] = []
    guides: list[list[Point]] = []
    heads: list[list[Point]] = []
    anchor: Anchor = "end" if way < 0 else "start"
    start = edge
    for depth, column in enumerate(columns):
        x = start + way * (10 if depth == 0 else 4)
        middles = [(top + bottom) / 2 for _, top, bottom in column]
        for (slot, top, bottom), middle, y in zip(column, middles, _apart(middles), strict=True):
            lines.append([(x, top), (x, bottom)])
            guides += [[(x - 4, level), (x + 4, level)] for level in (top, bottom)]
            if bottom - top >= 15:
                heads += [_head(x, top, 1), _head(x, bottom, -1)]
            words, letter, index = _value(figure, slot), slot[0], slot[1:]
            if depth and words:
                length = text_width(slot + words) / 2
                y = min(max(y, 4 + length), drawing.height - length)
                beside = x + (-8 if way < 0 else 15)
                label = Label(beside, y, words, angle=-90, symbol=letter, subscript=index)
            else:
                beside = x + way * (4 if depth else 9)
                label = Label(beside, y + 4, words, anchor, symbol=letter, subscript=index)
                if not depth and abs(y - middle) > 2:
                    guides.append([(x, middle), (x + way * 8, y)])
            drawing.labels.append(label)
        start += way * _column_width(figure, column)
    drawing.lines(lines + guides, width=0.7)
    drawing.areas(heads, "#000")


def _head(x: float, tip: float, way: int) -> list[Point]:
    return [(x, tip), (x - 2.2, tip + way * 6), (x + 2.2, tip + way * 6)]


def _apart(wanted: list[float]) -> list[float]:
    """Label heights as near to those wanted as keeping a line apart allows."""
    heights: list[float] = []
    for height in wanted:
        heights.append(max(height, heights[-1] + _LINE if heights else _TOP + 3))
    limit: float = _TOP + _HEIGHT - 3
    for index in reversed(range(len(heights))):
        heights[index] = min(heights[index], limit)
        limit = heights[index] - _LINE
    return heights


def _footer(figure: PhaseDiagram, width: float) -> list[str]:
    caption = figure.caption.rstrip(".")
    if not figure.shares:
        caption = f"{caption} (not to scale)" if caption else "Not to scale"
    rows: list[str] = []
    for word in caption.split(" ") if caption else []:
        if rows and text_width(f"{rows[-1]} {word}", 12) < width:
            rows[-1] += f" {word}"
        else:
            rows.append(word)
    return rows
