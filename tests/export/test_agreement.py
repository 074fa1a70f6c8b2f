"""What the exporter and the marking of a download share."""

from collections import Counter
from decimal import Decimal as D

import pytest
import sympy

from soilquiz.exam.codes import code_at
from soilquiz.exam.formula_options import formula_choices
from soilquiz.exam.lms import canvas_unit, typed_answer
from tests.export.exams import choice, formula, number


@pytest.mark.parametrize(
    ("key", "low", "high", "unit", "label", "factor"),
    [
        ("0.715", "0.70", "0.72", "", "", 1),
        ("0", "0", "0", "%", "%", 1),
        ("0.1234", "0.1222", "0.1246", "m3", "m³", 1),
        ("0.0123", "0.0122", "0.0124", "m3", "cm³", 10**6),
        ("0.00095", "0.00094", "0.00096", "m3", "cm³", 10**6),
        ("0.12344", "0.12343", "0.12345", "kg", "g", 1000),
        ("-0.00412", "-0.0042", "-0.0041", "", "%", 100),
        ("0.005", "0.0049", "0.0051", "ft3", "in³", 1728),
        ("0.00412", "0.0041", "0.0042", "lb", "× 10⁻³ lb", 1000),
    ],
)
def test_canvas_unit(key, low, high, unit, label, factor):
    assert canvas_unit(*number("x", key, low, high, unit)) == (label, D(factor))


@pytest.mark.parametrize(
    "key",
    ["Gs*gamma_w*(1 - n)", "1 - n", "n", "n/(1 - n)", "(Gs - 1)*gamma_w/(1 + n)", "sqrt(n)*1e-3"],
)
def test_formula_choices_hold_the_key_and_no_two_equal(key):
    choices = formula_choices("C2CCC", formula(answer=key)[1])
    assert key in choices
    values = {sympy.simplify(sympy.sympify(text, rational=True)) for text in choices}
    assert len(values) == len(choices) == 4


def test_the_key_takes_each_place_about_as_often():
    _, item = formula()
    places = Counter(formula_choices(code_at(i), item).index(item.answer) for i in range(800))
    assert all(160 < places[place] < 240 for place in range(4))


@pytest.mark.parametrize(
    ("response", "typed"),
    [
        ("B. dry; or moist", "B"),
        ("A. w; C. see A. Casagrande", "A,C"),
        (r"A. wet\, B. and heavy,D. S", "A,D"),
        ("a, c", "a, c"),
        ("", ""),
    ],
)
def test_picked_options_become_letters(response, typed):
    assert typed_answer("C2CCC", *choice("c", "wxyz", [0]), response) == typed


def test_a_picked_formula_becomes_that_formula():
    part, item = formula()
    place = "ABCD"[formula_choices("D2CCX", item).index(item.answer)]
    assert typed_answer("D2CCX", part, item, rf"{place}. \(\gamma_d\)") == item.answer
    assert typed_answer("D2CCX", part, item, place.lower()) == item.answer
