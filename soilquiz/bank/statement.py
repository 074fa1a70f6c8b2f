"""A question's text: written from the givens if absent, and checked against them."""

from collections.abc import Iterable, Mapping, Sequence

from soilquiz.bank.jinja_text import LABELS, Wording
from soilquiz.bank.model import ChoicePart, Given, NumberPart, Part
from soilquiz.bank.yaml_reader import Place
from soilquiz.core.errors import listed
from soilquiz.core.parser import parse
from soilquiz.core.typeset import TEX_INLINE, typeset
from soilquiz.quantities.quantity import Quantity
from soilquiz.soil.model import Model
from soilquiz.soil.names import unknown_name


def described(quantity: Quantity, quantities: Mapping[str, Quantity]) -> str:
    """Markdown for a quantity's name and symbol, with its definition where courses differ."""
    symbol = quantity.symbol
    if quantity.definition:
        prefix = f"{quantity.state}." if quantity.state else ""
        symbol += " = " + typeset(
            parse(quantity.definition), TEX_INLINE, lambda n: quantities[prefix + n].symbol
        )
    is_word = (
        not quantity.top and quantity.symbol.startswith(r"\mathrm") and "_" not in quantity.symbol
    )
    if quantity.title == quantity.symbol:
        return f"quantity ${symbol}$"
    return quantity.title if is_word else f"{quantity.title} ${symbol}$"


def default_text(
    givens: Sequence[Given], quantities: Mapping[str, Quantity], model: Model, table: bool
) -> Wording:
    sentences = []
    if givens and table:
        sentences.append("A sample of {{ soil }} gave the results below.")
    elif givens:
        facts = [
            f"{{% raw %}}the {described(quantities[given.name], quantities)}{{% endraw %}} is {{{{"
            f" {given.name} }}}}"
            for given in givens
        ]
        sentences.append(f"For a sample of {{{{ soil }}}}, {listed(facts)}.")
    if len(model.states) > 1:
        sentences.append("The solids are the same throughout.")
    for before, state in zip(model.states, model.states[1:], strict=False):
        for held in state.holds:
            what = "volume" if held == "V" else "water content"
            sentences.append(f"The {what} {state.title} equals that {before.title}.")
    return Wording(" ".join(sentences))


def wordings_of(part: Part) -> list[Wording]:
    wordings = [part.text]
    if isinstance(part, ChoicePart):
        wordings += [*part.right, *(text for text, _ in part.wrong), part.explain]
    return [wording for wording in wordings if wording]


def split_reference(path: str, quantities: Mapping[str, Quantity]) -> tuple[str, str]:
    """`pit.e.symbol` as the quantity and the attribute."""
    name, _, attribute = path.rpartition(".")
    return (name, attribute) if path not in quantities and name in quantities else (path, "")


def check_references(
    wording: Wording,
    place: Place,
    quantities: Mapping[str, Quantity],
    givens: Iterable[str],
    parts: Sequence[Part],
) -> None:
    visible = {*givens, "gamma_w", "rho_w"}
    asked = {part.quantity for part in parts if isinstance(part, NumberPart)}
    for path in wording.references():
        name, attribute = split_reference(path, quantities)
        if attribute not in ("", "value", "unit", *LABELS):
            place.report(f"{name} has no '{attribute}'.", "Use .value, .unit, .symbol or .name.")
        if path == "soil" or (name in quantities and (name in visible or attribute in LABELS)):
            continue
        if name not in quantities:
            with place.reporting():
                raise unknown_name(name, [*quantities, "soil"])
        elif name in asked:
            place.report(
                f"asks for {name}, but its text gives the answer away.",
                f"Remove {{{{ {path} }}}}, or write {{{{ {name}.symbol }}}} for the symbol alone.",
                joiner=" ",
            )
        else:
            place.report(
                f"shows {name}, which is not a given.", f"Add {name} under `given`.", joiner=" "
            )
