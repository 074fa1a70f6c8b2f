"""`sieve`: how a question prints its soil's grading, and what can be asked of it."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from soilquiz.bank.schema import Block, described
from soilquiz.bank.topic import Figures, Request
from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.messages import message, say, say_all
from soilquiz.core.rounding import read_number, to_figures
from soilquiz.topics.index_tests.findings import Slip
from soilquiz.topics.index_tests.numbers import figures, places, rounded
from soilquiz.topics.index_tests.procedure import (
    CLASSIFIED,
    Data,
    Draw,
    Known,
    LaboratoryTopic,
    Procedure,
    Reader,
    Relation,
    table,
)
from soilquiz.topics.index_tests.specimen import Kind, Specimen
from soilquiz.topics.sieve import results as found
from soilquiz.topics.sieve.chart import grading_chart, grading_paper
from soilquiz.topics.sieve.curve import FINES_SIEVE, GRAVEL_SIEVE, GradingCurve
from soilquiz.topics.sieve.results import Form, Grading

_STACKS = {
    "US": "75 37.5 19 9.5 4.75 2 0.85 0.425 0.25 0.15 0.075",
    "IS": "80 40 20 10 4.75 2 1 0.6 0.425 0.212 0.15 0.075",
    "BS": "63 37.5 20 10 5 2 1.18 0.6 0.425 0.3 0.212 0.15 0.063",
}
_SUMMARY = "4.75 2 0.425 0.075"
_BS_LIMITS = (Fraction(2), Fraction("0.063"))
_SIZE_NAME = re.compile("D([1-9][05])")
_FLATTEST = Fraction(1, 5)
"""A size that is asked for must be readable to this share."""
_COEFFICIENTS = {
    "Cu": Relation(
        "D60/D10",
        {
            Slip(
                message("Uniformity inverted"),
                message("Cu is D60 over D10, so it is never below 1."),
            ): "D10/D60"
        },
    ),
    "Cc": Relation(
        "D30^2/(D10*D60)",
        {
            Slip(
                message("D30 not squared"), message("In Cc, D30 is squared.")
            ): "D30*1 mm/(D10*D60)",
            Slip(
                message("A sum under the curvature"),
                message("In Cc, D10 and D60 are multiplied, not added."),
            ): "D30^2/((D10 + D60)*1 mm)",
        },
    ),
}


def _upper(value: Any) -> Any:
    return value.strip().upper() if isinstance(value, str) else value


class SieveOptions(Block):
    short_form = "data"
    data: Form = described("What is printed: masses, passing, curve or summary.", "masses")
    sieves: Annotated[
        Literal["US", "IS", "BS"] | Annotated[list[str], Field(min_length=3, max_length=20)],
        BeforeValidator(_upper),
    ] = described("US, IS, BS, or a list of sizes in mm.", "US")
    paper: bool | None = described("Print graph paper. Default: if sizes must be read.")


def _suffix(size: Fraction) -> str:
    return figures(size).replace(".", "_")


class _Sieving(Procedure[Grading]):
    """The quantities. A subclass says how they are printed."""

    def __init__(self, request: Request, sizes: Sequence[Fraction]) -> None:
        super().__init__(request)
        self.sizes = sizes
        self.is_classified = CLASSIFIED in self.names
        self.limits = (GRAVEL_SIEVE, FINES_SIEVE) if FINES_SIEVE in sizes else _BS_LIMITS
        asked = {int(match[1]) for name in self.names if (match := _SIZE_NAME.fullmatch(name))}
        if not self.names.isdisjoint(_COEFFICIENTS):
            asked |= {10, 30, 60} if "Cc" in self.names else {10, 60}
        self.asked = sorted(asked)
        """The percentages whose sizes every variant must give."""
        self.percentages = sorted(asked | {10, 30, 60})
        for size in sizes:
            title = say("percentage passing {size}\u00a0mm", size=figures(size))
            self._add_share(f"P_{_suffix(size)}", f"P_{{{figures(size)}}}", title)
        self._add_share("gravel", r"\mathrm{gravel}", say("percentage of gravel"))
        self._add_share("sand", r"\mathrm{sand}", say("percentage of sand"))
        self._add_share("fines", r"\mathrm{fines}", say("percentage of fines"))
        for percent in self.percentages:
            title = say("particle size at {percent}\u00a0% passing", percent=percent)
            self.add(f"D{percent}", f"D_{{{percent}}}", title, "mm", figures=2, may_be_zero=True)
        self.add("Cu", "C_u", say("coefficient of uniformity"), "", figures=2)
        self.add("Cc", "C_c", say("coefficient of curvature"), "", figures=2)
        self.relations |= _COEFFICIENTS
        top, bottom = (f"P_{_suffix(size)}" for size in self.limits)
        self.formulas = {"sand": "100 % - gravel - fines"}
        self.formulas |= {"gravel": f"100 % - {top}"} if top in self.names else {}
        self.formulas |= {"fines": bottom} if bottom in self.names else {}

    def _add_share(self, name: str, symbol: str, title: str) -> None:
        self.add(name, symbol, title, "%", decimals=0, may_be_zero=True, at_most_one=True)

    def suits(self, kind: Kind) -> bool:
        return all(kind.grading.fines[1] < percent - 1 for percent in self.asked)

    def summary(self, specimen: Specimen) -> Data:
        """Whole percentages, and sizes to two figures."""
        data = {f"P_{_suffix(d)}": rounded(specimen.passing(float(d))) for d in self.sizes}
        has_sizes = self.asked or data["P_0_075"] <= 12
        for percent in self.percentages:
            size = Fraction(to_figures(Fraction(specimen.size_at(percent)), 2))
            data[f"D{percent}"] = size if has_sizes else Fraction(0)
        return data


class _Stated(_Sieving):
    """The author gives some of the fractions, sizes and coefficients."""

    def __init__(self, request: Request) -> None:
        super().__init__(request, _sizes(_SUMMARY.split()))
        self.relations |= {name: Relation(text) for name, text in self.formulas.items()}
        shares = len(self.given & {"gravel", "sand", "fines", "P_4_75", "P_0_075"})
        if shares > 1:
            self.names |= {"gravel", "sand", "fines"}
        elif "P_0_075" in self.names:
            self.names.add("fines")
        self.withheld = {"gravel", "sand", "fines", "P_2", "P_0_425"} - self.names
        self.withheld |= set() if {10, 30, 60} <= {*self.asked} else {"Cu", "Cc"}

    def measure(self, specimen: Specimen, draw: Draw) -> Data:
        data = self.summary(specimen)
        data |= {"gravel": 100 - data["P_4_75"], "fines": data["P_0_075"]}
        return data | {"sand": data["P_4_75"] - data["P_0_075"]}

    def accepts(self, known: Known) -> bool:
        return all(known[f"D{a}"] < known[f"D{b}"] for a, b in pairwise(self.asked))

    def results(self, data: Data) -> Grading:
        return Grading("summary", GradingCurve({}))


class _Printed(_Sieving):
    """The topic prints a table or a curve."""

    def __init__(self, request: Request, options: SieveOptions) -> None:
        self.form = form = options.data
        stack = (
            _STACKS[options.sieves].split() if isinstance(options.sieves, str) else options.sieves
        )
        super().__init__(request, _sizes(_SUMMARY.split() if form == "summary" else stack))
        needed = _sizes(_SUMMARY.split()) if self.is_classified else self.limits
        if missing := [figures(size) for size in needed if size not in self.sizes]:
            raise SoilquizError(
                f"its sieves lack {listed(missing)} mm, which the fractions or the class need.",
                "Add them, or use `sieves: US` or `sieves: IS`.",
            )
        is_plotted = self.asked or not self.names.isdisjoint({"uscs", "uscs_name", "is1498"})
        self._paper = bool(is_plotted) if options.paper is None else options.paper
        self._columns = {size: self._add_datum(size) for size in self.sizes}
        self.printed = list(self._columns.values())
        if form == "masses":
            self.printed.append(self.add("pan", "M", say("mass in the pan"), "g", decimals=1))
        if form == "summary":
            self.printed += [f"D{percent}" for percent in self.percentages]
        self._add_readers()

    def _add_datum(self, size: Fraction) -> str:
        name = f"P_{_suffix(size)}"
        if self.form == "masses":
            title = say("mass retained on {size}\u00a0mm", size=figures(size))
            return self.add(
                f"retained_{_suffix(size)}", "M", title, "g", decimals=1, may_be_zero=True
            )
        like = self.quantities[name]
        name = f"plotted_{_suffix(size)}" if self.form == "curve" else name
        places = int(self.form != "summary")
        return self.add(name, like.symbol, like.title, "%", decimals=places, may_be_zero=True)

    def _add_readers(self) -> None:
        for size in self.sizes if self.form in ("masses", "curve") else ():
            self.readers[f"P_{_suffix(size)}"] = Reader(
                partial(Grading.passing, size=size),
                {
                    found.RETAINED_FOR_PASSING: partial(_retained, size=size),
                    found.PAN_LEFT_OUT: partial(Grading.without_pan, size=size),
                    found.NOT_ACCUMULATED: partial(Grading.not_accumulated, size=size),
                },
            )
        edges = pairwise([None, *self.limits, None])
        for name, (coarser, finer) in zip(("gravel", "sand", "fines"), edges, strict=True):
            find = partial(Grading.fraction, coarser=coarser, finer=finer, of=self.quantities[name])
            self.readers[name] = Reader(find, formula=self.formulas.get(name, ""))
        for percent in self.percentages if self.form != "summary" else ():
            self.readers[f"D{percent}"] = Reader(
                partial(Grading.size, passing=percent),
                {
                    found.FROM_THE_TOP: partial(_from_the_top, passing=percent),
                    found.LINEAR_SIZES: partial(Grading.on_linear_scale, passing=percent),
                },
            )

    def measure(self, specimen: Specimen, draw: Draw) -> Data:
        if self.form == "summary":
            return self.summary(specimen)
        passing = [specimen.passing(float(size)) for size in self.sizes]
        if self.form != "masses":
            return dict(zip(self.printed, (rounded(each, 1) for each in passing), strict=True))
        # A coarser soil needs a larger sample.
        total = draw.between(1, 1.6) * max(400, 90 * specimen.size_at(99))
        shares = [above - below for above, below in pairwise([100, *passing, 0])]
        masses = (rounded(total * share / 100, 1) for share in shares)
        return dict(zip(self.printed, masses, strict=True))

    def accepts(self, known: Known) -> bool:
        passing = self.results_of(known).curve.passing.values()
        sizes = [self.results_of(known).size(percent) for percent in self.asked]
        is_legible = all(size and size.error <= size.value * _FLATTEST for size in sizes)
        return is_legible and all(finer <= coarser for finer, coarser in pairwise(passing))

    def results(self, data: Data) -> Grading:
        numbers = {size: data[name] for size, name in self._columns.items()}
        curve = GradingCurve(numbers)
        if self.form == "masses":
            curve = GradingCurve.of_masses(numbers, sum(numbers.values(), data["pan"]))
        # Of the sieves that hold nothing, only the last is printed.
        empty = [d for d, passing in curve.points if passing == 100 and d >= self.limits[0]]
        named = [d for d in self.sizes if f"P_{_suffix(d)}" in self.names]
        top = max([min(empty, default=self.sizes[0]), *named])
        curve = GradingCurve({size: passing for size, passing in curve.points if size <= top})
        if self.form == "masses":
            return Grading(self.form, curve, numbers, data["pan"])
        grading = Grading(self.form, curve)
        grading.sizes = {name: size for name, size in data.items() if name[0] == "D" and size}
        return grading

    def text(self, results: Grading) -> str:
        if self.form == "curve":
            return ""
        sizes = list(reversed(results.curve.passing))
        if self.form == "masses":
            rows = [[figures(size), places(results.retained[size], 1)] for size in sizes]
            rows.append([say("Pan"), places(results.pan, 1)])
            return table([[say("Sieve, mm"), say("Mass retained, g")], *rows])
        decimals = int(self.form == "passing")
        row = [places(results.curve.passing[size], decimals) for size in sizes]
        text = table([[say("Sieve, mm"), *map(figures, sizes)], [say("Passing, %"), *row]])
        if stated := [
            f"${self.quantities[name].symbol}$\u00a0=\u00a0{figures(size)}\u00a0mm"
            for name, size in results.sizes.items()
        ]:
            text += "\n\n" + say("Its grading curve gives {sizes}.", sizes=say_all(stated))
        return text

    def figures(self, results: Grading) -> Figures:
        curve, has_few_fines = results.curve, results.curve.points[0][1] <= 12
        read_at = self.percentages if self._paper and has_few_fines else self.asked
        if self.form == "curve":
            return Figures([grading_chart(curve)], [grading_chart(curve, read_at)], True)
        if self.form == "summary" or not (self._paper or self.asked):
            return Figures()
        paper = [grading_paper(curve.passing)] if self._paper else []
        return Figures(paper, [grading_chart(curve, self.asked or read_at)])


def _retained(grading: Grading, size: Fraction) -> Fraction:
    return 100 - grading.curve.passing[size]


def _from_the_top(grading: Grading, passing: int) -> Fraction | None:
    return grading.curve.size_at(100 - passing)


def _sizes(texts: Sequence[str]) -> list[Fraction]:
    """From the coarsest down."""
    numbers = [read_number(text.removesuffix("mm").strip()) for text in texts]
    sizes = {Fraction(n) for n in numbers if n and 0.02 <= n <= 100 and n == to_figures(n, 4)}
    if len(sizes) < len(texts):
        raise SoilquizError(
            "a sieve is repeated, or is not a size from 0.02 to 100 mm.",
            "Write them as [4.75, 2, 0.425, 0.075].",
        )
    return sorted(sizes, reverse=True)


class Sieve(LaboratoryTopic):
    key = "sieve"
    description = "Prints a sieve analysis, and gives the fractions, D10, D30, D60, Cu and Cc."
    Options = SieveOptions

    def procedure(
        self, request: Request, earlier: Sequence[Procedure[Any]]
    ) -> Procedure[Any] | None:
        if request.options:
            return _Printed(request, request.options)
        names = request.names
        if not any(
            name in (CLASSIFIED, "Cu", "Cc") or _SIZE_NAME.fullmatch(name) for name in names
        ):
            return None
        stated = _Stated(request)
        if stated.given & stated.quantities.keys():
            return stated
        return _Printed(request, SieveOptions(data="summary" if CLASSIFIED in names else "masses"))
