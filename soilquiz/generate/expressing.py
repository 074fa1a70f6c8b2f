"""Formula parts, and the formula sheet."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from soilquiz.bank.model import FormulaPart, Question, stated_limits
from soilquiz.core.errors import listed
from soilquiz.core.expression import Expression, Name, names_in
from soilquiz.core.typeset import TEX, TEX_INLINE, typeset
from soilquiz.exam.model import Formula, Item, Step, Symbol
from soilquiz.quantities.quantity import CONSTANTS
from soilquiz.soil.quantities import QUANTITIES
from soilquiz.soil.textbook import PHASE_DIAGRAM, sides, with_twin
from soilquiz.solver.derivation import derive

_SHEET = {
    "Water content": "w = Ww/Ws",
    "Void ratio": "e = Vv/Vs",
    "Porosity": "n = e/(1 + e)",
    "Degree of saturation": "S = Vw/Vv",
    "Saturation and water content": "S*e = w*Gs",
    "Air voids": "na = n*(1 - S)",
    "Specific gravity": "Gs = Ws/(Vs*gamma_w)",
    "Bulk": "gamma = (Gs + S*e)*gamma_w/(1 + e)",
    "Dry, from bulk": "gamma_d = gamma/(1 + w)",
    "Dry": "gamma_d = Gs*gamma_w/(1 + e)",
    "Saturated": "gamma_sat = (Gs + e)*gamma_w/(1 + e)",
    "Submerged": "gamma_sub = gamma_sat - gamma_w",
    "Relative density": "Dr = (e_max - e)/(e_max - e_min)",
}
_UNIT_SOLIDS = "Vs", [
    "Vs = 1", "Vv = e", "V = 1 + e", "Vw = w*Gs", "Ws = Gs*gamma_w", "W = (Gs + S*e)*gamma_w",
]  # fmt: skip
_UNIT_VOLUME = "V", [
    "V = 1", "Vv = n", "Vs = 1 - n", "Vw = n*S", "Va = n - n*S", "Ws = Gs*gamma_w*(1 - n)",
]  # fmt: skip


class Expressed(NamedTuple):
    item: Item
    symbols: list[Symbol]


def express(question: Question, part: FormulaPart) -> Expressed:
    quantities = question.quantities
    stated = stated_limits(question.givens, question.sample)
    rules, formula = derive(question.sampler.model, quantities, part.quantity, part.symbols, stated)
    names = list(dict.fromkeys([*part.symbols, *names_in(formula)]))

    def tex(tree: Expression, inline: bool = False) -> str:
        return typeset(tree, TEX_INLINE if inline else TEX, lambda name: quantities[name].symbol)

    steps = _from_the_diagram(part, tex) if len(rules) == 1 else []
    for rule in rules:
        title = quantities[rule.target].title.capitalize()
        if rule.source:
            title += f", from ${tex(rule.source[0], True)} = {tex(rule.source[1], True)}$"
        algebra = [f"{tex(left)} = {tex(right)}" for left, right in rule.algebra]
        title += f" ({rule.remark})" if rule.remark else ""
        steps.append(
            Step(title, quantities[rule.target].symbol, tex(rule.formula), algebra=algebra)
        )
    target = quantities[part.quantity]
    if not rules or formula != rules[-1].formula:
        steps.append(Step("Substituting and simplifying", target.symbol, tex(formula)))
    allowed = listed(f"${quantities[name].symbol}$" for name in names)
    prompt = f"Express the {target.title} ${target.symbol}$ in terms of {allowed}."
    symbols = [Symbol(n, quantities[n].symbol, _spellings(n, quantities[n].symbol)) for n in names]
    return Expressed(Item(part.id, prompt, typeset(formula), steps=steps), symbols)


def _from_the_diagram(part: FormulaPart, tex: Callable[[Expression], str]) -> list[Step]:
    """The amounts on a diagram of unit size, and the definition that combines them."""
    basis, amounts = _UNIT_VOLUME if "n" in part.symbols else _UNIT_SOLIDS
    rows = [sides(version) for text in amounts for version in with_twin(text)]
    for text in (version for row, *_ in PHASE_DIAGRAM for version in with_twin(row)):
        target, definition = sides(text)
        needed = [Name(name) for name in names_in(definition) if name not in CONSTANTS]
        shown = [(left, right) for left, right in rows if left in needed]
        if target == Name(part.quantity) and {left for left, _ in shown} == set(needed):
            lines = [f"{tex(left)} = {tex(right)}" for left, right in shown]
            title = f"On the phase diagram for ${tex(Name(basis))} = 1$, and by definition"
            return [Step(title, tex(target), tex(definition), algebra=lines)]
    return []


def _spellings(name: str, tex: str) -> list[str]:
    if tex == (QUANTITIES | CONSTANTS)[name].symbol:
        return []
    return [re.sub(r"\\(mathrm|text)|[\\{}\s,]", "", tex)]


def formula_sheet(questions: Sequence[Question]) -> list[Formula]:
    """The standard relations in the course's symbols, less any that a formula part asks for."""
    givens = [
        question.quantities[given.name] for question in questions for given in question.givens
    ]
    by_mass = any(q.dimension.mass for q in givens) and not any(q.dimension.force for q in givens)
    has_limits = any(question.sampler.model.has_limits for question in questions)
    asked = [
        {part.quantity, *part.symbols} - CONSTANTS.keys()
        for question in questions
        for part in question.parts
        if isinstance(part, FormulaPart)
    ]
    symbols = {q.base: q.symbol for q in QUANTITIES.values()}
    symbols |= {
        name: q.symbol
        for question in questions
        for name, q in question.quantities.items()
        if name in QUANTITIES | CONSTANTS
    }
    formulas = []
    for title, text in _SHEET.items():
        left, right = sides(with_twin(text)[-1 if by_mass else 0])
        names = {*names_in(left), *names_in(right)} - CONSTANTS.keys()
        if names not in asked and (has_limits or "Dr" not in names):
            tex = " = ".join(typeset(side, TEX, symbols.__getitem__) for side in (left, right))
            formulas.append(Formula(title, tex))
    return formulas
