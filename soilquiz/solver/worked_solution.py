"""Worked solutions. Each line is calculated from the numbers printed on the lines before it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from soilquiz.core.expression import Expression, Name, Number, Operation, evaluator, names_in, walk
from soilquiz.core.messages import message, say
from soilquiz.core.rounding import Exact, plain, to_decimal, to_figures, trimmed
from soilquiz.core.typeset import PLAIN, TEX, TEX_INLINE, TEX_NUMBERS, typeset
from soilquiz.core.words import capitalised
from soilquiz.quantities import units
from soilquiz.quantities.quantity import CONSTANTS
from soilquiz.quantities.units import Unit, pretty_unit, tex_unit
from soilquiz.solver.planning import plan
from soilquiz.solver.rules import Equality, Rule, Rulebook

KEY_FIGURES = 4
_MOST_FIGURES = 10
_EXACT_FIGURES = 6
_CONVERTED = message("{title} in {unit} (1 {large} = {factor} {small})")
_WEIGHED = message("{title} in {unit} (1 {large} corresponds to {factor} {small})")


class WorkedLine(NamedTuple):
    title: str
    symbol: str
    formula: str
    numbers: str
    result: str
    algebra: list[str]


def shown(value: Exact, figures: int = KEY_FIGURES) -> Decimal:
    """A result as it is printed: rounded, but with no zeros added to one that is exact."""
    number = to_decimal(value)
    rounded = to_figures(number, figures)
    is_exact = abs(rounded - number) <= abs(number).scaleb(-22)
    return Decimal(trimmed(rounded)) if is_exact else rounded


def _carried(result: Decimal, figures: int, is_exact: bool) -> Decimal:
    """A line's result. It is never rounded to tens, nor at all if it is a short exact one."""
    if is_exact and (whole := shown(result, _EXACT_FIGURES)) == result:
        return whole
    return shown(result, max(figures, result.adjusted() + 1))


@dataclass
class _Line:
    slot: str
    evaluate: Callable[[Mapping[str, Decimal]], Decimal]
    inputs: list[str]
    text: WorkedLine
    """`numbers` holds a format field for each input; `result` holds the unit."""
    is_exact: bool
    """Sums of readings and changes of unit are not rounded."""
    in_percent: bool = False
    key_factor: Decimal | None = None
    """Set on the line that answers a part: from its result to the part's unit."""
    key_unit: str = ""
    is_reused: bool = field(default=False, init=False)


