"""Reads one question, and checks that its givens, text and parts make a fair problem."""

from collections.abc import Iterator, Sequence

from soilquiz.bank import schema
from soilquiz.bank.model import (
    ClassifyPart,
    FormulaPart,
    Given,
    NumberPart,
    Part,
    Question,
    stated_limits,
)
from soilquiz.bank.parts import PartReader
from soilquiz.bank.printing import Printing
from soilquiz.bank.ranges import Ranges
from soilquiz.bank.settings import Layer, Settings
from soilquiz.bank.source import Place
from soilquiz.bank.statement import check_references, default_text, wordings_of
from soilquiz.bank.vocabulary import Vocabulary
from soilquiz.bank.wording import Wording
from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.expression import names_in
from soilquiz.soil.formulas import Knowledge
from soilquiz.soil.measures import unknown_name
from soilquiz.soil.quantities import SCRATCH
from soilquiz.soil.solving import advice
from soilquiz.soil.symbolic import knowledge_of_symbols, typical_knowledge


def read_question(spec: schema.Question, place: Place, banks: Sequence[Layer]) -> Question | None:
    """None if it has a fault. As many faults as can be told apart are reported."""
    faults = place.findings
    at_start = len(faults)
    settings = Settings(spec, place, banks)
    vocabulary = Vocabulary(spec, place, settings)
    _check_free_readings(spec, place, vocabulary)
    ranges = Ranges(spec, place, vocabulary)
    sources = ranges.sources()
    sampler = ranges.sampler(_needs_soil(spec, vocabulary))
    printing = Printing(settings, vocabulary, ranges)
    # Faulty ranges are left out, so that the givens can still be checked; faulty formulas cannot be.
    if sampler and all(name in vocabulary.quantities for name in spec.define):
        printing.soil = ranges.sample(sampler, sources)

    before_givens = len(faults)
    givens, constants = _read_givens(spec, place, vocabulary, printing)
    has_every_given = len(faults) == before_givens
    parts = _read_parts(spec, place, PartReader(settings, vocabulary, printing, givens))
    table = spec.table or bool(vocabulary.passing)
    text = _read_text(spec, place, vocabulary, givens, parts, table)
    if printing.soil is None and not vocabulary.equations:
        printing.soil = typical_knowledge(vocabulary.model, ranges.bounds.values())
    if printing.soil is None or not has_every_given:
        return None
    sample = _from_givens(printing.soil, vocabulary, givens, place)
    for part in parts:
        _check_answerable(part, sample, vocabulary, givens, parts)
    if len(faults) > at_start or sampler is None or text is None:
        return None
    return Question(
        spec.id,
        spec.title,
        spec.tags,
        place,
        ranges.soil,
        vocabulary.quantities,
        sampler,
        sources,
        givens,
        parts,
        text,
        table,
        spec.diagram,
        sample,
        constants,
    )


def _check_free_readings(spec: schema.Question, place: Place, vocabulary: Vocabulary) -> None:
    in_formulas = {name for equation in vocabulary.equations for name in equation.names}
    for name, definition in spec.define.items():
        if not definition.formula and name not in spec.vary and name not in in_formulas:
            place.at("define", name).report(
                f"{name} has no formula and no range.", "Give it a range under `vary`."
            )


def _needs_soil(spec: schema.Question, vocabulary: Vocabulary) -> bool:
    names = [
        *spec.vary,
        *(given.quantity for given in spec.given),
        *(p.quantity or "" for p in spec.ask),
    ]
    names += [name for equation in vocabulary.equations for name in equation.names]
    return any(name in vocabulary.model.forms for name in names)


def _read_givens(
    spec: schema.Question, place: Place, vocabulary: Vocabulary, printing: Printing
) -> tuple[list[Given], list[str]]:
    givens: list[Given] = []
    constants: list[str] = []
    listed_names = [given.quantity for given in spec.given]
    passing = [
        schema.Given(quantity=name) for name in vocabulary.passing if name not in listed_names
    ]
    for index, given in enumerate([*spec.given, *passing]):
        name = given.quantity
        with place.at("given", index).reporting():
            if name not in vocabulary.quantities or vocabulary.quantities[name].base in SCRATCH:
                raise unknown_name(name, vocabulary.quantities.keys() - {name})
            if name in listed_names[:index]:
                raise SoilquizError(f"{name} is given twice.", "Keep one.")
            if name in ("gamma_w", "rho_w", "g"):
                constants.append(name)
            else:
                givens.append(printing.given(given, givens))
    return givens, constants


