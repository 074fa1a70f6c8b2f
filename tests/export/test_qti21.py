from collections import Counter
from decimal import Decimal as D
from itertools import combinations

import pytest
from pyslet.qtiv2 import expressions
from pyslet.qtiv2 import tests as qti_tests

from soilquiz.exam.model import Formula, Header
from tests.export import oracles
from tests.export.exams import choice, concepts, core_sample, every_kind, exam_of, number, question

RICH_TEXT = r"""# Heading

**Bold**, *slanted*, `code`, <b>tags</b> & $\mathbf{x} \le \sqrt[3]{\bar{y}} \, \text{kN}$.\
$$\gamma' = \left(\frac{G_s - 1}{1 + e}\right) \gamma_w^2$$

3. three
4. four

> quoted

| Only | headings |
|---|---|

---
"""


@pytest.mark.parametrize("uses_tolerance", [False, True])
def test_any_markdown_validates(export, shared, uses_tolerance):
    exam = exam_of(
        core_sample(),
        concepts(),
        question("9.rich", number("x", "1", "1", "1"), text=RICH_TEXT),
        header=Header("CE 1 <&>", instructions=RICH_TEXT),
        formulas=[Formula("Porosity", r"n = \frac{e}{1 + e}")],
        formula_sheet=True,
    )
    files = oracles.unzipped(export(exam, "qti21", uses_tolerance=uses_tolerance).path)
    oracles.check_qti21(files, shared)
    assert "<b>tags</b> &" in "".join(oracles.without_namespaces(files["test.xml"]).itertext())


@pytest.mark.parametrize("uses_tolerance", [False, True])
def test_numbers_score_as_grade_scores_them(export, uses_tolerance):
    exam = every_kind()
    files = oracles.unzipped(export(exam, "qti21", uses_tolerance=uses_tolerance).path)
    item = oracles.qti_items(files)["core C2CCC"]
    for equal in item.find_children_depth_first(expressions.Equal):
        equal.tolerance = equal.tolerance.split()  # pyslet forgets to.
    core, problem = core_sample()
    scores = set()
    for position, part in enumerate(core.parts):
        for typed in oracles.probes(part, problem.items[position]):
            mark = oracles.graded(exam, core, problem, position, typed)
            outcomes = oracles.pyslet_outcomes(item, {position: typed})
            assert outcomes["SCORE"].value == mark.points
            assert bool(outcomes[f"FEEDBACK_{position + 1}"]) == (mark.verdict == "mistake")
            scores.add(mark.points)
    assert scores == set(map(D, ["0", "0.25", "0.375", "0.5", "1", "1.5"]))


def test_parts_add_up_and_blanks_score_nothing(export):
    item = oracles.qti_items(oracles.unzipped(export(every_kind(), "qti21").path))["core C2CCC"]
    right = {0: D("12.1"), 1: D("0.715"), 2: D("0.000109")}
    assert oracles.pyslet_outcomes(item, right)["SCORE"].value == 3
    assert oracles.pyslet_outcomes(item, {})["SCORE"].value == 0


def test_every_pick_scores_as_grade_scores_it(export):
    exam = every_kind()
    item = oracles.qti_items(oracles.unzipped(export(exam, "qti21").path))["concepts C2CCC"]
    picks = [(0, letter) for letter in "ABC"]
    picks += [(1, list(ticks)) for size in (1, 2, 3, 4) for ticks in combinations("ABCD", size)]
    for position, pick in picks:
        expected = oracles.graded(exam, *concepts(), position, pick).points
        assert oracles.pyslet_outcomes(item, {position: pick})["SCORE"].value == expected, pick


def test_the_test_draws_one_variant_of_each_question_and_two_of_a_pool(export, shared):
    pooled = [question(name, choice("c", "xy", [0]), pool="extra") for name in "abc"]
    exam = exam_of(core_sample(), *pooled, variants=3, pools={"extra": 2})
    files = oracles.unzipped(export(exam, "qti21").path)
    oracles.check_qti21(files, shared)
    titles = {item.identifier: title for title, item in oracles.qti_items(files).items()}
    test = oracles.read_qti(files["test.xml"])
    seen = Counter()
    for _ in range(400):
        drawn = [titles[name] for name in qti_tests.TestForm(test) if name in titles]
        questions = [title.split()[0] for title in drawn]
        assert questions[0] == "core"
        assert len(questions) == len(set(questions)) == 3
        seen.update(drawn)
    assert len(seen) == 12
    most = oracles.without_namespaces(files["test.xml"]).find("*[@identifier='MAXSCORE']")
    assert most.findtext(".//value") == "5"