class WorkedSolution:
    """Planned and typeset once per question; `lines` then only does arithmetic."""

    def __init__(
        self,
        book: Rulebook,
        givens: Mapping[str, Unit],
        targets: Sequence[tuple[str, Unit]],
        tex: bool = True,
    ) -> None:
        self.book = book
        self.tex = tex
        self._about = self._either("~", r"\approx")
        self.rules = plan(book, list(givens), [name for name, _ in targets])
        self._constants = {name: shown(book.sample[name], 7) for name in CONSTANTS}
        self._given_factors: dict[str, tuple[str, Decimal]] = {}
        self._unconverted = dict(givens)
        self._parts = [
            self._part(rules, *target) for rules, target in zip(self.rules, targets, strict=True)
        ]
        flat = [line for part in self._parts for line in part]
        for index, line in enumerate(flat):
            line.is_reused = any(line.slot in later.inputs for later in flat[index + 1 :])
        self.constants_used = [name for name in CONSTANTS if any(name in x.inputs for x in flat)]

    def lines(
        self, givens: Mapping[str, Decimal], keys: Sequence[Decimal]
    ) -> list[list[WorkedLine]]:
        """The lines of each part, carrying the fewest figures that end on every key."""
        start = dict(self._constants)
        for name, (slot, factor) in self._given_factors.items():
            start[slot] = givens[name] if factor == 1 else Decimal(trimmed(givens[name] * factor))
        for figures in range(KEY_FIGURES, _MOST_FIGURES):
            if values := self._calculate(start, keys, figures, strict=True):
                break
        else:  # a key that lies exactly on a half
            values = self._calculate(start, keys, _MOST_FIGURES, strict=False) or start
        return [
            [self._write(line, values, key) for line in part]
            for part, key in zip(self._parts, keys, strict=True)
        ]

    def _calculate(
        self, start: dict[str, Decimal], keys: Sequence[Decimal], figures: int, strict: bool
    ) -> dict[str, Decimal] | None:
        values = dict(start)
        for part, key in zip(self._parts, keys, strict=True):
            for line in part:
                try:
                    result = line.evaluate(values)
                except ArithmeticError:
                    if strict:
                        return None
                    raise
                carried = values[line.slot] = _carried(result, figures, line.is_exact)
                if line.key_factor is not None and strict:
                    count = max(KEY_FIGURES, len(key.normalize().as_tuple().digits))
                    ends = (result, carried) if _shows_both(line, carried) else (result,)
                    if any(to_figures(end * line.key_factor, count) != key for end in ends):
                        return None
        return values

    def _write(self, line: _Line, values: dict[str, Decimal], key: Decimal) -> WorkedLine:
        title, symbol, formula, template, unit, algebra = line.text
        numbers = [
            self._percent(values[name]) if line.in_percent else plain(values[name])
            for name in line.inputs
        ]
        numbers = [f"({number})" if number[0] == "-" else number for number in numbers]
        value = values[line.slot]
        result = self._percent(value) if line.in_percent else plain(value) + unit
        if line.key_factor is not None:
            answer = plain(key) + line.key_unit
            if _shows_both(line, value) and value * line.key_factor != key:
                longer = result if line.in_percent else plain(value)
                result = f"{longer} {self._about} {answer}"
            elif line.key_factor == 1 or line.in_percent:
                result = answer
            else:
                result = f"{plain(key.scaleb(-line.key_factor.adjusted()))} = {answer}"
        return WorkedLine(title, symbol, formula, template.format(*numbers), result, algebra)

    def _part(self, rules: list[Rule], target: str, unit: Unit) -> list[_Line]:
        lines = []
        for rule in rules:
            for name in rule.inputs:
                lines += self._conversion_in(name)
            lines.append(self._rule_line(rule))
        if not rules:
            lines += self._conversion_in(target)
        quantity = self.book.quantities[target]
        factor = self.book.size(target) / self.book.model.water.size(unit, quantity.dimension)
        if factor != 1 and quantity.dimension != units.RATIO:
            lines.append(self._conversion(target, target, f"{target} as asked", factor, unit))
            factor = Fraction(1)
        elif not lines:
            title = say("{title}, as found above", title=capitalised(quantity.title))
            lines.append(self._line(f"{target} again", target, Name(target), title, ""))
        lines[-1].key_factor = to_decimal(factor)
        lines[-1].key_unit = self._unit(unit.name)
        lines[-1].in_percent &= unit.name == "%"
        return lines

    def _conversion_in(self, name: str) -> list[_Line]:
        """A given's conversion to working units, where it is first used."""
        if (unit := self._unconverted.pop(name, None)) is None:
            return []
        dimension = self.book.quantities[name].dimension
        factor = self.book.model.water.size(unit, dimension) / self.book.size(name)
        if factor == 1 or dimension == units.RATIO:
            self._given_factors[name] = (name, to_decimal(factor))
            return []
        self._given_factors[name] = (f"{name} as given", Decimal(1))
        working = self.book.working.units[dimension]
        return [self._conversion(name, f"{name} as given", name, factor, working, unit)]

    def _conversion(
        self,
        name: str,
        source: str,
        slot: str,
        factor: Fraction,
        to: Unit,
        origin: Unit | None = None,
    ) -> _Line:
        quantity = self.book.quantities[name]
        origin = origin or self.book.working.units[quantity.dimension]
        # Divide by 1000 rather than multiply by 0.001.
        sign, large, small = ("*", origin, to) if factor > 1 else ("/", to, origin)
        number = shown(max(factor, 1 / factor), 7)
        spell = pretty_unit if self.tex else str
        is_same_kind = large.dimension == small.dimension
        title = say(
            _CONVERTED if is_same_kind else _WEIGHED,
            title=capitalised(quantity.title),
            unit=spell(to.name),
            large=spell(large.name),
            factor=plain(number),
            small=spell(small.name),
        )
        formula = Operation(sign, Name(source), Number(number))
        return self._line(slot, name, formula, title, to.name, symbolic=False)

    def _rule_line(self, rule: Rule) -> _Line:
        quantity = self.book.quantities[rule.target]
        title = capitalised(quantity.title)
        if rule.source:
            source = self._either("{}", "${}$").format(self._equality(rule.source, True))
            title = say("{title}, from {equation}", title=title, equation=source)
        if "g" in names_in(rule.formula):
            title += f" ({self._gravity_note(quantity.dimension)})"
        if rule.remark:
            title += f", {rule.remark}" if rule.algebra else f" ({rule.remark})"
        unit = self.book.working.units[quantity.dimension].name
        line = self._line(rule.target, rule.target, rule.formula, title, unit)
        line.text = line.text._replace(algebra=[self._equality(pair) for pair in rule.algebra])
        if line.is_exact and all(
            self.book.quantities[name].percent for name in (rule.target, *rule.inputs)
        ):
            line.in_percent = True
            line.text = line.text._replace(numbers=self._template(rule.formula, line.inputs, True))
        return line

    def _line(
        self,
        slot: str,
        name: str,
        formula: Expression,
        title: str,
        unit: str,
        symbolic: bool = True,
    ) -> _Line:
        inputs = list(dict.fromkeys(names_in(formula)))
        has_symbols = symbolic and inputs and formula != Name(name)
        text = WorkedLine(
            title,
            self._symbol(name),
            typeset(formula, TEX if self.tex else PLAIN, self._symbol) if has_symbols else "",
            self._template(formula, inputs, False),
            self._unit(unit),
            [],
        )
        return _Line(
            slot, evaluator(formula, Decimal), inputs, text, not symbolic or _is_sum(formula)
        )

    def _template(self, formula: Expression, inputs: list[str], in_percent: bool) -> str:
        if isinstance(formula, Name | Number):
            return ""
        text = typeset(
            formula,
            TEX_NUMBERS if self.tex else PLAIN,
            lambda name: f"0<{inputs.index(name)}>",
            lambda number: self._percent(number.value) if in_percent else plain(number.value),
        )
        return text.replace("{", "{{").replace("}", "}}").replace("0<", "{").replace(">", "}")

    def _gravity_note(self, dimension: units.Dimension) -> str:
        if self._constants["g"] == 1:
            return say("the same number, in these units")
        pair = (
            (units.DENSITY, units.UNIT_WEIGHT) if dimension.length else (units.MASS, units.WEIGHT)
        )
        mass, weight = (self.book.working.units[d].name for d in pair)
        spell, g = pretty_unit if self.tex else str, plain(self._constants["g"])
        return say("1 {mass} weighs {g} {weight}", mass=spell(mass), g=g, weight=spell(weight))

    def _equality(self, pair: Equality, inline: bool = False) -> str:
        style = (TEX_INLINE if inline else TEX) if self.tex else PLAIN
        return " = ".join(typeset(side, style, self._symbol) for side in pair)

    def _symbol(self, name: str) -> str:
        return self.book.quantities[name].symbol if self.tex else name

    def _unit(self, name: str) -> str:
        return name and self._either(f" {name}", rf"\,{tex_unit(name)}")

    def _percent(self, value: Decimal) -> str:
        return plain(value.scaleb(2)) + self._unit("%")

    def _either(self, text: str, tex: str) -> str:
        return tex if self.tex else text


def _shows_both(line: _Line, carried: Decimal) -> bool:
    """Whether an answer is printed with all its carried figures before it is rounded."""
    return line.is_reused or carried.adjusted() >= KEY_FIGURES


def _is_sum(formula: Expression) -> bool:
    return all(
        isinstance(node, Name | Number) or (isinstance(node, Operation) and node.sign in "+-")
        for node in walk(formula)
    )
