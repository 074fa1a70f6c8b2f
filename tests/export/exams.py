"""Small exams written out by hand, with every kind of part."""

from decimal import Decimal as D

from soilquiz.exam.codes import code_at
from soilquiz.exam.model import (
    Credit,
    Exam,
    Explanation,
    Header,
    Item,
    Mistake,
    Option,
    Part,
    PhaseDiagram,
    Problem,
    Question,
    Route,
    Step,
    Symbol,
    Variant,
    Working,
)

CREDIT = Credit(mistake=D("0.25"), follow_through=D(1), wrong_unit=D("0.5"))
MISTAKES = {"total": Explanation("Total mass", "Divide by the dry mass.")}
DIAGRAM = PhaseDiagram(["air", "water", "solids"], "mass")


def number(id_, answer, low, high, unit="", points="1", mistakes=(), prompt=None):
    part = Part(id_, "number", D(points), CREDIT, symbol=id_, unit=unit)
    step = Step(f"Work out {id_}", id_, r"\frac{a}{b}", "", answer)
    slips = [Mistake("total", D(least), D(most)) for least, most in mistakes]
    return part, Item(id_, prompt or f"Find {id_}.", answer, D(low), D(high), slips, steps=[step])


def choice(id_, texts, right, slip=None, multiple=False, points="1"):
    options = [Option(t, i in right, "total" if i == slip else "") for i, t in enumerate(texts)]
    answer = ",".join("ABCDEFGH"[i] for i in right)
    part = Part(id_, "choice", D(points), CREDIT, multiple=multiple)
    return part, Item(id_, "Which?", answer, options=options)


def formula(id_="gamma_d", answer="Gs*gamma_w*(1 - n)"):
    symbols = [Symbol("Gs", "G_s"), Symbol("gamma_w", r"\gamma_w"), Symbol("n", "n")]
    part = Part(id_, "formula", D(1), CREDIT, symbol=r"\gamma_d", symbols=symbols)
    return part, Item(id_, "Express the dry unit weight.", answer)


def question(id_, *parts, pool="", text="A sample of soil.", **problem):
    return (
        Question(id_, [part for part, _ in parts], D("9.81"), pool=pool, tags=["topic:phases"]),
        Problem(id_, text, [item for _, item in parts], **problem),
    )


def exam_of(*questions, variants=2, id_="a1b2c3", title="Quiz 1", **more):
    problems = [problem for _, problem in questions]
    return Exam(
        format=1,
        id=id_,
        title=title,
        seed="1",
        bank_digest="",
        header=more.pop("header", Header()),
        questions=[asked for asked, _ in questions],
        variants=[Variant(code_at(index), problems) for index in range(variants)],
        mistakes=more.pop("mistakes", MISTAKES),
        **more,
    )


def core_sample():
    """The key of e is off the centre of its interval, and a mistake overlaps that interval."""
    water = number("w", "12.1", "11.94", "12.18", "%", mistakes=[("10.65", "10.87")])
    voids = number("e", "0.715", "0.7078", "0.7222", points="1.5", mistakes=[("0.72", "0.74")])
    voids[0].working = Working("e", D(1), routes=[Route(["w"], [("e", "w*6")])])
    volume = number("Vw", "0.000109", "0.0001079", "0.0001101", "m3", points="0.5")
    text = "A core has $M$ = 1013 g.\n\n| Reading | Value |\n|:--|--:|\n| Dry mass | 904 g |"
    solved = PhaseDiagram(["air", "water", "solids"], "mass", {"Ms": "904 g"})
    return question(
        "core", water, voids, volume, text=text, figures=[DIAGRAM], key_figures=[solved]
    )


def concepts():
    return question(
        "concepts",
        choice("one", ["$e<1$", "dry; or moist", "$V_v/V_s$"], [2], slip=0),
        choice("many", ["w", "n", "e", "S"], [0, 2], slip=1, multiple=True),
        formula(),
    )


def every_kind(**options):
    return exam_of(core_sample(), concepts(), **options)