def _read_parts(spec: schema.Question, place: Place, reader: PartReader) -> list[Part]:
    parts: list[Part] = []
    for index, part_spec in enumerate(spec.ask):
        with place.at("ask", index).reporting():
            part = reader.read(part_spec, place.at("ask", index), index + 1)
            if any(part.id == other.id for other in parts):
                raise SoilquizError(f"two parts have the id '{part.id}'.", "Give one its own `id`.")
            parts.append(part)
    return parts


def _read_text(
    spec: schema.Question,
    place: Place,
    vocabulary: Vocabulary,
    givens: list[Given],
    parts: list[Part],
    table: bool,
) -> Wording | None:
    quantities = vocabulary.quantities
    names = [*(given.quantity for given in spec.given), *vocabulary.passing]
    for part in parts:
        for wording in wordings_of(part):
            check_references(wording, part.place, quantities, names, parts)
    with place.at("text", "first line").reporting():
        if spec.text is None:
            return default_text(givens, quantities, vocabulary.model, table)
        text = Wording(spec.text)
        check_references(text, place.at("text"), quantities, names, parts)
        for given in givens:
            if not (table or given.implied or given.name in text.always_printed()):
                place.at("given", names.index(given.name)).report(
                    f"gives {given.name}, but its text never shows it.",
                    f"Put {{{{ {given.name} }}}} in the text, or mark it `implied: true` if words state it.",
                    joiner=" ",
                )
        return text
    return None


def _from_givens(
    soil: Knowledge, vocabulary: Vocabulary, givens: list[Given], place: Place
) -> Knowledge:
    """What a student can know. Marks the givens that the others determine."""
    known = Knowledge(vocabulary.model, vocabulary.equations)
    for given in sorted(givens, key=lambda given: not given.is_fixed):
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


def _needs(part: Part) -> Iterator[tuple[str, str]]:
    if isinstance(part, NumberPart):
        yield part.quantity, f"asks for {part.quantity}"
    elif isinstance(part, ClassifyPart):
        yield from ((name, f"needs {name} for part '{part.id}'") for name in part.needs)


def _check_answerable(
    part: Part, sample: Knowledge, vocabulary: Vocabulary, givens: list[Given], parts: list[Part]
) -> None:
    names = [given.name for given in givens]
    for name, wants in _needs(part):
        if sample.value(name) is None:
            asked = [need for other in parts for need, _ in _needs(other)]
            they = (
                f"{listed(names)} {'do' if len(names) > 1 else 'does'} not"
                if names
                else "no givens"
            )
            part.place.report(
                f"{wants}, but {they} determine it.", _advice(sample, name, asked), joiner=" "
            )
            return
    if isinstance(part, NumberPart):
        if any(given.name == part.quantity and given.unit == part.unit for given in givens):
            part.place.report(
                f"asks for {part.quantity}, which it also gives.",
                "Remove one, or ask in another unit.",
                joiner=" ",
            )
        for mistake in part.mistakes:
            if unknown := [
                name for name in names_in(mistake.formula) if sample.value(name) is None
            ]:
                part.place.at("mistakes").report(
                    f"a mistake uses {unknown[0]}, which a student cannot know.",
                    "Write it in the givens.",
                )
    if isinstance(part, ClassifyPart) and part.subject == "possible":
        if telling := [
            n for n in names if vocabulary.quantities[n].base in ("S", "na", "ac", "Va")
        ]:
            part.place.report(
                f"{telling[0]} shows at a glance whether the soil is possible.",
                "Give measurements instead, such as gamma, w and Gs.",
            )
    if isinstance(part, FormulaPart):
        with part.place.reporting():
            knowledge_of_symbols(
                vocabulary.model, part.quantity, part.symbols, stated_limits(givens, sample)
            )


def _advice(sample: Knowledge, name: str, asked: list[str]) -> str:
    cure = ""
    if name in sample.soils.model.forms:
        cure = advice(sample.soils, name, asked)
        cure = cure if cure.startswith("Add one") else advice(sample.soils, name)
    for equation in sample.pending:
        unknown = [other for other in equation.names if sample.value(other) is None]
        if name in unknown or cure:
            return (
                f"{cure} The formula of {equation.name} is solved for one unknown at a time, "
                f"and it has {listed(unknown)}."
            ).strip()
    return cure or f"Give {name}, or define it by a formula."
