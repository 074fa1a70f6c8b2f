"""The quantities that a question can name: the model's, its topics', and the author's own."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from soilquiz.bank import schema
from soilquiz.bank.settings import Settings
from soilquiz.bank.topic import Contribution, Request, Topic
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.expression import Expression
from soilquiz.core.messages import say
from soilquiz.core.parser import parse
from soilquiz.quantities import units
from soilquiz.quantities.quantity import CONSTANTS, Quantity
from soilquiz.quantities.typed_values import read_unit, split_measure
from soilquiz.quantities.unit_systems import usual_unit
from soilquiz.quantities.units import find_unit
from soilquiz.soil.model import HOLDS, Model, State, in_state
from soilquiz.soil.names import unknown_name
from soilquiz.soil.quantities import QUANTITIES, SCRATCH
from soilquiz.solver.knowledge import Equation, dimension_of

_NAME = r"[A-Za-z][A-Za-z0-9_]{0,39}"
_RESERVED = {"pi", "sqrt", "soil", "range", "true", "false", "none", "self", *CONSTANTS, *SCRATCH}


def read_formula(text: str) -> Expression:
    return parse(text, lambda word: find_unit(word) is not None)


class Vocabulary:
    def __init__(
        self,
        spec: schema.QuestionSpec,
        place: Place,
        settings: Settings,
        topics: Sequence[Topic],
        in_parts: Iterable[str],
    ) -> None:
        self._settings = settings
        written = [*spec.vary, *spec.define, *spec.require, *in_parts]
        written += [given.quantity for given in spec.given]
        written += [definition.formula or "" for definition in spec.define.values()]
        self.mentioned = set(re.findall(_NAME, " ".join(written)))
        """The names that the question uses outside its wording, without their states."""
        limits = any(q.needs_limits and name in self.mentioned for name, q in QUANTITIES.items())
        self.model = Model(settings.water, _states(spec, place), limits)
        self.quantities = {name: settings.renamed(q) for name, q in CONSTANTS.items()}
        for state in self.model.states:
            for base, quantity in (QUANTITIES | SCRATCH).items():
                name, quantity = self.model.name(base, state), settings.renamed(quantity)
                self.quantities[name] = quantity if name == base else in_state(quantity, state)
        self.equations: list[Equation] = []
        self.contributions: dict[Topic, Contribution] = {}
        for topic in topics:
            with place.at(topic.key).reporting():
                self._add_topic(topic, spec)
        self._add_definitions(spec, place)

    def named(self, name: str) -> Quantity:
        """A quantity that a question may give or ask for."""
        if name not in self.quantities or self.quantities[name].hidden:
            raise unknown_name(name, [n for n, q in self.quantities.items() if not q.hidden])
        return self.quantities[name]

    def _add_topic(self, topic: Topic, spec: schema.QuestionSpec) -> None:
        options = getattr(spec, topic.key, None)
        request = Request(spec, options, self.mentioned, self.model, self._settings.system)
        if contribution := topic.contribute(request):
            self.contributions[topic] = contribution
            self.quantities |= {quantity.name: quantity for quantity in contribution.quantities}
            self.equations += contribution.equations

    def _add_definitions(self, spec: schema.QuestionSpec, place: Place) -> None:
        """Each after those that its formula names. One that builds on a faulty one is left out."""
        waiting = {
            name: (
                set(re.findall(_NAME, definition.formula or ""))
                & spec.define.keys() - self.quantities.keys()
            )
            for name, definition in spec.define.items()
        }
        faults = len(place.findings)
        while ready := [name for name, needs in waiting.items() if needs <= self.quantities.keys()]:
            for name in ready:
                del waiting[name]
                with place.at("define", name).reporting():
                    self._define(name, spec.define[name], spec)
        if waiting and len(place.findings) == faults:
            place.at("define", next(iter(waiting))).report(
                f"the formulas of {listed(waiting)} go round in a circle.",
                "Make one of them a free reading, with a range under `vary`.",
            )

    def _define(self, name: str, definition: schema.Definition, spec: schema.QuestionSpec) -> None:
        is_phase = name in self.model.forms and name not in SCRATCH
        if not is_phase and (
            not re.fullmatch(_NAME, name)
            or name in {*_RESERVED, *self.quantities, *spec.states, *QUANTITIES}
        ):
            raise SoilquizError(
                f"'{name[:60]}' cannot be the name of a new quantity.",
                "Use a name of letters, digits and _ that has no meaning yet.",
            )
        unit = definition.unit
        formula = read_formula(definition.formula) if definition.formula else None
        if formula is not None:
            dimension = dimension_of(formula, self.quantities)
        elif is_phase:
            raise SoilquizError(
                f"{name} is already a quantity of the soil.",
                "Give it a formula, or choose another name.",
            )
        else:
            written = definition.unit
            if written is None and name not in spec.vary:
                raise SoilquizError(
                    f"{name} has no formula, no range and no unit.",
                    "Give it a range under `vary`, or a `unit` if other values fix it.",
                )
            if written is None:
                written = split_measure(spec.vary[name].rpartition("..")[2])[1]
            if (found := find_unit(written)) is None:
                raise SoilquizError(
                    f"'{written}' is not a known unit.", "Use one such as g, cm3 or mm."
                )
            dimension, unit = found.dimension, written
        if is_phase and dimension != self.quantities[name].dimension:
            raise SoilquizError(
                f"{name} is a {self.quantities[name].dimension}, but its formula gives a"
                f" {dimension}.",
                "Check the formula's powers and factors.",
            )
        if not is_phase:
            self._add_own(name, definition, dimension, unit)
        if formula is not None:
            self.equations.append(Equation(name, formula))

    def _add_own(
        self, name: str, definition: schema.Definition, dimension: units.Dimension, unit: str | None
    ) -> None:
        symbol = (definition.symbol or _symbol(name)).strip("$")
        title = definition.name or name.replace("_", " ")
        quantity = Quantity(name, symbol, title, dimension, signed=True)
        try:
            usual_unit(quantity, self._settings.system)
        except KeyError:
            raise SoilquizError(
                f"the formula of {name} gives a {dimension}.",
                "It must give a ratio, length, area, volume, mass, weight, density or unit weight.",
            ) from None
        if unit is not None:
            unit = read_unit(unit, quantity).name
        self.quantities[name] = replace(quantity, unit=unit, percent=unit == "%")


def _symbol(name: str) -> str:
    letter, _, subscript = name.partition("_")
    letter = letter if len(letter) == 1 else rf"\mathrm{{{letter}}}"
    return rf"{letter}_{{\mathrm{{{subscript.replace('_', ',')}}}}}" if subscript else letter


def _states(spec: schema.QuestionSpec, place: Place) -> list[State]:
    keeps = {name: held for held, names in HOLDS.items() for name in names}
    keeps |= {"volume": "V", "water": "Vw", "water content": "Vw"}
    states: list[State] = []
    for name, state in spec.states.items():
        here = place.at("states", name)
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]{0,19}", name) or name in {
            *_RESERVED,
            *QUANTITIES,
        }:
            here.report(
                f"'{name[:60]}' cannot name a state.", "Use one plain word, such as pit or fill."
            )
            continue
        for held in state.hold:
            if held not in keeps or not states:
                here.at("hold").report(
                    f"state '{name}' cannot hold '{held}'.",
                    "A state after the first may hold V (its volume) or w (its water) from the one"
                    " before.",
                )
        holds = tuple(dict.fromkeys(keeps[held] for held in state.hold if held in keeps and states))
        states.append(
            State(
                name,
                holds,
                rf"\mathrm{{{name}}}",
                state.name or say("in the {name} state", name=name),
            )
        )
    return states
