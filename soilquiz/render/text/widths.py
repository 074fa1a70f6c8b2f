"""Estimates how wide maths will be. Asking the typesetter would mean laying each line out twice."""

from functools import lru_cache

from soilquiz.render.text.tex import OPERATORS, RELATIONS, Maths, members, read_tex

LARGE_PRINT_EMS = 20
"""The widest fraction that surely fits a line of large print."""
_AS_ZEROS = str.maketrans("123456789", "0" * 9)


def ems(tex: str) -> float:
    return _ems(tex.translate(_AS_ZEROS))


@lru_cache(maxsize=8192)
def _ems(tex: str) -> float:
    return width(read_tex(tex))


def unstacked(tree: Maths, most: float) -> Maths:
    """With slashes for the fractions that are wider than `most` ems, so that a line can break."""
    row: list[Maths] = []
    for node in members(tree):
        if node.kind == "fraction" and width(node) > most:
            top, bottom = (_bracketed(unstacked(side, most)) for side in node.children)
            alone = not row or row[-1].text in RELATIONS | set("+−")
            slashed = Maths("row", "", [*top, Maths("sign", "/"), *bottom])
            row += slashed.children if alone else _bracketed(slashed)
        elif node.kind == "fenced" and width(node) > most:
            opening, body, closing = node.children
            row += [opening, *members(unstacked(body, most)), closing]
        else:
            row.append(node)
    return Maths("row", "", row)


def _bracketed(tree: Maths) -> list[Maths]:
    inside = list(members(tree))
    return inside if len(inside) == 1 else [Maths("sign", "("), *inside, Maths("sign", ")")]


def width(node: Maths) -> float:
    inner = [width(child) for child in node.children]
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
