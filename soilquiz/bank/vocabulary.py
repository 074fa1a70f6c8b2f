"""The quantities that a question can name: the model's, the author's own, and classification's."""

import re
from dataclasses import replace
from decimal import Decimal

from soilquiz.bank import schema
from soilquiz.bank.model import OwnMistake
from soilquiz.bank.settings import Settings
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.expression import Expression, names_in
from soilquiz.core.parser import parse
from soilquiz.core.rounding import trimmed
from soilquiz.quantities import units
from soilquiz.quantities.bands import SIZE_SYSTEMS, TEXTURE_FRACTIONS, Band
from soilquiz.quantities.quantity import CONSTANTS, Quantity
from soilquiz.quantities.typed_values import read_unit, split_measure
from soilquiz.quantities.unit_systems import usual_unit
from soilquiz.quantities.units import Unit, find_unit, unit_named
from soilquiz.soil.model import HOLDS, Model, State, in_state
from soilquiz.soil.quantities import QUANTITIES, SCRATCH
from soilquiz.solver.knowledge import Equation, dimension_of

_NAME = r"[A-Za-z][A-Za-z0-9_]{0,39}"
_RESERVED = {"pi", "sqrt", "soil", "range", "true", "false", "none", "self", *CONSTANTS, *SCRATCH}
_USUAL_SIEVES = ("37.5", "20", "4.75", "2", "0.425", "0.075")


def read_formula(text: str) -> Expression:
    return parse(text, lambda word: find_unit(word) is not None)


class Vocabulary:
    def __init__(self, spec: schema.Question, place: Place, settings: Settings) -> None:
        self._settings = settings
        mentioned = set(
            re.findall(
                _NAME, spec.model_dump_json(include={"vary", "given", "ask", "define", "require"})
            )
        )
        limits = any(q.needs_limits and name in mentioned for name, q in QUANTITIES.items())
        self.model = Model(settings.water, _states(spec, place), limits)
        self.quantities = {name: settings.renamed(q) for name, q in CONSTANTS.items()}
        for state in self.model.states:
            for base, quantity in (QUANTITIES | SCRATCH).items():
                name, quantity = self.model.name(base, state), settings.renamed(quantity)
                self.quantities[name] = quantity if name == base else in_state(quantity, state)
        self.units: dict[str, Unit] = {}
        """Those that the author chose for own quantities."""
        self.equations: list[Equation] = []
        self.passing: list[str] = []
        """The percentages finer, from the coarsest size down."""
        self.mistakes: dict[str, list[OwnMistake]] = {}
        subjects = {part.classify for part in spec.ask}
        if spec.grading:
            with place.at("grading").reporting():
                self._add_grading(spec.grading)
        elif "texture" in subjects:
            for fraction in TEXTURE_FRACTIONS:
                self._add_share(fraction, rf"\mathrm{{{fraction}}}", f"percentage of {fraction}")
            self.equations.append(Equation("silt", parse("1 - sand - clay")))
        if "particle" in subjects:
            self.quantities["size"] = Quantity("size", "d", "particle size", units.LENGTH)
            self.units["size"] = unit_named("mm")
        self._add_definitions(spec, place)

    def _add_share(self, name: str, symbol: str, title: str) -> None:
        self.quantities[name] = Quantity(
            name, symbol, title, units.RATIO, percent=True, may_be_zero=True
        )

    def _add_grading(self, grading: schema.Grading) -> None:
        bands = [band for band in SIZE_SYSTEMS[grading.system] if band.name != "cobbles"]
        extra = [split_measure(text) for text in grading.sizes or _USUAL_SIEVES]
        if any(size <= 0 or unit not in ("", "mm") for size, unit in extra):
            raise SoilquizError("a size is not a positive number of mm.", "Write it as 0.425.")
        sizes = {size for size, _ in extra} | {band.low for band in bands if band.low}
        if not any(size > (bands[-1].low or 0) for size in sizes):
            sizes.add(Decimal(_USUAL_SIEVES[0]))
        if bands[-1].high and max(sizes) > bands[-1].high:
            raise SoilquizError(
                "a size is above the limit for gravel.", f"Stay within {bands[-1].high} mm."
            )
        for size in sorted(sizes, reverse=True):
            self.passing.append(_passing(size))
            self._add_share(
                _passing(size),
                f"P_{{{trimmed(size)}}}",
                f"percentage finer than {trimmed(size)}\u00a0mm",
            )
        for band in bands:
            self._add_share(
                band.name,
                rf"\mathrm{{{band.name}}}",
                f"percentage of {band.name} by the {grading.system} limits",
            )
            self.equations.append(Equation(band.name, _fraction(band)))
            self.mistakes[band.name] = [
                OwnMistake(
                    "Limits of another system",
                    f"These are the {system} limits for {band.name}; the question uses"
                    f" {grading.system}.",
                    _fraction(other),
                )
                for system, others in SIZE_SYSTEMS.items()
                for other in others
                if other.name == band.name and set(names_in(_fraction(other))) <= set(self.passing)
            ]

    def _add_definitions(self, spec: schema.Question, place: Place) -> None:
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

    def _define(self, name: str, definition: schema.Definition, spec: schema.Question) -> None:
        is_phase = name in self.model.forms and name not in SCRATCH
        if not is_phase and (
            not re.fullmatch(_NAME, name)
            or name in {*_RESERVED, *self.quantities, *spec.states, *QUANTITIES}
        ):
            raise SoilquizError(
                f"'{name[:60]}' cannot be the name of a new quantity.",
                "Use a name of letters, digits and _ that has no meaning yet.",
            )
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
            dimension = found.dimension
            self.units[name] = found
        if is_phase and dimension != self.quantities[name].dimension:
            raise SoilquizError(
                f"{name} is a {self.quantities[name].dimension}, but its formula gives a"
                f" {dimension}.",
                "Check the formula's powers and factors.",
            )
        if not is_phase:
            self._add_own(name, definition, dimension)
        if formula is not None:
            self.equations.append(Equation(name, formula))

    def _add_own(
        self, name: str, definition: schema.Definition, dimension: units.Dimension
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
        if definition.unit is not None:
            self.units[name] = read_unit(definition.unit, quantity)
        is_percent = name in self.units and self.units[name].name == "%"
        self.quantities[name] = replace(quantity, percent=is_percent)


def _passing(size: Decimal) -> str:
    return "P_" + trimmed(size).replace(".", "_")


def _fraction(band: Band) -> Expression:
    finer = "1" if band.name == "gravel" or band.high is None else _passing(band.high)
    return parse(f"{finer} - {_passing(band.low)}" if band.low else finer)


def _symbol(name: str) -> str:
    letter, _, subscript = name.partition("_")
    letter = letter if len(letter) == 1 else rf"\mathrm{{{letter}}}"
    return rf"{letter}_{{\mathrm{{{subscript.replace('_', ',')}}}}}" if subscript else letter


def _states(spec: schema.Question, place: Place) -> list[State]:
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
            State(name, holds, rf"\mathrm{{{name}}}", state.name or f"in the {name} state")
        )
    return states
