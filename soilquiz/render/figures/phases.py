"""The phase diagram: volumes on the left, masses or weights on the right."""

from itertools import accumulate
from typing import NamedTuple

from soilquiz.core.messages import message, say
from soilquiz.core.words import capitalised
from soilquiz.exam.model import PhaseDiagram
from soilquiz.render.figures.drawing import Anchor, Drawing, Label, Point, text_width, wrapped
from soilquiz.render.text.linear import to_linear
from soilquiz.render.text.tex import NOTHING, read_tex

_TOP, _HEIGHT = 26, 156
_LINE = 17
"""The least distance between two labels."""
_BLANK = 46
"""Room to write a value beside a bare symbol."""


class _Phase(NamedTuple):
    name: str
    subscript: str
    fill: str
    schematic_size: float


_PHASES = {
    "air": _Phase(message("air"), "a", "#fff", 2.5),
    "water": _Phase(message("water"), "w", "#e8e8e8", 3.0),
    "solids": _Phase(message("solids"), "s", "#bdbdbd", 4.5),
}

Span = tuple[str, float, float]
"""A slot such as Vw, with the top and the bottom of what it measures."""


def draw(figure: PhaseDiagram, narrow: bool = False) -> Drawing:
    """In a narrow one, values stand under their symbols."""
    phases = [_PHASES[phase] for phase in figure.phases]
    sizes = [max(float(share), 0) for share in figure.shares]
    if len(sizes) != len(phases) or not sum(sizes):
        sizes = [phase.schematic_size for phase in phases]
    edges = [_TOP + _HEIGHT * depth / sum(sizes) for depth in accumulate([0, *sizes])]
    volumes, amounts = _columns(figure, edges)
    left = 4 + sum(_column_width(figure, column, narrow) for column in volumes)
    right = left + (52 if narrow else 76)
    width = right + sum(_column_width(figure, column, narrow) for column in amounts) + 4
    centre = (left + right) / 2
    footer = wrapped(_footer(figure), 2 * min(centre, width - centre), 12)
    drawing = Drawing(width, _TOP + _HEIGHT + 8 + 15 * len(footer))
    for phase, top, bottom in zip(phases, edges, edges[1:], strict=False):
        drawing.box((left, top), (right, bottom), phase.fill)
        if bottom - top >= 12:
            name = capitalised(say(phase.name))
            drawing.labels.append(Label(centre, (top + bottom) / 2 + 4, name, size=13))
    _dimension(drawing, figure, volumes, left, -1, narrow)
    _dimension(drawing, figure, amounts, right, 1, narrow)
    amount = say("Mass") if figure.side == "mass" else say("Weight")
    drawing.labels += [
        Label(left - 8, 14, say("Volume"), "end", 13, bold=True),
        Label(right + 8, 14, amount, "start", 13, bold=True),
    ]
    for row, words in enumerate(footer):
        drawing.labels.append(Label(centre, _TOP + _HEIGHT + 19 + 15 * row, words, size=12))
    return drawing


def describe(figure: PhaseDiagram) -> str:
    def values(columns: list[list[Span]]) -> str:
        slots = [slot for column in columns for slot, _, _ in column]
        said = ["".join(_symbol(figure, slot)) + _value(figure, slot, " ") for slot in slots]
        return ", ".join(said)

    phases = ", ".join(say(_PHASES[phase].name) for phase in figure.phases)
    volumes, amounts = map(values, _columns(figure, [0.0] * (len(figure.phases) + 1)))
    sentences = [
        f"{figure.caption.rstrip('.')}." if figure.caption else "",
        say("Phase diagram, to scale, with {phases} from top to bottom.", phases=phases)
        if figure.shares
        else say("Phase diagram, not to scale, with {phases} from top to bottom.", phases=phases),
        say("Volumes: {values}.", values=volumes),
        say("Masses: {values}.", values=amounts)
        if figure.side == "mass"
        else say("Weights: {values}.", values=amounts),
    ]
    return " ".join(filter(None, sentences))


