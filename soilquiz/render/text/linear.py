"""Writes maths on one line of Unicode, with <sub> and <sup> or with no tags at all."""

from html import escape

from soilquiz.render.text.tex import NOTHING, OPERATORS, RELATIONS, Maths, is_infix, members

_RAISED = dict(zip("0123456789+−()′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾′", strict=True))
_LOWERED = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))


def to_linear(node: Maths, tags: bool) -> str:
    if node.kind == "row":
        return _row(node, tags)
    inner = [to_linear(child, tags) for child in node.children]
    match node.kind:
        case "space":
            return "\u00a0"
        case "letter" | "word" | "number" | "sign":
            return escape(node.text, quote=False) if tags else node.text
        case "bold" | "fenced":
            return "".join(inner)
        case "accent":
            return inner[0] + node.text
        case "fraction":
            top, bottom = node.children
            return f"{_bracketed(top, tags, _is_product(top))}/{_bracketed(bottom, tags)}"
        case "root":
            index = _raised(inner[1], tags) if inner[1] else ""
            return f"{index}√{_bracketed(node.children[0], tags)}"
        case "scripts":
            return (
                _bracketed(node.children[0], tags, node.children[0].kind != "fraction")
                + (_lowered(inner[1], tags) if inner[1] else "")
                + (_raised(inner[2], tags) if inner[2] else "")
            )
    return inner[0] + (_raised if node.kind == "over" else _lowered)(inner[1], tags)


def _row(node: Maths, tags: bool) -> str:
    row, text = node.children, ""
    for index, child in enumerate(row):
        before = row[index - 1] if index else NOTHING
        after = row[index + 1] if index + 1 < len(row) else NOTHING
        piece = to_linear(child, tags)
        if is_infix(row, index):
            piece = f"{' ' if index else ''}{piece} "
        elif child.kind == "fraction" and not (_separates(before) and _separates(after)):
            piece = f"({piece})"  # a/b c would read as a/(b c)
        elif child.kind in ("letter", "scripts") and before.kind in ("letter", "scripts"):
            piece = f"\u00a0{piece}"
        text += piece
    return text


def _separates(node: Maths) -> bool:
    return node == NOTHING or (node.kind == "sign" and node.text in RELATIONS | set("+−()[],"))


def _is_product(node: Maths) -> bool:
    loose = (RELATIONS | OPERATORS) - set("×·⋅")
    return not any(
        n.kind == "fraction" or (n.kind == "sign" and n.text in loose) for n in members(node)
    )


def _bracketed(node: Maths, tags: bool, is_safe: bool = False) -> str:
    text = to_linear(node, tags)
    return text if is_safe or node.kind not in ("row", "fraction") else f"({text})"


def _raised(text: str, tags: bool) -> str:
    if set(text) == {"′"} or text == "∘":
        return text.replace("∘", "°")
    if tags:
        return f"<sup>{text}</sup>"
    if set(text) <= _RAISED.keys():
        return "".join(_RAISED[character] for character in text)
    return f"^{text}" if len(text) == 1 else f"^({text})"


def _lowered(text: str, tags: bool) -> str:
    if tags:
        return f"<sub>{text}</sub>"
    if set(text) <= _LOWERED.keys():
        return "".join(_LOWERED[digit] for digit in text)
    return f"_{text}" if text.replace(",", "").isalnum() else f"_({text})"
