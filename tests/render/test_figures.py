import io
import re
import struct
from decimal import Decimal as D
from fractions import Fraction
from itertools import combinations

import pytest
from lxml import etree
from pypdf import PdfReader

from soilquiz.exam.model import PhaseDiagram, SizeScale, TextureTriangle
from soilquiz.quantities.bands import SIZE_SYSTEMS
from soilquiz.render.figures import alt_text, to_pdf, to_png, to_svg
from soilquiz.render.figures.texture import OUTLINES
from soilquiz.topics.texture.classes import texture_class

THREE = ["air", "water", "solids"]
LABELS = dict.fromkeys(["Va", "Vw", "Vs", "Vv", "V"], "150000.5 m³")
LABELS |= dict.fromkeys(["Mw", "Ms", "M"], "268500000 kg")


def to_scale(*shares, phases=THREE):
    return PhaseDiagram(phases, "mass", LABELS, [D(share) for share in shares], "In the pit")


def shapes(figure, tag):
    return etree.fromstring(to_svg(figure)).findall(f"{{*}}{tag}")


def texts(figure):
    return ["".join(text.itertext()).replace("\u00a0", " ") for text in shapes(figure, "text")]


def corners(path):
    return [(float(x), float(y)) for x, y in re.findall(r"([\d.]+) ([\d.]+)", path.get("d"))]


def test_phases_are_as_tall_as_their_shares():
    boxes = [corners(path) for path in shapes(to_scale("0.1", "0.3", "0.6"), "path")[:3]]
    heights = [box[2][1] - box[0][1] for box in boxes]
    assert [h / sum(heights) for h in heights] == pytest.approx([0.1, 0.3, 0.6], abs=0.002)


def test_a_sheets_diagram_shows_its_givens_and_says_that_it_is_not_to_scale():
    figure = PhaseDiagram(THREE, "weight", {"W": "18 kN"})
    symbols = {"Va", "Vw", "Vs", "Vv", "V", "Ww", "Ws", "W = 18 kN"}
    words = {"Air", "Water", "Solids", "Volume", "Weight", "Not to scale"}
    assert set(texts(figure)) == symbols | words
    assert "W = 18 kN" in alt_text(figure)


@pytest.mark.parametrize(
    ("phases", "absent"), [(THREE[1:], {"Air", "Va"}), (THREE[::2], {"Water", "Vw", "Mw"})]
)
def test_two_phases(phases, absent):
    shown = set(texts(PhaseDiagram(phases, "mass")))
    assert not shown & absent
    assert {"Vs", "Ms", "V", "M"} <= shown


def test_a_label_stays_text():
    assert "V = <b>&" in texts(PhaseDiagram(THREE, "mass", {"V": "<b>&"}, caption='"<i>'))


def test_texture_outlines_enclose_their_classes():
    def encloses(outline, x, y):
        edges = zip(outline, [*outline[1:], outline[0]], strict=True)
        return (
            sum(
                (y1 > y) != (y2 > y) and x < x1 + (y - y1) * Fraction(x2 - x1, y2 - y1)
                for (x1, y1), (x2, y2) in edges
            )
            % 2
        )

    for whole_sand in range(100):
        for whole_clay in range(100 - whole_sand):
            sand, clay = whole_sand + Fraction(3, 11), whole_clay + Fraction(2, 7)
            found = [name for name, outline in OUTLINES.items() if encloses(outline, sand, clay)]
            assert found == [texture_class(sand, clay)]


def test_the_texture_point_lies_at_the_weighted_mean_of_the_corners():
    def dot(*shares):
        (circle,) = shapes(TextureTriangle(tuple(map(D, shares))), "circle")
        return complex(float(circle.get("cx")), float(circle.get("cy")))

    sand, silt, clay = dot(100, 0, 0), dot(0, 100, 0), dot(0, 0, 100)
    assert sand.real < clay.real < silt.real
    assert dot(55, 15, 30) == pytest.approx(0.55 * sand + 0.15 * silt + 0.3 * clay, abs=0.2)
    assert not shapes(TextureTriangle(), "circle")


def test_the_size_scale_names_its_limits():
    figure = SizeScale(["IS"], D("0.3"))
    assert {"IS", "0.002", "0.075", "4.75", "80", "silt", "0.3 mm"} <= set(texts(figure))
    assert "sand 0.075 to 4.75" in alt_text(figure)


def test_png_and_pdf():
    figure = to_scale("0.1", "0.3", "0.6")
    png = to_png(figure)
    width = int(etree.fromstring(to_svg(figure)).get("width"))
    assert png.startswith(b"\x89PNG")
    assert struct.unpack(">I", png[16:20])[0] == pytest.approx(1.5 * width, abs=1)
    assert png == to_png(figure)
    assert "268500000" in PdfReader(io.BytesIO(to_pdf(figure))).pages[0].extract_text()


@pytest.mark.parametrize(
    "figure",
    [
        to_scale("0", "0.01", "0.99"),
        to_scale("0.01", "0.95", "0.04"),
        to_scale("0.97", "0.01", "0.02"),
        to_scale("0.4", "0.005", "0.595"),
        to_scale("0.96", "0.04", phases=THREE[1:]),
        PhaseDiagram(THREE, "weight", caption="The embankment, after a long spell of compaction"),
        TextureTriangle((D(55), D(15), D(30))),
        SizeScale(list(SIZE_SYSTEMS), D(900)),
    ],
)
def test_labels_neither_collide_nor_leave_the_figure(browser, figure):
    page = browser.new_page()
    page.set_content(to_svg(figure))
    frame, *boxes = page.eval_on_selector_all(
        "svg, text",
        "all => all.map(e => ({...e.getBoundingClientRect().toJSON(), text: e.textContent,"
        " slanted: /60/.test(e.getAttribute('transform')?.split(' ')[0])}))",
    )
    page.close()
    for box in boxes:
        assert frame["left"] <= box["left"] and box["right"] <= frame["right"], box
        assert frame["top"] <= box["top"] and box["bottom"] <= frame["bottom"], box
    for a, b in combinations([box for box in boxes if not box["slanted"]], 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert across <= 0 or down <= 3, (a, b)  # A text's box has a margin above its letters.
