"""A worked step as Typst: its title beside its line where both fit, and otherwise above it."""

from functools import lru_cache

from soilquiz.exam.model import Step
from soilquiz.render.markup import to_plain
from soilquiz.render.text import typst
from soilquiz.render.text.steps import line_pieces
from soilquiz.render.text.tex import OPERATORS, RELATIONS, Maths, read_tex

_TITLE_CHARACTERS = 80
_LINE_EMS = 29
_AS_ZEROS = str.maketrans("123456789", "0" * 9)


def step_code(step: Step) -> str:
    title, pieces = typst.inline(step.title), line_pieces(step)
    formula, rest = " ".join(pieces[:2]), " ".join(pieces[2:])
    # In a box, the formula is laid out once for all variants.
    line = f"#box[{typst.display(formula)}] {rest and typst.display(rest)}"
    is_short = _ems(f"{formula} {rest}".translate(_AS_ZEROS)) <= _LINE_EMS
    if pieces and is_short and not step.algebra and len(to_plain(step.title)) <= _TITLE_CHARACTERS:
        return f"#step([{title}], [{line}])"
    lines = [typst.display(equation) for equation in step.algebra]
    if pieces:
        # A long line then breaks before an = sign.
        lines.append(" ".join(f"#box[{typst.display(p)}]" for p in [formula, *pieces[2:]]))
    return f"#wide-step([{title}]{''.join(f', [{line}]' for line in lines)})"


@lru_cache(maxsize=8192)
def _ems(tex: str) -> float:
    return _width(read_tex(tex))


def _width(node: Maths) -> float:
    """An estimate. Asking Typst would mean laying each line out twice."""
    inner = [_width(child) for child in node.children]
    match node.kind:
        case "sign":
            return 1.3 if node.text in RELATIONS | OPERATORS else 0.55
        case "space":
            return float(node.text)
        case "letter":
            return 0.7
        case "word" | "number":
            return 0.5 * len(node.text)
        case "fraction":
            return max(inner) + 0.25
        case "scripts":
            return inner[0] + 0.75 * max(inner[1:])
        case "root":
            return sum(inner) + 1
    return sum(inner)
