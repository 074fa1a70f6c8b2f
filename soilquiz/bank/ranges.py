"""A question's ranges and conditions, and the proof that some soil meets them all."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction

from soilquiz.bank import schema
from soilquiz.bank.vocabulary import Vocabulary, read_formula
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import SoilquizError, did_you_mean, listed
from soilquiz.core.expression import Number, Operation, evaluator
from soilquiz.core.messages import say
from soilquiz.core.randomness import Stream
from soilquiz.core.rounding import to_decimal, trimmed
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.typed_values import Measure, read_measure, split_measure
from soilquiz.soil import physics
from soilquiz.soil.feasibility import Bound, clashing, is_feasible
from soilquiz.soil.names import unknown_name
from soilquiz.soil.presets import FALLBACKS, PRESET_ALIASES, PRESETS, REPLACES, Preset
from soilquiz.solver.knowledge import Knowledge, dimension_of, in_si
from soilquiz.solver.sampling import (
    COMPARISONS,
    NO_SOIL,
    Condition,
    Rejection,
    Sampler,
    Source,
    draw_sources,
    implied_bounds,
)

_SAMPLE_TRIES = 400


class Ranges:
    def __init__(self, spec: schema.QuestionSpec, place: Place, vocabulary: Vocabulary) -> None:
        self._spec, self._place, self._vocabulary = spec, place, vocabulary
        self.soil, self._preset = _preset(spec.soil, place)
        self.written: dict[str, tuple[Measure, Measure]] = {}
        self.bounds: dict[str, Bound] = {}
        for name, text in spec.vary.items():
            if name not in ("gamma_w", "rho_w"):
                with place.at("vary", name).reporting():
                    self._read(name, text)
        self._conditions: list[Condition] = []
        for index, text in enumerate(spec.require):
            with place.at("require", index).reporting():
                self._conditions += _conditions(text, vocabulary.quantities)
        for contribution in vocabulary.contributions.values():
            for text in contribution.conditions:
                self._conditions += _conditions(text, vocabulary.quantities)

    def is_fixed(self, name: str) -> bool:
        return name in self.bounds and self.bounds[name].low == self.bounds[name].high

    def _read(self, name: str, text: str) -> None:
        quantities, water = self._vocabulary.quantities, self._vocabulary.model.water
        if name not in quantities or name == "g":
            raise unknown_name(name, quantities.keys() - {"g"})
        quantity = quantities[name]
        ends = re.split(r"\.\.|…", text)
        if (
            len(ends) > 2
            or "..." in text
            or re.search(r"[\d%]\s*(-|–|to)\s*\d*\.\d|[\d%]\s*(-|–|to)\s*\d", text)
        ):
            raise SoilquizError(f"'{text[:60]}' is not a range.", "Write it as `low .. high`.")
        unit = split_measure(ends[-1])[1]
        low, high = (read_measure(end, quantity, unit) for end in (ends[0], ends[-1]))
        bound = Bound(name, low.in_si(quantity, water), high.in_si(quantity, water))
        if bound.low > bound.high:
            raise SoilquizError(f"the range of {name} runs backwards.", f"Write {high} .. {low}.")
        for end, value in ((low, bound.low), (high, bound.high)):
            is_open_end = value == 0 and bound.high > 0
            if (why := physics.impossibility(quantity, value)) and not is_open_end:
                raise SoilquizError(f"{name} cannot be {end}: {why}.", "Change the range.")
        self.written[name] = (low, high)
        self.bounds[name] = bound

    def sources(self) -> list[Source]:
        """What draws the values of the question's topics."""
        found: list[Source] = []
        for contribution in self._vocabulary.contributions.values():
            with self._place.at("vary").reporting():
                found += contribution.sources(self.bounds)
        return found

    def sampler(self, needs_soil: bool) -> Sampler | None:
        """None if the ranges clash, which is reported."""
        model, equations = self._vocabulary.model, self._vocabulary.equations
        said = {bound: f"{name} {self._spec.vary[name]}" for name, bound in self.bounds.items()}
        fixed = [bound for name, bound in self.bounds.items() if self.is_fixed(name)]
        pinned = Knowledge(model)
        for bound in implied_bounds(model, equations, fixed):
            said.setdefault(bound, f"{bound.name} as the fixed readings give it")
        for name, low, high in said:
            if low == high and name in model.forms and pinned.value(name) is None:
                pinned.learn(name, low)
        bounds = list(self.bounds.values())
        for base, (low, high) in self._preset.ranges.items() if self._preset else ():
            for state in model.states:
                name = model.name(base, state)
                replaced = any(model.name(other, state) in self.bounds for other in REPLACES[base])
                if (
                    not replaced
                    and pinned.value(name) is None
                    and (bound := Bound(name, low, high)) not in said
                ):
                    ends = " .. ".join(trimmed(to_decimal(end)) for end in (low, high))
                    said[bound] = f"{name} {ends} (from soil: {self.soil})"
                    bounds.append(bound)
        linear = [bound for bound in said if bound.name in model.forms]
        if not is_feasible(model, linear):
            clash = clashing(model, linear)
            self._place.at("vary", clash[0].name).report(
                f"no real soil has {listed(said[bound] for bound in clash)}.",
                "Widen or remove one of these. A range under `vary` replaces the preset's.",
            )
            return None
        fallbacks = dict(FALLBACKS)
        if self._preset:
            fallbacks["S"] = [self._preset.saturation, *FALLBACKS["S"][1:]]
        return Sampler(model, equations, bounds, self._conditions, fallbacks if needs_soil else {})

    def sample(self, sampler: Sampler, sources: Sequence[Source]) -> Knowledge | None:
        """One soil that meets everything. None if there seems to be none, which is reported."""
        reasons: Counter[str] = Counter()
        for attempt in range(_SAMPLE_TRIES):
            stream = Stream("sample", attempt)
            try:
                return sampler.draw(stream, draw_sources(sources, stream, stream.below))
            except Rejection as rejection:
                reasons[str(rejection)] += 1
            if reasons[NO_SOIL] > 40:
                break
        self._place.at("require" if self._spec.require else "vary").report(
            f"no draw met all its ranges and conditions: {listed((+reasons).keys(), 'or')}.",
            "Widen the ranges, or loosen the condition.",
        )
        return None


