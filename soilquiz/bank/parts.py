"""Reads the parts of a question."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from soilquiz.bank import schema
from soilquiz.bank.given_format import Printing
from soilquiz.bank.jinja_text import Wording
from soilquiz.bank.model import (
    ChoicePart,
    ClassifyPart,
    FormulaPart,
    Given,
    NumberPart,
    OwnMistake,
    Part,
)
from soilquiz.bank.settings import Settings
from soilquiz.bank.vocabulary import Vocabulary, read_formula
from soilquiz.bank.yaml_reader import Place
from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.rounding import read_number
from soilquiz.quantities.bands import TEXTURE_FRACTIONS
from soilquiz.quantities.quantity import CONSTANTS
from soilquiz.soil.names import unknown_name
from soilquiz.soil.quantities import QUANTITIES, SCRATCH
from soilquiz.solver.knowledge import dimension_of

_COMMON_KEYS = {"id", "points", "credit"}
_KEYS = {
    "quantity": {"text", "unit", "tolerance", "choices", "mistakes"},
    "choose": {"right", "wrong", "choices", "multiple", "explain"},
    "classify": {"text", "system", "bands", "state", "choices"},
    "express": {"text", "symbols"},
}


@dataclass
class PartReader:
    settings: Settings
    vocabulary: Vocabulary
    printing: Printing
    givens: Sequence[Given]

    def read(self, spec: schema.Part, place: Place, number: int) -> Part:
        kinds = [kind for kind in _KEYS if getattr(spec, kind) is not None]
        if len(kinds) != 1:
            raise SoilquizError(
                f"a part needs exactly one of {listed(_KEYS, 'or')}.",
                "Write it as `- e` or `- {quantity: e, points: 2}`.",
            )
        (kind,) = kinds
        for key in sorted(spec.model_fields_set - _COMMON_KEYS - _KEYS[kind] - {kind}):
            key = "in" if key == "symbols" else key
            place.at(key).report(f"'{key}' has no meaning in a `{kind}` part.", "Remove it.")
        points = read_number(spec.points)
        if points is None or not 0 < points <= 1000 or points != round(points, 3):
            raise SoilquizError(
                f"'{spec.points[:40]}' is not a number of points.",
                "Use a positive number, such as 2 or 1.5.",
            )
        usual_id = {"Dr": "description", "particle": spec.system or "fraction"}.get(
            spec.classify or "", spec.classify
        )
        id_ = spec.id or spec.quantity or spec.express or usual_id or f"choice{number}"
        if spec.id and not re.fullmatch(r"[^\W_][\w.-]{0,59}", spec.id):
            raise SoilquizError(
                f"'{id_[:60]}' cannot be a part's id.", "Use letters, digits, - and _."
            )
        text = spec.text or spec.choose
        common = (
            id_,
            points,
            self.settings.credit(spec, place),
            Wording(text) if text else None,
            place,
        )
        if spec.quantity is not None:
            return self._number(common, spec, spec.quantity, place)
        if spec.express is not None:
            return self._formula(common, spec.express, spec.symbols)
        return self._choice(common, spec) if spec.choose else self._classify(common, spec)

    def _number(self, common: tuple[Any, ...], spec: schema.Part, name: str, place: Place) -> Part:
        quantities = self.vocabulary.quantities
        if name not in quantities or quantities[name].base in SCRATCH:
            raise unknown_name(name, quantities.keys() - {name})
        if name in CONSTANTS:
            raise SoilquizError(
                f"{name} is a constant, which the sheet states.", "Ask for something else."
            )
        unit = self.printing.unit(name, spec.unit, self.givens)
        mistakes = list(self.vocabulary.mistakes.get(name, []))
        for index, own in enumerate(spec.mistakes):
            with place.at("mistakes", index).reporting():
                formula = read_formula(own.formula)
                if (dimension := dimension_of(formula, quantities)) != quantities[name].dimension:
                    raise SoilquizError(
                        f"the mistake gives a {dimension}, but {name} is a"
                        f" {quantities[name].dimension}.",
                        "Write what the student would calculate as the answer.",
                    )
                mistakes.append(OwnMistake(own.name or own.reason, own.reason, formula))
        tolerance = self.settings.tolerance(spec, place, quantities[name], unit)
        return NumberPart(*common, name, unit, tolerance, spec.choices, mistakes)  # type: ignore[call-arg]

    def _formula(self, common: tuple[Any, ...], name: str, symbols: list[str]) -> Part:
        if self.vocabulary.model.states[0].name:
            raise SoilquizError(
                "a formula part cannot be in a question with states.",
                "Give it a question of its own.",
            )
        for symbol in (name, *symbols):
            if symbol not in QUANTITIES and (symbol == name or symbol not in CONSTANTS):
                raise unknown_name(symbol, QUANTITIES)
        if name in symbols or not symbols:
            raise SoilquizError(
                f"`in` must list the symbols in which to express {name}.",
                "Write it as `in: [Gs, n, gamma_w]`.",
            )
        return FormulaPart(*common, name, list(dict.fromkeys(symbols)))  # type: ignore[call-arg]

    def _choice(self, common: tuple[Any, ...], spec: schema.Part) -> Part:
        texts = [*spec.right, *(option.text for option in spec.wrong)]
        if not spec.right or not spec.wrong or "" in texts:
            raise SoilquizError(
                "a choice needs `right` and `wrong` options, none of them empty.",
                "List at least one of each.",
            )
        if repeated := [t for i, t in enumerate(texts) if t.lower() in map(str.lower, texts[:i])]:
            raise SoilquizError(f"the option '{repeated[0]}' appears twice.", "Keep one.")
        if broken := [text for text in texts if len(re.findall(r"(?<!\\)\$", text)) % 2]:
            raise SoilquizError(
                f"the option '{broken[0]}' has an unpaired $.",
                r"Put an option that holds a comma in 'single quotes'. Write a dollar as \$.",
            )
        multiple = len(spec.right) > 1 if spec.multiple is None else spec.multiple
        available = len(texts) if multiple else 1 + len(spec.wrong)
        choices = spec.choices or available
        if choices > min(available, limits.OPTIONS):
            raise SoilquizError(
                f"{choices} options cannot be printed.",
                f"Set `choices` to at most {min(available, limits.OPTIONS)}.",
            )
        right = [Wording(text) for text in spec.right]
        wrong = [(Wording(option.text), option.reason or "") for option in spec.wrong]
        explain = Wording(spec.explain) if spec.explain else None
        return ChoicePart(*common, right, wrong, choices, multiple, explain)  # type: ignore[call-arg]

    def _classify(self, common: tuple[Any, ...], spec: schema.Part) -> Part:
        model = self.vocabulary.model
        states = {state.name: state for state in model.states}
        if (spec.state or "") not in states and spec.classify in ("Dr", "possible"):
            raise SoilquizError(
                "the part must name one of the question's states.",
                f"Add `state:` with {listed(states, 'or')}." if any(states) else "Remove `state`.",
            )
        state = states.get(spec.state or "", model.states[0])
        needs, scheme = {
            "texture": (list(TEXTURE_FRACTIONS), ""),
            "particle": (["size"], spec.system or "IS"),
            "Dr": ([model.name("Dr", state)], spec.bands or "lambe-whitman"),
            "possible": ([model.name("S", state)], ""),
        }[spec.classify or ""]
        if spec.classify == "possible" and len(model.states) > 1:
            raise SoilquizError(
                "`classify: possible` needs a question with one state.", "Remove `states`."
            )
        if not set(needs) <= self.vocabulary.quantities.keys():
            raise SoilquizError(
                "a texture needs silt and clay, which USCS does not tell apart.",
                "Use `grading: USDA`.",
            )
        return ClassifyPart(*common, spec.classify, needs, scheme, min(spec.choices or 6, 12))  # type: ignore[call-arg]
