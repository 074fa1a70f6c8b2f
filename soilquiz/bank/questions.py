"""Reads one question, and checks that its givens, text and parts make a fair problem."""

from collections.abc import Sequence

from soilquiz.bank import schema
from soilquiz.bank.answerable import check_answerable, known_from_givens
from soilquiz.bank.given_format import Printing
from soilquiz.bank.jinja_text import Wording
from soilquiz.bank.model import Given, Part, Question
from soilquiz.bank.parts import PartReader
from soilquiz.bank.ranges import Ranges
from soilquiz.bank.settings import Layer, Settings
from soilquiz.bank.statement import check_references, default_text, wordings_of
from soilquiz.bank.vocabulary import Vocabulary
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import SoilquizError
from soilquiz.quantities.quantity import CONSTANTS
from soilquiz.soil.names import unknown_name
from soilquiz.soil.quantities import SCRATCH
from soilquiz.solver.derivation import typical_knowledge


class QuestionReader:
    Spec = schema.Question

    def read(self, spec: schema.Question, place: Place, banks: Sequence[Layer]) -> Question | None:
        return _read_question(spec, place, banks)


def _read_question(spec: schema.Question, place: Place, banks: Sequence[Layer]) -> Question | None:
    """None if it has a fault. As many faults as can be told apart are reported."""
    faults = place.findings
    at_start = len(faults)
    settings = Settings(spec, place, banks)
    before_vocabulary = len(faults)
    vocabulary = Vocabulary(spec, place, settings)
    if len(faults) > before_vocabulary:
        return None  # everything else would only echo the faulty state or formula
    _check_free_readings(spec, place, vocabulary)
    ranges = Ranges(spec, place, vocabulary)
    sources = ranges.sources()
    sampler = ranges.sampler(_needs_soil(spec, vocabulary))
    printing = Printing(settings, vocabulary, ranges)
    if sampler:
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
    sample = known_from_givens(printing.soil, vocabulary, givens, place)
    fixed = {name: low for name, low, high in ranges.bounds.values() if low == high}
    for part in parts:
        check_answerable(part, sample, vocabulary, givens, parts, fixed)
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
            if name in CONSTANTS:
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
                    f"Put {{{{ {given.name} }}}} in the text, or mark it `implied: true` if words"
                    " state it.",
                    joiner=" ",
                )
        return text
    return None