def _preset(soil: str | None, place: Place) -> tuple[str, Preset | None]:
    if soil is None:
        return say("soil"), None
    name = re.sub(r"[-_\s]+", " ", soil.lower())
    preset = PRESETS.get(PRESET_ALIASES.get(name, name))
    if preset is None:
        cure = did_you_mean(name, PRESETS, f"The presets are {listed(PRESETS)}.")
        place.at("soil").report(f"'{soil[:60]}' is not a soil preset.", cure)
    return say("organic soil" if name == "organic" else name), preset


def _conditions(text: str, quantities: Mapping[str, Quantity]) -> list[Condition]:
    pieces = re.split(r"(<=|>=|<|>)", text.replace("≤", "<=").replace("≥", ">="))
    if len(pieces) not in (3, 5):
        raise SoilquizError(
            f"'{text[:60]}' is not a condition.",
            "Compare with <, <=, > or >=, as in M - Ms > 20 g.",
        )
    sides = [read_formula(piece) for piece in pieces[::2]]
    conditions = []
    for left, sign, right in zip(sides, pieces[1::2], sides[1:], strict=False):
        measured = [s for s in (left, right) if not (isinstance(s, Number) and s.value == 0)]
        if measured:
            dimension_of(Operation("-", measured[0], measured[-1]), quantities)
        difference = evaluator(in_si(Operation("-", left, right)), Fraction)
        compare = COMPARISONS[sign]
        conditions.append(Condition(text, lambda k, d=difference, c=compare: c(d(k), 0)))  # type: ignore[misc]
    return conditions
