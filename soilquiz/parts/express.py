"""`express`: one phase quantity as a formula in others."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from pydantic import Field

from soilquiz.bank.given_format import stated_limits
from soilquiz.bank.part import Occasion, Part, Scope
from soilquiz.bank.schema import OwnWording, PartSpec, Words, described
from soilquiz.bank.topic import Topic
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import SoilquizError
from soilquiz.core.expression import Expression, Name, names_in
from soilquiz.core.messages import say, say_all
from soilquiz.core.typeset import TEX, TEX_INLINE, typeset
from soilquiz.exam import model as exam
from soilquiz.quantities.quantity import CONSTANTS
from soilquiz.soil.names import unknown_name
from soilquiz.soil.quantities import QUANTITIES
from soilquiz.soil.textbook import PHASE_DIAGRAM, sides, with_twin
from soilquiz.solver.derivation import Derivation, derive, knowledge_of_symbols
from soilquiz.solver.knowledge import Knowledge

_UNIT_SOLIDS = "Vs", [
    "Vs = 1", "Vv = e", "V = 1 + e", "Vw = w*Gs", "Ws = Gs*gamma_w", "W = (Gs + S*e)*gamma_w",
]  # fmt: skip
_UNIT_VOLUME = "V", [
    "V = 1", "Vv = n", "Vs = 1 - n", "Vw = n*S", "Va = n - n*S", "Ws = Gs*gamma_w*(1 - n)",
]  # fmt: skip


class ExpressSpec(PartSpec):
    text: OwnWording = None
    express: str | None = described("A formula part: the quantity to express.")
    symbols: Words = Field([], alias="in", description="The symbols that the formula may use.")


class ExpressPart(Part):
    key = "express"

    @classmethod
    def keys(cls, topics: Sequence[Topic]) -> type[PartSpec]:
        return ExpressSpec

    @classmethod
    def mentions(cls, spec: ExpressSpec) -> Iterable[str]:
        return [spec.express or "", *spec.symbols]

    def __init__(self, spec: ExpressSpec, scope: Scope, place: Place, number: int) -> None:
        self._name = name = spec.express or ""
        self.read_common_keys(spec, scope, place, name, spec.text)
        self._model, self._quantities = scope.vocabulary.model, scope.vocabulary.quantities
        if self._model.states[0].name:
            raise SoilquizError(
                "a formula part cannot be in a question with states.",
                "Give it a question of its own.",
            )
        for symbol in (name, *spec.symbols):
            if symbol not in QUANTITIES and (symbol == name or symbol not in CONSTANTS):
                raise unknown_name(symbol, QUANTITIES)
        if name in spec.symbols or not spec.symbols:
            raise SoilquizError(
                f"`in` must list the symbols in which to express {name}.",
                "Write it as `in: [Gs, n, gamma_w]`.",
            )
        self._stated: Mapping[str, Fraction] = {}
        self._symbols = list(dict.fromkeys(spec.symbols))

    def check(self, known: Knowledge) -> None:
        self._stated = stated_limits(self.scope.givens, known)
        knowledge_of_symbols(self._model, self._name, self._symbols, self._stated)

    def asks_relation(self, names: set[str]) -> bool:
        return names == {self._name, *self._symbols} - CONSTANTS.keys()

    def stored(self, working: exam.Working | None, earlier: Sequence[exam.Part]) -> exam.Part:
        target = self._quantities[self._name]
        part = exam.Part(self.id, "formula", self.points, self.credit, target.title, target.symbol)
        for name in self._allowed:
            tex = self._quantities[name].symbol
            part.symbols.append(exam.Symbol(name, tex, _spellings(name, tex)))
        return part

    def item(self, occasion: Occasion) -> exam.Item:
        target = self._quantities[self._name]
        prompt = self.prompt(occasion) or say(
            "Express the {quantity} {symbol} in terms of {symbols}.",
            quantity=target.title,
            symbol=f"${target.symbol}$",
            symbols=say_all(f"${self._quantities[name].symbol}$" for name in self._allowed),
        )
        return exam.Item(self.id, prompt, typeset(self._derivation.formula), steps=self._steps)

    @cached_property
    def _derivation(self) -> Derivation:
        return derive(self._model, self._quantities, self._name, self._symbols, self._stated)

    @property
    def _allowed(self) -> list[str]:
        return list(dict.fromkeys([*self._symbols, *names_in(self._derivation.formula)]))

    def _tex(self, tree: Expression, inline: bool = False) -> str:
        return typeset(tree, TEX_INLINE if inline else TEX, lambda n: self._quantities[n].symbol)

    @cached_property
    def _steps(self) -> list[exam.Step]:
        (rules, formula), tex = self._derivation, self._tex
        steps = _from_the_diagram(self._name, self._symbols, tex) if len(rules) == 1 else []
        for rule in rules:
            quantity = self._quantities[rule.target]
            title = quantity.title.capitalize()
            if rule.source:
                source = f"${tex(rule.source[0], True)} = {tex(rule.source[1], True)}$"
                title = say("{title}, from {equation}", title=title, equation=source)
            title += f" ({rule.remark})" if rule.remark else ""
            algebra = [f"{tex(left)} = {tex(right)}" for left, right in rule.algebra]
            steps.append(exam.Step(title, quantity.symbol, tex(rule.formula), algebra=algebra))
        if not rules or formula != rules[-1].formula:
            symbol = self._quantities[self._name].symbol
            steps.append(exam.Step(say("Substituting and simplifying"), symbol, tex(formula)))
        return steps


def _from_the_diagram(
    quantity: str, symbols: Sequence[str], tex: Callable[[Expression], str]
) -> list[exam.Step]:
    """The amounts on a diagram of unit size, and the definition that combines them."""
    basis, amounts = _UNIT_VOLUME if "n" in symbols else _UNIT_SOLIDS
    rows = [sides(version) for text in amounts for version in with_twin(text)]
    for text in (version for row, *_ in PHASE_DIAGRAM for version in with_twin(row)):
        target, definition = sides(text)
        needed = [Name(name) for name in names_in(definition) if name not in CONSTANTS]
        shown = [(left, right) for left, right in rows if left in needed]
        if target == Name(quantity) and {left for left, _ in shown} == set(needed):
            lines = [f"{tex(left)} = {tex(right)}" for left, right in shown]
            title = say(
                "On the phase diagram for {basis}, and by definition",
                basis=f"${tex(Name(basis))} = 1$",
            )
            return [exam.Step(title, tex(target), tex(definition), algebra=lines)]
    return []


def _spellings(name: str, tex: str) -> list[str]:
    if tex == (QUANTITIES | CONSTANTS)[name].symbol:
        return []
    return [re.sub(r"\\(mathrm|text)|[\\{}\s,]", "", tex)]
