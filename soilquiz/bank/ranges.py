"""A question's ranges and conditions, and the proof that some soil meets them all."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from soilquiz.bank import schema
from soilquiz.bank.vocabulary import Vocabulary, read_formula
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import SoilquizError, did_you_mean, listed
from soilquiz.core.expression import Number, Operation, evaluator
from soilquiz.core.randomness import Stream
from soilquiz.core.rounding import to_decimal, trimmed
from soilquiz.quantities.bands import TEXTURE_FRACTIONS
from soilquiz.quantities.quantity import Quantity
from soilquiz.quantities.typed_values import Measure, read_measure, split_measure
from soilquiz.soil import physics, specimens
from soilquiz.soil.feasibility import Bound, clashing, is_feasible
from soilquiz.soil.names import unknown_name
from soilquiz.soil.presets import FALLBACKS, PRESET_ALIASES, PRESETS, REPLACES, Preset
from soilquiz.solver.knowledge import Knowledge, dimension_of, in_si
from soilquiz.solver.sampling import COMPARISONS, Condition, Rejection, Sampler, implied_bounds

_SAMPLE_TRIES = 400


class Ranges:
    def __init__(self, spec: schema.Question, place: Place, vocabulary: Vocabulary) -> None:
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
        passing = vocabulary.passing
        for coarser, finer in pairwise(passing):
            self._conditions += _conditions(f"{coarser} >= {finer}", vocabulary.quantities)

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

    def sources(self) -> list[specimens.Source]:
        """What draws the values that classification needs, unless the author has fixed them."""
        found: list[specimens.Source | None] = []
        fixed = {name for name in self.bounds if self.is_fixed(name)}
        asks_texture = any(part.classify == "texture" for part in self._spec.ask)
        if passing := self._vocabulary.passing:
            draw = specimens.gradings(passing)
            found.append(lambda *dice: {n: v for n, v in draw(*dice).items() if n not in fixed})
        elif asks_texture and len(fixed.intersection(TEXTURE_FRACTIONS)) < 2:
            found.append(specimens.textures(self.bounds))
        systems = [part.system or "IS" for part in self._spec.ask if part.classify == "particle"]
        if systems and "size" not in fixed:
            found.append(specimens.particles(systems, self.bounds))
        if None in found:
            self._place.at("vary").report(
                "its ranges leave nothing that is clear of the class boundaries.", "Widen them."
            )
        return [source for source in found if source]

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

    def sample(self, sampler: Sampler, sources: Sequence[specimens.Source]) -> Knowledge | None:
        """One soil that meets everything. None if there seems to be none, which is reported."""
        reasons: Counter[str] = Counter()
        for attempt in range(_SAMPLE_TRIES):
            stream = Stream("sample", attempt)
            start = {n: v for source in sources for n, v in source(stream, stream.below).items()}
            try:
                return sampler.draw(stream, start)
            except Rejection as rejection:
                reasons[str(rejection)] += 1
            if reasons["the ranges leave no physical soil"] > 40:
                break
        self._place.at("require" if self._spec.require else "vary").report(
            f"no draw met all its ranges and conditions: {listed((+reasons).keys(), 'or')}.",
            "Widen the ranges, or loosen the condition.",
        )
        return None


def _preset(soil: str | None, place: Place) -> tuple[str, Preset | None]:
    if soil is None:
        return "soil", None
    name = re.sub(r"[-_\s]+", " ", soil.lower())
    preset = PRESETS.get(PRESET_ALIASES.get(name, name))
    if preset is None:
        cure = did_you_mean(name, PRESETS, f"The presets are {listed(PRESETS)}.")
        place.at("soil").report(f"'{soil[:60]}' is not a soil preset.", cure)
    return ("organic soil" if name == "organic" else name), preset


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
