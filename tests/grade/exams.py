"""Exams made here from plain formulas, so that no test of marking depends on the generator."""

from decimal import Decimal as D
from random import Random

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
    Problem,
    Question,
    Route,
    Step,
    Student,
    Symbol,
    Variant,
    Working,
)

CREDIT = Credit(mistake=D(0), follow_through=D(1), wrong_unit=D("0.5"))
MISTAKES = {
    "total-mass": Explanation("Water content on the total mass", "Divide by the dry mass."),
    "n-for-e": Explanation("Porosity for void ratio", "Divide by the volume of solids."),
}
GRAVITY = D("9.81")


def four(value):
    return D(f"{value:.4g}")


def number_item(part, key, mistakes=None):
    key = D(key)
    slips = [
        Mistake(id_, four(at * 0.995), four(at * 1.005)) for id_, at in (mistakes or {}).items()
    ]
    step = Step(f"Work out {part}", "x", r"\frac{a}{b}", "", f"{key:f}")
    reach = abs(key) / 100
    return Item(part, f"Find {part}.", f"{key:f}", key - reach, key + reach, slips, steps=[step])


def exam_of(questions, variants, **more):
    return Exam(
        1, "a1b2c3", "Quiz 1", "1", "0", Header(), questions, variants, mistakes=MISTAKES, **more
    )


def one_part(part, item):
    """The arguments of `mark_problem` but the last."""
    question = Question("q", [part], GRAVITY)
    problem = Problem("q", "A soil.", [item])
    return exam_of([question], [Variant(code_at(0), [problem])]), question, problem


def _number(id_, name, unit, *routes, points=1, most=None):
    scale = D("0.01") if unit == "%" else D(1)
    ways = [Route(uses, [(id_, formula)]) for uses, formula in routes]
    working = Working(id_, scale, D(0), most, routes=ways)
    return Part(id_, "number", D(points), CREDIT, name, unit=unit, working=working)


CORE = Question(
    "core",
    [
        _number("w", "water content", "%"),
        _number("e", "void ratio", ""),
        _number("n", "porosity", "%", (["e"], "e/(1 + e)"), most=D(100)),
        _number("S", "degree of saturation", "%", (["w", "e"], "w*Gs/e"), most=D(100)),
        _number("rho_d", "dry density", "g/cm3", (["e"], "Gs/(1 + e)")),
    ],
    GRAVITY,
    "A core sample",
)
SIZE = Question(
    "size", [Part("Vs", "number", D(2), CREDIT, "volume of solids", unit="m3")], GRAVITY
)
IDEAS = Question(
    "ideas",
    [
        Part("state", "choice", D(1), CREDIT),
        Part("bounded", "choice", D(1), CREDIT, multiple=True),
        Part(
            "gamma_d",
            "formula",
            D(1),
            CREDIT,
            symbols=[Symbol("Gs", "G_s"), Symbol("n", "n"), Symbol("gamma_w", r"\gamma_w")],
        ),
    ],
    GRAVITY,
)


def _problems(random):
    gs, volume = round(random.uniform(2.6, 2.8), 2), random.randint(400, 900)
    dry = round(volume * gs / (1 + random.uniform(0.5, 0.9)))
    mass = round(dry + (volume - dry / gs) * random.uniform(0.3, 0.8))
    e, w = volume * gs / dry - 1, (mass - dry) / dry
    core = [
        number_item("w", four(100 * w), {"total-mass": 100 * (mass - dry) / mass}),
        number_item("e", four(e), {"n-for-e": e / (1 + e)}),
        number_item("n", four(100 * e / (1 + e))),
        number_item("S", four(100 * w * gs / e)),
        number_item("rho_d", four(dry / volume)),
    ]
    text = f"A core has $M$ = {mass} g, $M_s$ = {dry} g, $V$ = {volume} cm³ and $G_s$ = {gs}."
    states = random.sample(["dry", "partly saturated; moist", "saturated, or nearly"], 3)
    right = next(index for index, state in enumerate(states) if state.startswith("partly"))
    ratios = [Option("$n$", True), Option("$e$"), Option("$S$", True), Option("$w$")]
    ideas = [
        Item(
            "state", "Which?", "ABC"[right], options=[Option(s, s == states[right]) for s in states]
        ),
        Item("bounded", "Which cannot pass 1?", "A,C", options=ratios),
        Item("gamma_d", "Express the dry unit weight.", "Gs*gamma_w*(1 - n)"),
    ]
    return [
        Problem("core", text, core, values={"Gs": D(str(gs))}),
        Problem("size", text, [number_item("Vs", four(dry / gs / 1e6))]),
        Problem("ideas", "Of a moist soil.", ideas),
    ]


def student(index):
    return Student(f"{index:05}", f"Zoë Müller-{index}", f"s{index}@example.edu")


def class_exam(count, rostered=False):
    """Ten points: five linked numbers, one very small number, two choices and a formula."""
    variants = [
        Variant(code_at(index * 97), _problems(Random(index)), student(index) if rostered else None)
        for index in range(count)
    ]
    return exam_of([CORE, SIZE, IDEAS], variants)


def keys(variant, exam=None):
    """The right answers, by column. With the exam, a written choice is spelt out."""
    written = {(q.id, p.id) for q in (exam.questions if exam else ()) for p in q.parts if p.written}
    return {
        f"{problem.question}.{item.part}": (
            next(option.text for option in item.options if option.right)
            if (problem.question, item.part) in written
            else item.answer
        )
        for problem in variant.problems
        for item in problem.items
    }
