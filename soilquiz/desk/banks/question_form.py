"""The form for a question on one soil, to and from the question's data."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count
from typing import Any, cast, get_args

from werkzeug.datastructures import MultiDict

from soilquiz.desk.banks.askable import askable
from soilquiz.desk.banks.library import Data, Listing, in_full, is_on, items
from soilquiz.desk.banks.outline import points_from
from soilquiz.quantities.unit_systems import System, usual_unit
from soilquiz.quantities.units import find_unit
from soilquiz.soil.quantities import QUANTITIES

SATURATIONS = {"saturated": "100 %", "dry": "0 %"}
_SHOWN_KEYS = {"id", "title", "soil", "vary", "given", "table", "diagram", "text", "ask"}
_KEPT_KEYS = {"tags", "units", "gamma_w", "tolerance", "credit", "require"}
_UNITS = "cm3 m3 ft3 yd3 g kg Mg lbm N kN lb g/cm3 kg/m3 Mg/m3 kN/m3 pcf"
_BARE_NUMBER = re.compile(r"[-+]?[\d.,]+")
_IMPLIED = {"quantity": "S", "implied": "true"}


@dataclass
class QuestionForm:
    system: System
    original: Data = field(default_factory=dict)
    """What the form does not show is kept from here."""
    title: str = ""
    soil: str = "sand"
    water: str = ""
    """A key of SATURATIONS, or empty for a moist soil."""
    given: list[str] = field(default_factory=list)
    ask: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    points: dict[str, str] = field(default_factory=dict)
    ranges: dict[str, tuple[str, str]] = field(default_factory=dict)
    text: str = ""
    table: bool = False
    diagram: str = ""

    @classmethod
    def of(cls, question: Data, bank: Data) -> "QuestionForm":
        system = str(question.get("units") or bank.get("units")).lower()
        form = cls(cast(System, system) if system in get_args(System) else "si", question)
        if not question:
            return form
        listing, given = Listing(question), [in_full(g) for g in items(question.get("given"))]
        vary = dict(question.get("vary") or {})
        if _IMPLIED in given:
            form.water = next((k for k, s in SATURATIONS.items() if s == vary.get("S")), "")
            given.remove(_IMPLIED)
            vary.pop("S", None)
        form.title, form.soil, form.text, form.diagram = (
            str(question.get(key, "")).strip() for key in ("title", "soil", "text", "diagram")
        )
        form.table = is_on(question.get("table"))
        form.given, form.ask = ([each["quantity"] for each in s] for s in (given, listing.parts))
        form.units = {each["quantity"]: each.get("unit", "") for each in given + listing.parts}
        form.points = dict(zip(form.ask, listing.part_points, strict=True))
        for name, text in vary.items():
            low, _, high = (" .. ".join(text) if isinstance(text, list) else text).partition("..")
            form.ranges[name] = low.strip(), high.strip()
        return form

    def read(self, values: "MultiDict[str, str]") -> None:
        """Ticks keep the order in which they were made."""
        self.title, self.soil, self.water, self.text, self.diagram = (
            values.get(key, "").replace("\r\n", "\n").strip()
            for key in ("title", "soil", "water", "text", "diagram")
        )
        self.table = "table" in values
        order = values.get("order", "").split()
        self.given = _ticked(order, values.getlist("given"), QUANTITIES)
        determined = askable(self.given, self.saturation).determined
        self.ask = _ticked(order, values.getlist("ask"), determined)
        self.units = {name: values.get(f"unit-{name}", "") for name in QUANTITIES}
        self.points = {name: values.get(f"points-{name}", "1") for name in self.ask}
        before, self.ranges = self.ranges, {}
        for name in dict.fromkeys([*before, *self.ranged]):
            low, high = (values.get(f"{end}-{name}", "").strip() for end in ("low", "high"))
            ends = [end for end in (low, high) if end]
            if (low, high) != before.get(name) and all(map(_BARE_NUMBER.fullmatch, ends)):
                low, high = (end and f"{end} {self.unit_of(name)}".strip() for end in (low, high))
            if ends:
                self.ranges[name] = low, high

    @property
    def saturation(self) -> Fraction | None:
        return Fraction(self.water == "saturated") if self.water in SATURATIONS else None

    @property
    def ranged(self) -> list[str]:
        """The quantities that are offered a range."""
        usual = ["e"] if self.water in SATURATIONS else ["e", "S"]
        return list(dict.fromkeys([*self.given, *self.ask, *self.ranges, *usual]))

    def unit_of(self, name: str) -> str:
        return self.units.get(name) or self.usual_unit_of(name)

    def usual_unit_of(self, name: str) -> str:
        return usual_unit(QUANTITIES[name], self.system).name

    def units_for(self, name: str) -> list[str]:
        units = filter(None, map(find_unit, _UNITS.split()))
        fitting = [unit.name for unit in units if unit.dimension == QUANTITIES[name].dimension]
        return list(dict.fromkeys(filter(None, [*fitting, self.units.get(name)])))

    def data(self, taken_ids: Collection[str]) -> Data:
        vary = {name: " .. ".join(filter(None, ends)) for name, ends in self.ranges.items()}
        given = [self._entry("given", name, {}) for name in self.given]
        if self.water in SATURATIONS:
            vary["S"] = SATURATIONS[self.water]
            given = [*(entry for entry in given if in_full(entry)["quantity"] != "S"), _IMPLIED]
        points = {name: points_from(self.points[name]) for name in self.ask}
        question = self.original | {
            "id": self.original.get("id") or _new_id(self.title, taken_ids),
            "title": self.title,
            "soil": self.soil,
            "vary": vary,
            "given": given,
            "table": "true" if self.table else "",
            "diagram": self.diagram,
            "text": self.text,
            "ask": [
                self._entry("ask", name, {"points": "" if points[name] == "1" else points[name]})
                for name in self.ask
            ],
        }
        if self.text and self.text == str(self.original.get("text")).strip():
            question["text"] = self.original["text"]
        return {key: value for key, value in question.items() if value}

    def _entry(self, key: str, name: str, more: Data) -> Any:
        written = map(in_full, items(self.original.get(key)))
        entry = next((each for each in written if each["quantity"] == name), {"quantity": name})
        more = {"unit": self.units.get(name, "")} | more
        # `unit: ''` means a plain ratio, so an empty value that was written stays.
        entry = {k: v for k, v in (entry | more).items() if v != "" or entry.get(k) == ""}
        return name if len(entry) == 1 else entry


def fits_the_form(listing: Listing) -> bool:
    question, vary = listing.data, listing.data.get("vary") or {}
    given = [in_full(each) for each in items(question.get("given"))]
    names = [str(each.get("quantity")) for each in given + listing.parts]
    if not (isinstance(vary, dict) and question.keys() <= _SHOWN_KEYS | _KEPT_KEYS):
        return False
    implied = [each for each in given if "implied" in each]
    return (
        {*names, *vary} <= QUANTITIES.keys()
        and len(set(names)) == len(names)
        and all(isinstance(end, str) for ends in vary.values() for end in items(ends))
        and (not implied or (implied == [_IMPLIED] and vary.get("S") in SATURATIONS.values()))
    )


def _ticked(order: list[str], ticked: list[str], allowed: Collection[str]) -> list[str]:
    return [name for name in dict.fromkeys(order + ticked) if name in ticked and name in allowed]


def _new_id(title: str, taken: Collection[str]) -> str:
    stem = re.sub(r"[\W_]+", "-", title.lower())[:40].strip("-") or "question"
    names = (stem if n == 1 else f"{stem}-{n}" for n in count(1))
    return next(name for name in names if name not in map(str.lower, taken))
