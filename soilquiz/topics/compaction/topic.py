"""`compaction`: how a question prints a Proctor test on its soil, and a test of the fill."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, Literal

from soilquiz.bank.schema import Block, described
from soilquiz.bank.topic import Figures, Request
from soilquiz.core.errors import SoilquizError
from soilquiz.core.messages import say
from soilquiz.quantities.unit_systems import usual_unit
from soilquiz.quantities.units import MASS, WEIGHT, find_unit, pretty_unit, unit_named
from soilquiz.soil.feasibility import Bound
from soilquiz.soil.quantities import QUANTITIES
from soilquiz.topics.compaction import apparatus, points
from soilquiz.topics.compaction.control import FieldTest, relations
from soilquiz.topics.compaction.points import COUNT, Form, Points, Scale
from soilquiz.topics.index_tests.numbers import figures, places, rounded
from soilquiz.topics.index_tests.procedure import (
    ANY_WATER_CONTENT,
    Data,
    Draw,
    Known,
    LaboratoryTopic,
    Procedure,
    Reader,
    table,
)
from soilquiz.topics.index_tests.specimen import Kind, Misfit, Specimen
from soilquiz.topics.index_tests.tins import WaterContents

_DECIMALS = {"g/cm3": 3, "Mg/m3": 3, "t/m3": 3, "kg/m3": 0, "kN/m3": 2, "pcf": 1}
_AT_PEAK = {"OMC", "MDD", "e_opt", "S_opt", "na_opt", "RC", "dry_min"}
_ON_LINES = {"dry_zav": "w_line", "dry_at_S": "S_line", "dry_at_na": "na_line"}
_RANGE = {"w_low", "w_high"}
_WETTEST_FILL = 0.96
"""As a degree of saturation."""


class CompactionOptions(Block):
    short_form = "data"
    data: Form = described("What is printed: masses, bulk, dry, curve or peak.", "masses")
    test: apparatus.Test | None = described("The rammer and mould. Default: standard.")
    tins: bool = described("Print the masses of tins, not water contents.", False)
    unit: Literal["g/cm3", "Mg/m3", "t/m3", "kg/m3", "kN/m3", "pcf"] | None = None
    paper: bool = described("Print graph paper, unless the curve is printed.", True)


class _Proctor(Procedure[Points]):
    def __init__(self, request: Request, options: CompactionOptions) -> None:
        super().__init__(request)
        self._options, self._form, self._is_us = options, options.data, request.system == "us"
        if options.test and options.test not in apparatus.tests(self._is_us):
            raise SoilquizError(f"the {options.test} test is metric.", "Use standard or modified.")
        if self._form == "peak" and self.names & _RANGE:
            raise SoilquizError("w_low and w_high need a curve.", "Use `compaction: curve`.")
        self._add_apparatus()
        self.scale = self._scale(options.unit or self._unit_beside_givens())
        self._letter = "gamma" if self.scale.is_weight else "rho"
        for name in (self._letter, f"{self._letter}_d"):
            self.work_in(name, self.scale.unit)
        self._add_quantities()
        self.relations |= relations(self._letter)
        self._water = None if self._form == "peak" else self._add_points()
        self._list_the_rest()
        if "RC" in self.names:
            self.ranges = [ANY_WATER_CONTENT, Bound("e", Fraction("0.1"), Fraction(3))]

    def _unit_beside_givens(self) -> str:
        """That of a field density or unit weight which the author gives, if there is one."""
        for given in self.request.spec.given:
            if given.quantity in ("rho", "rho_d", "gamma", "gamma_d"):
                usual = usual_unit(QUANTITIES[given.quantity], self.request.system)
                unit = find_unit(given.unit or "") if given.unit else usual
                if unit and unit.name in _DECIMALS:
                    return unit.name
        return "pcf" if self._is_us else "g/cm3"

    def _scale(self, unit: str) -> Scale:
        model, is_weight = self.request.model, unit in ("kN/m3", "pcf")
        size = model.water.size(unit_named(unit), unit_named(unit).dimension)
        weighed = model.water.size(unit_named(self.unit("M_mould")), WEIGHT if is_weight else MASS)
        water = model.constants["gamma_w" if is_weight else "rho_w"]
        per_mould = weighed / self.size("V_mould") / size
        return Scale(unit, is_weight, _DECIMALS[unit], water / size, per_mould)

    def _add_apparatus(self) -> None:
        rammer, drop, _, _, volume = apparatus.UNITS[self._is_us]
        self._weighed = (
            {"unit": "lb", "decimals": 2} if self._is_us else {"unit": "g", "decimals": 0}
        )
        title = say("weight of the rammer") if self._is_us else say("mass of the rammer")
        self.add("rammer", "W_r" if self._is_us else "M_r", title, rammer, decimals=2)
        self.add("drop", "h", say("height of drop"), drop, decimals=0)
        self.add("layers", "N_l", say("number of layers"), "", decimals=0)
        self.add("blows", "N_b", say("number of blows on each layer"), "", decimals=0)
        self.add("V_mould", "V_m", say("volume of the mould"), volume, decimals=4 * self._is_us)
        self.add("M_mould", "M_m", say("empty mould"), **self._weighed)
        self.add("energy", "E", say("compactive energy"), "ft.lb/ft3" if self._is_us else "kJ/m3")
        gravity = None if self._is_us else self.request.model.water.gravity
        self.readers["energy"] = Reader(
            lambda points: apparatus.energy(points.data, gravity),
            {apparatus.ONE_LAYER: lambda points: apparatus.one_layer(points.data, gravity)},
        )

    def _add_density(
        self, name: str, subscript: str, titles: tuple[str, str], more: int = 0
    ) -> str:
        """The titles are for a density and for a unit weight."""
        symbol, decimals = f"{self.scale.letter}_{{{subscript}}}", self.scale.decimals + more
        title = titles[self.scale.is_weight]
        return self.add(name, symbol, title, self.scale.unit, decimals=max(decimals, 0))

    def _add_quantities(self) -> None:
        for name, symbol, title, decimals in [
            ("OMC", r"w_{\mathrm{opt}}", say("optimum water content"), 1),
            ("S_opt", r"S_{\mathrm{opt}}", say("degree of saturation at the optimum"), 1),
            ("na_opt", r"n_{a,\mathrm{opt}}", say("percentage of air voids at the optimum"), 1),
            ("RC", r"\mathrm{RC}", say("relative compaction"), 1),
            ("RC_min", r"\mathrm{RC}_{\mathrm{min}}", say("least relative compaction allowed"), 0),
            ("w_window", r"\Delta w", say("greatest departure allowed from the optimum"), 0),
            (
                "w_low",
                r"w_{\mathrm{low}}",
                say("lowest water content that compacts well enough"),
                1,
            ),
            (
                "w_high",
                r"w_{\mathrm{high}}",
                say("highest water content that compacts well enough"),
                1,
            ),
            ("w_line", "w", say("water content on the line"), 0),
            ("S_line", "S", say("degree of saturation of the line"), 0),
            ("na_line", "n_a", say("percentage of air voids of the line"), 0),
        ]:
            self.add(name, symbol, title, "%", decimals=decimals)
        self.add("e_opt", r"e_{\mathrm{opt}}", say("void ratio at the optimum"), "")
        for name, subscript, *titles in [
            ("MDD", r"d,\mathrm{max}", say("maximum dry density"), say("maximum dry unit weight")),
            (
                "dry_min",
                r"d,\mathrm{min}",
                say("least dry density allowed"),
                say("least dry unit weight allowed"),
            ),
            (
                "dry_zav",
                r"\mathrm{zav}",
                say("dry density at zero air voids"),
                say("dry unit weight at zero air voids"),
            ),
            (
                "dry_at_S",
                "d,S",
                say("dry density on the saturation line"),
                say("dry unit weight on the saturation line"),
            ),
            (
                "dry_at_na",
                "d,a",
                say("dry density on the air-voids line"),
                say("dry unit weight on the air-voids line"),
            ),
        ]:
            self._add_density(name, subscript, (titles[0], titles[1]), -(self.scale.unit != "pcf"))

    def _add_points(self) -> WaterContents:
        form, numbers = self._form, range(1, COUNT + 1)
        titles = [say("water content of point {number}", number=n) for n in numbers]
        water = WaterContents(self, "point", titles, self._options.tins and form != "curve")
        slips = [points.BULK_FOR_DRY, points.TIMES_ONE_LESS_W] if form in ("masses", "bulk") else []
        slips += [points.MOULD_LEFT_IN, points.LITRE_MOULD] if form == "masses" else []
        for n in numbers:
            self._add_point(n)
            if slips:
                by_slip = {slip: partial(Points.dry, index=n - 1, slip=slip) for slip in slips}
                self.readers[f"dry_{n}"] = Reader(
                    partial(Points.dry_of_point, index=n - 1), by_slip
                )
        self.printed += ["M_mould", "V_mould"] if form == "masses" else []
        for coordinate, (name, find) in enumerate(
            [("OMC", Points.optimum), ("MDD", Points.maximum)]
        ):
            wrong = {s: partial(Points.peak_with, slip=s, coordinate=coordinate) for s in slips}
            self.readers[name] = Reader(find, wrong)
        for name in _RANGE:
            find_end = partial(
                Points.limit, is_wet=name == "w_high", has_level="dry_min" in self.names
            )
            self.readers[name] = Reader(find_end)
        return water

    def _add_point(self, n: int) -> None:
        bulk = (
            say("bulk density of point {number}", number=n),
            say("bulk unit weight of point {number}", number=n),
        )
        dry = (
            say("dry density of point {number}", number=n),
            say("dry unit weight of point {number}", number=n),
        )
        printed = {"bulk": self._add_density(f"bulk_{n}", str(n), bulk)}
        printed["dry"] = self._add_density(f"dry_{n}", f"d,{n}", dry)
        printed["curve"] = self._add_density(f"plotted_{n}", f"d,{n}", dry)
        printed["masses"] = self.add(f"filled_{n}", "M", say("mould with soil"), **self._weighed)
        self.printed.append(printed[self._form])
        if self._form == "masses":
            self.readers[f"bulk_{n}"] = Reader(
                partial(Points.bulk_of_point, index=n - 1),
                {
                    slip: partial(Points.bulk, index=n - 1, slip=slip)
                    for slip in (points.MOULD_LEFT_IN, points.LITRE_MOULD)
                },
            )

    def _list_the_rest(self) -> None:
        names, listed = self.names, []
        if self._form == "peak" and names & _AT_PEAK:
            listed += ["MDD"] if "RC" not in self.given or self.gives_phases else []
            listed += ["OMC"] if names & {"OMC", "S_opt", "na_opt"} else []
        if names & {"e_opt", "S_opt", "na_opt", *_ON_LINES} or "Gs" in self.given:
            listed.append("Gs")
        listed += [given for name, given in _ON_LINES.items() if name in names]
        listed += ["w_line"] if names & _ON_LINES.keys() else []
        if "RC" in names - self.given and not self.gives_phases:
            listed += [self._letter, "w"]
        listed += ["RC_min"] if names & {"RC_min", "dry_min", *_RANGE} else []
        listed += ["w_window"] if "w_window" in names else []
        listed += apparatus.NAMES if "energy" in names else []
        asked = {getattr(part, "quantity", None) for part in self.request.spec.ask}
        self.listed = [
            name for name in dict.fromkeys(listed) if name not in {*self.printed, *asked}
        ]

    def suits(self, kind: Kind) -> bool:
        """Clean soils have no clear peak, and organic or very plastic ones are not used as fill."""
        is_fill = kind.plasticity.main != "organic" or bool(self.request.spec.soil)
        return kind.grading.fines[0] > 12 and is_fill

    def measure(self, specimen: Specimen, draw: Draw) -> Data:
        test, gravity = self._options.test, specimen.specific_gravity
        data = apparatus.tests(self._is_us)[test or "standard"]
        if "energy" in self.names and not test:
            data = apparatus.improvised(self._is_us, draw)
        optimum = _optimum(specimen, draw) * (0.76 if apparatus.is_heavy(data) else 1)
        least, most = draw.limits.get("OMC", (7, 26))
        if not least <= optimum <= most:
            raise Misfit
        shape = _true_curve(optimum, gravity, draw)

        def dry(content: float) -> float:
            return shape(content) * float(self.scale.water)

        decimals = self.quantities["MDD"].decimals or 0
        data |= {"OMC": rounded(optimum, 1), "MDD": rounded(dry(optimum), decimals)}
        data |= {"RC_min": draw.value("RC_min", 94.5, 98.4, 0)}
        data |= {"w_window": draw.value("w_window", 2, 2, 0)}
        data |= {"w_line": draw.value("w_line", optimum - 2, optimum + 7, 0)}
        data |= {
            "S_line": draw.value("S_line", 70, 95, 0),
            "na_line": draw.value("na_line", 4, 12, 0),
        }
        if self._water:
            data |= self._run_points(dry, optimum, data["V_mould"], draw)
        if "RC" in self.names:
            data |= self._test_fill(dry(optimum), optimum, gravity, draw)
        return {name: value for name, value in data.items() if name not in self.readers}

    def _run_points(
        self, dry: Callable[[float], float], optimum: float, volume: Fraction, draw: Draw
    ) -> Data:
        assert self._water is not None
        spacing = draw.between(1.9, 2.5)
        before = draw.between(2.2, 2.9) if self.names & _RANGE else draw.between(1.4, 3.6)
        contents = [
            optimum + spacing * (i - before) + draw.between(-0.3, 0.3) for i in range(COUNT)
        ]
        if contents[0] < 3:
            raise Misfit
        places = int(self._weighed["decimals"])
        empty = rounded(draw.between(*((4, 10) if self._is_us else (1800, 4400))), places)
        data = self._water.measure(contents, draw, (40, 90)) | {"M_mould": empty}
        for n, content in enumerate(contents, 1):
            density = dry(content) * draw.between(0.999, 1.001)
            bulk = Fraction(density * (1 + content / 100))
            data[f"filled_{n}"] = empty + rounded(bulk * volume / self.scale.per_mould, places)
            data[f"bulk_{n}"] = rounded(bulk, self.scale.decimals)
            data[f"dry_{n}"] = data[f"plotted_{n}"] = rounded(density, self.scale.decimals)
        return data

    def _test_fill(self, maximum: float, optimum: float, gravity: float, draw: Draw) -> Data:
        dry = maximum * draw.between(*draw.limits.get("RC", (89, 102))) / 100
        content = draw.value("w", optimum - 5, optimum + 4.5, 1)
        voids = gravity * float(self.scale.water) / dry - 1
        if content * gravity / 100 > _WETTEST_FILL * voids:
            raise Misfit
        bulk = rounded(dry * (1 + content / 100), self.quantities["MDD"].decimals or 0)
        return {"w": content, self._letter: bulk, f"{self._letter}_d": bulk / (1 + content / 100)}

    def accepts(self, known: Known) -> bool:
        has_peak = self._water is None or self.results_of(known).curve.has_peak
        return has_peak and super().accepts(known)

    def results(self, data: Data) -> Points:
        return Points(data, self._form, self.scale, self._water)

    def text(self, results: Points) -> str:
        pieces = [self._table(results)]
        if "energy" in self.names and not self._is_us:
            gravity = figures(self.request.model.water.gravity)
            pieces.append(say("Take {formula}.", formula=f"$g$\u00a0=\u00a0{gravity}\u00a0m/s²"))
        return "\n\n".join(filter(None, pieces))

    def _table(self, results: Points) -> str:
        if self._water is None or self._form == "curve":
            return ""
        data, rows = results.data, [results.headings()]
        if self._form != "masses":
            last = results.row(self._form == "dry", self.scale.decimals)
            return table([*rows, *self._water.rows(data), last])
        unit, decimals = self.unit("M_mould"), int(self._weighed["decimals"])
        filled = [places(data[f"filled_{n}"], decimals) for n in range(1, COUNT + 1)]
        rows.append([say("Mould and soil, {unit}", unit=unit), *filled])
        mould = say(
            "The mould holds {volume}, and when empty it weighs {mass}.",
            volume=f"{figures(data['V_mould'])}\u00a0{pretty_unit(self.unit('V_mould'))}",
            mass=f"{places(data['M_mould'], decimals)}\u00a0{unit}",
        )
        return f"{table([*rows, *self._water.rows(data)])}\n\n{mould}"

    def figures(self, results: Points) -> Figures:
        if self._water is None or not self.names & {*_AT_PEAK, *_RANGE}:
            return Figures()
        key = [results.worked_chart(with_range=bool(self.names & _RANGE))]
        if self._form == "curve":
            return Figures([results.plotted()], key, True)
        return Figures([results.paper()] if self._options.paper else [], key)


def _optimum(specimen: Specimen, draw: Draw) -> float:
    """Under the standard effort: near PL - 2 for the fines, and lower with coarse grains."""
    if not specimen.kind.is_plastic:
        return draw.between(9, 14)
    of_fines = specimen.plastic_limit + draw.between(-3.5, -0.5)
    return 8 + (of_fines - 8) * (0.35 + 0.65 * specimen.passing(0.425) / 100)


def _true_curve(optimum: float, gravity: float, draw: Draw) -> Callable[[float], float]:
    """Dry density over that of water. It is level at the optimum, and never reaches saturation."""
    at_optimum, at_most = draw.between(0.73, 0.88), draw.between(0.92, 0.97)
    peak = gravity / (1 + optimum * gravity / 100 / at_optimum)
    reach = (at_most - at_optimum) * optimum / at_optimum
    bend = draw.between(0.02, 0.04) / 9

    def density(content: float) -> float:
        if content < optimum:
            dry_by = optimum - content
            return peak * (1 - bend * dry_by**2 / (1 + (dry_by / 9) ** 2))
        saturation = at_most - (at_most - at_optimum) * math.exp((optimum - content) / reach)
        return gravity / (1 + content * gravity / 100 / saturation)

    return density


class Compaction(LaboratoryTopic):
    key = "compaction"
    description = "Prints a Proctor test, and gives OMC, MDD, air-voids lines, RC and energy."
    Options = CompactionOptions
    classifiers = (FieldTest,)
    implies = {"field_test": ("RC", "RC_min", "OMC", "w_window")}  # noqa: RUF012

    def procedure(
        self, request: Request, earlier: Sequence[Procedure[Any]]
    ) -> Procedure[Any] | None:
        if request.options or not {*_AT_PEAK, *_ON_LINES, *_RANGE, "energy"}.isdisjoint(
            request.names
        ):
            return _Proctor(request, request.options or CompactionOptions(data="peak"))
        return None
