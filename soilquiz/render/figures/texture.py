"""The USDA texture triangle."""

from soilquiz.core.rounding import trimmed
from soilquiz.exam.model import TextureTriangle
from soilquiz.quantities.bands import TEXTURE_FRACTIONS
from soilquiz.render.figures.drawing import Drawing, Label, Point, text_width

_SIDE, _LEFT, _BASE = 420, 26, 378
_RISE = _SIDE * 3**0.5 / 2

Corner = tuple[float, float]
"""Percentages of sand and clay."""

OUTLINES: dict[str, list[Corner]] = {
    "sand": [(100, 0), (90, 10), (85, 0)],
    "loamy sand": [(85, 0), (90, 10), (85, 15), (70, 0)],
    "sandy loam": [(70, 0), (85, 15), (80, 20), (52, 20), (52, 7), (43, 7), (50, 0)],
    "loam": [(43, 7), (52, 7), (52, 20), (45, 27), (23, 27)],
    "silt loam": [(50, 0), (23, 27), (0, 27), (0, 12), (8, 12), (20, 0)],
    "silt": [(20, 0), (8, 12), (0, 12), (0, 0)],
    "sandy clay loam": [(80, 20), (65, 35), (45, 35), (45, 27), (52, 20)],
    "clay loam": [(45, 27), (45, 40), (20, 40), (20, 27)],
    "silty clay loam": [(20, 27), (20, 40), (0, 40), (0, 27)],
    "sandy clay": [(65, 35), (45, 55), (45, 35)],
    "silty clay": [(20, 40), (0, 60), (0, 40)],
    "clay": [(45, 40), (45, 55), (0, 100), (0, 60), (20, 40)],
}
_NAMES: dict[str, Corner] = {
    "sand": (92.2, 2.2),
    "loamy\nsand": (81.4, 4.2),
    "sandy loam": (63, 12),
    "loam": (41, 17),
    "silt loam": (21, 15),
    "silt": (7, 5),
    "sandy clay\nloam": (60, 27),
    "clay loam": (32.5, 33.5),
    "silty clay\nloam": (10, 33.5),
    "sandy\nclay": (51.7, 40.5),
    "silty\nclay": (6.7, 46),
    "clay": (19, 62),
}


def _at(sand: float, clay: float) -> Point:
    return _LEFT + _SIDE * (100 - sand - clay / 2) / 100, _BASE - _RISE * clay / 100


def _beside(point: Point, right: float, down: float) -> Point:
    return point[0] + right, point[1] + down


def draw(figure: TextureTriangle) -> Drawing:
    drawing = Drawing(_SIDE + 2 * _LEFT + 6, _BASE + 48)
    grid: list[list[Point]] = []
    ticks: list[list[Point]] = []
    for share in range(10, 101, 10):
        clay, silt, sand = _at(100 - share, share), _at(0, 100 - share), _at(share, 0)
        grid += [
            [clay, _at(0, share)],
            [silt, _at(100 - share, 0)],
            [sand, _at(share, 100 - share)],
        ]
        # Each tick and its number run on from the grid line that they belong to.
        ticks += [[clay, _beside(clay, -6, 0)], [silt, _beside(silt, 3, -5.2)]]
        ticks.append([sand, _beside(sand, 3, 5.2)])
        drawing.labels += [
            Label(*_beside(clay, -8, 4), str(share), "end", 12),
            Label(*_beside(silt, 7.5, -5), str(share), "start", 12, angle=-60),
            Label(*_beside(sand, 0.5, 9), str(share), "start", 12, angle=60),
        ]
    drawing.lines(grid, "#c4c4c4", 0.6)
    drawing.lines(ticks, width=0.8)
    if figure.point:
        sand_share, _, clay_share = map(float, figure.point)
        _mark_lines(drawing, sand_share, clay_share)
    _name_classes(drawing)
    drawing.lines([[_at(*c) for c in [*cs, cs[0]]] for cs in OUTLINES.values()], width=1.2)
    drawing.labels += [
        Label(*_beside(_at(50, 50), -36, -18), "Clay, %", bold=True, angle=-60),
        Label(*_beside(_at(0, 50), 32, -20), "Silt, %", bold=True, angle=60),
        Label(*_beside(_at(50, 0), 0, 42), "Sand, %", bold=True),
    ]
    if figure.point:
        drawing.dot(_at(sand_share, clay_share), 4)
        for row, words in enumerate(_shares(figure)):
            drawing.labels.append(Label(_LEFT, 30 + 17 * row, words, "start"))
    return drawing


def _name_classes(drawing: Drawing) -> None:
    """Each name on a white patch, so that no line strikes through it."""
    patches: list[list[Point]] = []
    for name, centre in _NAMES.items():
        rows = name.split("\n")
        size = 10 if name in ("sand", "loamy\nsand") else 12
        for index, row in enumerate(rows):
            x, y = _beside(_at(*centre), 0, (size - 1) * (index - (len(rows) - 1) / 2))
            across, up = text_width(row, size) * 0.48, size / 2
            corners = [(-across, -up), (across, -up), (across, up), (-across, up)]
            patches.append([_beside((x, y), *corner) for corner in corners])
            drawing.labels.append(Label(x, y + 3.5, row, size=size))
    drawing.areas(patches, "#fff")


def _mark_lines(drawing: Drawing, sand: float, clay: float) -> None:
    point = _at(sand, clay)
    scales = [_at(sand, 0), _at(100 - clay, clay), _at(0, sand + clay)]
    drawing.lines([[start, point] for start in scales], width=1.8, dashes="5 3")


def _shares(figure: TextureTriangle) -> list[str]:
    named = zip(TEXTURE_FRACTIONS, figure.point or (), strict=False)
    return [f"{name} {trimmed(share)}\u00a0%" for name, share in named]


def describe(figure: TextureTriangle) -> str:
    text = "USDA texture triangle: twelve classes by the percentages of sand, silt and clay."
    if figure.point:
        text += f" Three lines meet at the point with {', '.join(_shares(figure))}."
    return text
