import re
from decimal import Decimal as D
from itertools import combinations

import pytest

from soilquiz.exam.model import Axis, Chart, Note, Trace
from soilquiz.render.figures.chart import describe, draw
from soilquiz.render.figures.drawing import text_width

LOG, LINEAR = Axis("Size", D("0.001"), D(100)), Axis("Passing", D(0), D(100), D(10))


def test_a_point_stands_where_the_numbers_on_the_axes_say():
    drawing = draw(Chart("", LOG, LINEAR, [Trace([(D("3.1623"), D(35))], "dots")]))
    across = {label.words: label.x for label in drawing.labels if label.anchor == "middle"}
    up = {label.words: label.y - 4 for label in drawing.labels if label.anchor == "end"}
    x, y = map(float, re.search(r'cx="(.*?)" cy="(.*?)"', drawing.svg()).groups())
    assert x == pytest.approx((across["1"] + across["10"]) / 2, abs=0.1)
    assert y == pytest.approx((up["30"] + up["40"]) / 2, abs=0.1)


def test_a_line_is_cut_at_the_frame():
    line = Trace([(D(-50), D(0)), (D(150), D(100)), (D(300), D(100))])
    drawing = draw(Chart("", LINEAR, LINEAR, [line]))
    assert re.search(r'd="(.*?)"', drawing.shapes[-1])[1] == "M58.0 275.0L684.0 109.0"


@pytest.mark.parametrize("narrow", [False, True])
@pytest.mark.parametrize(
    "x", [LOG, LINEAR, Axis("N", D(10), D(50)), Axis("w", D("1.55"), D("1.95"), D("0.02"))]
)
def test_the_numbers_on_an_axis_never_touch(x, narrow):
    drawing = draw(Chart("", x, LINEAR), narrow)
    row = [label for label in drawing.labels if label.size == 12 and label.anchor == "middle"]
    assert len(row) >= 4
    for a, b in combinations(row, 2):
        assert abs(a.x - b.x) > (text_width(a.words, 12) + text_width(b.words, 12)) / 2


def test_the_description_lists_the_points_and_text_stays_text():
    dots, label = Trace([(D("0.425"), D(48))], "dots"), Note("<b>", (D(1), D(1)))
    chart = Chart("Curve", LOG, LINEAR, [dots], [label])
    assert "from 0.001 to 100 on a logarithmic scale" in describe(chart)
    assert "(0.425; 48)" in describe(chart)
    assert "<b>" not in draw(chart).svg(describe(chart))
