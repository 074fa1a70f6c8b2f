"""Particle size fractions on a logarithmic scale, one bar for each system."""

from decimal import Decimal
from math import log10

from soilquiz.core.rounding import trimmed
from soilquiz.exam.model import SizeScale
from soilquiz.quantities.bands import SIZE_SYSTEMS, band_range
from soilquiz.render.figures.drawing import Drawing, Label, Point

_LEFT, _WIDTH = 78, 430
_BAR, _ROW = 22, 44
_FINEST, _COARSEST = -3.7, 2.8
"""Powers of ten, in millimetres."""
_FILLS = {"clay": "#c9c9c9", "fines": "#d2d2d2", "silt": "#dcdcdc", "sand": "#ededed"}


def _x(size: Decimal | float) -> float:
    power = min(max(log10(size), _FINEST), _COARSEST) if size > 0 else _FINEST
    return _LEFT + _WIDTH * (power - _FINEST) / (_COARSEST - _FINEST)


def draw(figure: SizeScale) -> Drawing:
    first = 6 if figure.size is None else 30
    axis = first + _ROW * len(figure.systems) + 6
    drawing = Drawing(_LEFT + _WIDTH + 6, axis + 42)
    for row, system in enumerate(figure.systems):
        top = first + _ROW * row
        drawing.labels.append(Label(_LEFT - 7, top + 15, system, "end", 13, bold=True))
        for band in SIZE_SYSTEMS[system]:
            left = _x(band.low) if band.low else _LEFT
            right = _x(band.high) if band.high else _LEFT + _WIDTH
            drawing.box((left, top), (right, top + _BAR), _FILLS.get(band.name, "#fff"))
            drawing.labels.append(Label((left + right) / 2, top + 15, band.name, size=13))
            if band.high:
                drawing.labels.append(Label(right, top + _BAR + 13, str(band.high), size=12))
    _axis(drawing, axis)
    if figure.size is not None:
        x = _x(figure.size)
        # A pointer above each bar: a line through them would strike out their words.
        tops = [first + _ROW * row for row in range(len(figure.systems))]
        drawing.areas([[(x, y), (x - 4, y - 7), (x + 4, y - 7)] for y in [*tops, axis]], "#000")
        centre = min(x, _LEFT + _WIDTH - 26)
        drawing.labels.append(Label(centre, 17, f"{trimmed(figure.size)}\u00a0mm", bold=True))
    return drawing


def _axis(drawing: Drawing, y: float) -> None:
    lines: list[list[Point]] = [[(_LEFT, y), (_LEFT + _WIDTH, y)]]
    for power in range(-4, 3):
        for multiple in range(1, 10):
            size = Decimal(multiple).scaleb(power)
            if _FINEST < log10(size) < _COARSEST:
                lines.append([(_x(size), y), (_x(size), y + (7 if multiple == 1 else 3))])
                if multiple == 1:
                    drawing.labels.append(Label(_x(size), y + 19, trimmed(size), size=12))
    drawing.lines(lines, width=0.8)
    drawing.labels.append(Label(_LEFT + _WIDTH / 2, y + 36, "Particle size, mm", size=13))


def describe(figure: SizeScale) -> str:
    text = "Particle size scale."
    for system in figure.systems:
        bands = [f"{band.name} {band_range(band, 'mm')}" for band in SIZE_SYSTEMS[system]]
        text += f" {system}: {', '.join(bands)}."
    return text if figure.size is None else f"{text} {trimmed(figure.size)}\u00a0mm is marked."
