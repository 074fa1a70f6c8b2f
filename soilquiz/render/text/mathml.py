"""Writes maths as MathML Core, which browsers show with no script."""

from html import escape

from soilquiz.render.text.tex import NOTHING, RELATIONS, Maths, is_infix, members

_UNBROKEN_SYMBOLS = 16
_SPACING_MARKS = {"\u0304": "¯", "\u0305": "‾", "\u0302": "^", "\u0303": "~", "\u0307": "˙"}
_SPACING_MARKS |= {"\u0308": "¨", "\u20d7": "→"}


def to_mathml(tree: Maths, display: bool = False) -> str:
    """Browsers never break inside <math>, so a long line is several of them."""
    breaks = RELATIONS
    if not display:
        breaks = RELATIONS | set("/+") if len(members(tree)) > _UNBROKEN_SYMBOLS else frozenset()
    pieces: list[list[Maths]] = [[]]
    for node in members(tree):
        if node.kind == "sign" and node.text in breaks and pieces[-1]:
            pieces.append([])
        pieces[-1].append(node)
    start = '<math displaystyle="true">' if display else "<math>"
    return "<wbr/>".join(f"{start}{_write(Maths('row', '', row))}</math>" for row in pieces)


def _write(node: Maths) -> str:
    text = escape(node.text, quote=False)
    if node.kind == "row":
        row = node.children
        inside = "".join(
            f'<mo form="{"infix" if is_infix(row, i) else "prefix"}">{child.text}</mo>'
            if child.kind == "sign" and child.text in "−±="
            else _write(child)
            for i, child in enumerate(row)
        )
        return f"<mrow>{inside}</mrow>"
    inner = [_write(child) for child in node.children]
    match node.kind:
        case "letter":
            return f"<mi>{text}</mi>"
        case "word" if text.isalpha():
            # Browsers take <mtext> for a space, and then set a sign beside it too close.
            return f'<mi mathvariant="normal">{text}</mi>'
        case "word":
            return f"<mtext>{text}</mtext>"
        case "number":
            return f"<mn>{text}</mn>"
        case "sign" if text == "+":
            return '<mo form="infix">+</mo>'  # Even where it starts a piece of a long line.
        case "sign" if text in "%/′°|":
            return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'
        case "sign":
            return f'<mo stretchy="false">{text}</mo>' if text in "()[]{}" else f"<mo>{text}</mo>"
        case "space":
            return f'<mspace width="{text}em"></mspace>'
        case "bold":
            return f'<mrow style="font-weight:bold">{inner[0]}</mrow>'
        case "fenced":
            opening, closing = (f"<mo>{escape(sign.text)}</mo>" for sign in node.children[::2])
            return f"<mrow>{opening}{inner[1]}{closing}</mrow>"
        case "fraction":
            return f"<mfrac>{inner[0]}{inner[1]}</mfrac>"
        case "root" if node.children[1] == NOTHING:
            return f"<msqrt>{inner[0]}</msqrt>"
        case "root":
            return f"<mroot>{inner[0]}{inner[1]}</mroot>"
        case "scripts" if node.children[2] == NOTHING:
            return f"<msub>{inner[0]}{inner[1]}</msub>"
        case "scripts" if node.children[1] == NOTHING:
            return f"<msup>{inner[0]}{inner[2]}</msup>"
        case "scripts":
            return f"<msubsup>{''.join(inner)}</msubsup>"
        case "accent":
            return f'<mover accent="true">{inner[0]}<mo>{_SPACING_MARKS[text]}</mo></mover>'
    return f"<m{node.kind}>{inner[0]}{inner[1]}</m{node.kind}>"
