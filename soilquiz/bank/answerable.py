"""Checks that a student can answer each part from the givens, and is not handed the answer."""

from collections.abc import Mapping
from fractions import Fraction

from soilquiz.bank.given_format import Given
from soilquiz.bank.part import Part
from soilquiz.bank.vocabulary import Vocabulary
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import listed
from soilquiz.soil.solve import advice
from soilquiz.solver.knowledge import Knowledge


def known_from_givens(
    soil: Knowledge, vocabulary: Vocabulary, givens: list[Given], place: Place
) -> Knowledge:
    """What a student can know of the soil. Marks the givens that the others determine."""
    known = Knowledge(vocabulary.model, vocabulary.equations)
    # Gs is a property that students are told, so it is never the one left over.
    for given in sorted(givens, key=lambda given: (not given.is_fixed, given.name != "Gs")):
        if (value := soil.value(given.name)) is None:
            place.at("given").report(
                f"{given.name} cannot be drawn: it, or a quantity in its formula, has no range.",
                "Add one under `vary`.",
            )
        elif known.value(given.name) is not None:
            given.is_redundant = True
        else:
            try:
                known.learn(given.name, value)
            except ArithmeticError:
                place.at("define").report(
                    f"working back from {given.name} divides by zero.",
                    "Change the ranges or the formula.",
                )
    return known


def check_answerable(
    part: Part,
    known: Knowledge,
    givens: list[Given],
    parts: list[Part],
    fixed: Mapping[str, Fraction],
) -> None:
    names = [given.name for given in givens]
    for name, _, use, *_ in part.targets():
        if known.value(name) is None:
            asked = [target.name for other in parts for target in other.targets()]
            wants = f"needs {name} for part '{part.id}'" if use == "needed" else f"asks for {name}"
            verb = "do" if len(names) > 1 else "does"
            they = f"{listed(names)} {verb} not" if names else "no givens"
            cure = _unstated(known, name, fixed) or _advice(known, name, asked)
            part.place.report(f"{wants}, but {they} determine it.", cure, joiner=" ")
            return
    with part.place.reporting():
        part.check(known)


def _unstated(known: Knowledge, name: str, fixed: Mapping[str, Fraction]) -> str:
    """The usual cause: the soil is fixed as saturated, but students are not told so."""
    forms = known.soils.model.forms
    for other, value in fixed.items():
        if name != other and name in forms and other in forms and known.value(other) is None:
            soils = known.soils.copy()
            soils.learn(other, value)
            if soils.value(name) is not None:
                return (
                    f"Add {other} under `given`, with `implied: true` if the text says it in words."
                )
    return ""


def _advice(known: Knowledge, name: str, asked: list[str]) -> str:
    cure = ""
    if name in known.soils.model.forms:
        cure = advice(known.soils, name, asked)
    for equation in known.pending:
        unknown = [other for other in equation.names if known.value(other) is None]
        if name in unknown or cure:
            return (
                f"{cure} The formula of {equation.name} is solved for one unknown at a time, "
                f"and it has {listed(unknown)}."
            ).strip()
    return cure or f"Give {name}, or define it by a formula."