def _columns(figure: PhaseDiagram, edges: list[float]) -> tuple[list[list[Span]], ...]:
    """Each side's columns of dimension lines, from the block outwards."""
    amount = "M" if figure.side == "mass" else "W"
    subscripts = [_PHASES[phase].subscript for phase in figure.phases]
    bands = list(zip(subscripts, edges, edges[1:], strict=False))
    volumes = [[(f"V{phase}", top, bottom) for phase, top, bottom in bands]]
    if len(bands) == 3:
        volumes.append([("Vv", edges[0], edges[2])])
    elif "Vv" in figure.labels and volumes[0][0][0] not in figure.labels:
        volumes[0][0] = ("Vv", edges[0], edges[1])  # With two phases, one fills the voids.
    volumes.append([("V", edges[0], edges[-1])])
    amounts = [(amount + phase, top, bottom) for phase, top, bottom in bands if phase != "a"]
    return volumes, [amounts, [(amount, edges[0], edges[-1])]]


def _symbol(figure: PhaseDiagram, slot: str) -> tuple[str, str]:
    """With its subscript apart."""
    if slot not in figure.symbols:
        return slot[0], slot[1:]
    tree = read_tex(figure.symbols[slot])
    has_subscript = tree.kind == "scripts" and tree.children[2] == NOTHING
    symbol, subscript = tree.children[:2] if has_subscript else (tree, NOTHING)
    return to_linear(symbol, tags=False), to_linear(subscript, tags=False)


def _value(figure: PhaseDiagram, slot: str, space: str = "\u00a0") -> str:
    return f"{space}={space}{figure.labels[slot]}" if slot in figure.labels else ""


def _length(figure: PhaseDiagram, slot: str) -> float:
    return text_width("".join(_symbol(figure, slot)) + _value(figure, slot))


def _column_width(figure: PhaseDiagram, column: list[Span], narrow: bool) -> float:
    slots = [slot for slot, _, _ in column]
    if len(slots) == 1 and slots[0] in ("Vv", "V", "M", "W"):
        # Its value stands on end, to keep the figure narrow.
        return 28 if slots[0] in figure.labels else max(28, 8 + _length(figure, slots[0]))
    if narrow:
        return 18 + max(_BLANK, *(text_width(figure.labels.get(slot, ""), 12) for slot in slots))
    has_blank = any(slot not in figure.labels for slot in slots)
    return 20 + max(20 + _BLANK * has_blank, *(_length(figure, slot) for slot in slots))


def _dimension(
    drawing: Drawing,
    figure: PhaseDiagram,
    columns: list[list[Span]],
    edge: float,
    way: int,
    narrow: bool,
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
        heights = _apart(middles, 2 if narrow else 1)
        for (slot, top, bottom), middle, y in zip(column, middles, heights, strict=True):
            lines.append([(x, top), (x, bottom)])
            guides += [[(x - 4, level), (x + 4, level)] for level in (top, bottom)]
            if bottom - top >= 15:
                heads += [_head(x, top, 1), _head(x, bottom, -1)]
            words, (letter, index) = _value(figure, slot), _symbol(figure, slot)
            if depth and words:
                length = _length(figure, slot) / 2
                y = min(max(y, 4 + length), drawing.height - length)
                beside = x + (-8 if way < 0 else 15)
                label = Label(beside, y, words, angle=-90, symbol=letter, subscript=index)
            else:
                beside = x + way * (4 if depth else 9)
                label = Label(beside, y + 4, words, anchor, symbol=letter, subscript=index)
                if narrow and words:
                    drawing.labels.append(Label(beside, y + 13, figure.labels[slot], anchor, 12))
                    label = label._replace(y=y - 2, words="\u00a0=")
                if not depth and abs(y - middle) > 2:
                    guides.append([(x, middle), (x + way * 8, y)])
            drawing.labels.append(label)
        start += way * _column_width(figure, column, narrow)
    drawing.lines(lines + guides, width=0.7)
    drawing.areas(heads, "#000")


def _head(x: float, tip: float, way: int) -> list[Point]:
    return [(x, tip), (x - 2.2, tip + way * 6), (x + 2.2, tip + way * 6)]


def _apart(wanted: list[float], rows: int) -> list[float]:
    """Heights as near to those wanted as labels of so many rows allow."""
    gap, margin = _LINE * rows, 3 + _LINE * (rows - 1) / 2
    heights: list[float] = []
    for height in wanted:
        heights.append(max(height, heights[-1] + gap if heights else _TOP + margin))
    limit = _TOP + _HEIGHT - margin
    for index in reversed(range(len(heights))):
        heights[index] = min(heights[index], limit)
        limit = heights[index] - gap
    return heights


def _footer(figure: PhaseDiagram) -> str:
    caption = figure.caption.rstrip(".")
    if figure.shares:
        return caption
    return say("{caption} (not to scale)", caption=caption) if caption else say("Not to scale")
