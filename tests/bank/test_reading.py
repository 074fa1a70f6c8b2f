import json
from decimal import Decimal

import jsonschema
import pytest
import yaml

from soilquiz import load_bank
from soilquiz.bank.loading import shipped_banks
from soilquiz.core.files import shipped


def first(exam):
    return exam.variants[0].problems[0]


def test_scalars_stay_as_written(exam_of):
    exam = exam_of("""
        title: no
        questions:
          - {id: 0123, vary: {Gs: 2.70, e: [0.650, 0.650]}, given: [Gs, e], ask: gamma_d}
    """)
    assert (exam.title, exam.questions[0].id) == ("no", "0123")
    assert [given.value for given in first(exam).givens] == ["2.70", "0.650", "9.81"]


def test_a_statement_is_written_from_the_givens(exam_of):
    exam = exam_of("""
        questions:
          - {id: q, soil: clay, vary: {e: 0.9, na: 5 %}, given: [e, na], ask: S}
    """)
    assert (
        first(exam).text == "For a sample of clay, the void ratio $e$ is 0.9 and "
        "the percentage of air voids $n_a = V_a/V$ is 5\u00a0%."
    )


def test_a_value_inside_maths_is_typeset(exam_of):
    exam = exam_of("""
        questions:
          - id: q
            vary: {w: 20 %, gamma: 18 kN/m3}
            given: [w, gamma]
            text: $w = {{ w }}$, $\\gamma = {{ gamma }}${% if w.value > 10 %}, wet{% endif %}
            ask: gamma_d
    """)
    assert first(exam).text == r"$w = 20\,\%$, $\gamma = 18\,\mathrm{kN/m^{3}}$, wet"


def test_the_outer_bank_sets_notation_water_and_tolerance(exam_of):
    exam = exam_of("""
        gamma_w: 10 kN/m3
        tolerance: 3 %
        credit: {mistake: 25 %}
        notation: {S: {symbol: S_r, name: saturation ratio}, w: m}
        questions:
          - {include: phase-relations, ids: from-void-ratio}
          - {include: other-units, ids: saturated-pcf}
    """)
    metric, us = exam.variants[0].problems
    item = metric.items[0]
    assert item.prompt == "Find the saturation ratio $S_r$."
    assert item.steps[0].formula == r"\frac{m\,G_s}{e}"
    assert float(item.high / item.low) == pytest.approx(1.03 / 0.97)
    assert (metric.givens[-1].value, us.givens[-1].value) == ("10", "62.4")
    assert exam.questions[0].parts[0].credit.mistake == Decimal("0.25")


def test_includes_by_tag_and_by_relative_path(bank_file):
    bank_file("questions: [{include: earthworks, tags: [topic:borrow, units:us]}]", "inner.yaml")
    bank = load_bank(bank_file("questions: [{include: inner.yaml}]"))
    assert [question.id for question in bank.questions] == ["truck-loads"]


def test_anchors_and_merges(bank_file):
    path = bank_file("""
        questions:
          - &first {id: a, soil: sand, given: [e, w, Gs], ask: S}
          - {<<: *first, id: b, soil: clay}
    """)
    assert [(q.id, q.soil) for q in load_bank(path).questions] == [("a", "sand"), ("b", "clay")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    source = shipped_banks()["laboratory"]
    (tmp_path / "b.yaml").write_text(source.read_text("utf-8"), encoding, newline="\r\n")
    assert load_bank(tmp_path / "b.yaml").digest == load_bank(source).digest


def test_the_editor_schema_accepts_our_banks_and_rejects_a_typo(run):
    validator = jsonschema.Draft202012Validator(json.loads(run("schema").stdout))
    for path in [*shipped_banks().values(), shipped("templates") / "starter-bank.yaml"]:
        validator.validate(yaml.safe_load(path.read_text("utf-8")))
    assert not validator.is_valid({"questions": [{"id": "q", "ask": "e", "vray": {}}]})
