"""Writes maths as Word's own equations.

LibreOffice reads these as its formula language, in which a sign that lacks an operand or a partner
is an error. Such signs are set as text.
"""

from collections.abc import Sequence
from html import escape

from soilquiz.render.text.tex import NOTHING, OPERATORS, RELATIONS, Maths, is_infix, members

_PAIRS = {"(": ")", "[": "]", "{": "}", "⌈": "⌉", "⌊": "⌋"}
_SPACES = {"0.167": "\u2009", "1": "\u2003", "2": "\u2003\u2003"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_NO_OPERAND = Maths("word", "\u200b")


def to_omml(tree: Maths, full_size: bool = False) -> str:
    """With `full_size`, subscripts and powers are as large as the rest."""
    return f"<m:oMath>{_Writer(full_size).row(members(tree))}</m:oMath>"


class _Writer:
    def __init__(self, full_size: bool) -> None:
        self.script_size = '<m:argPr><m:argSz m:val="1"/></m:argPr>' * full_size

    def row(self, nodes: Sequence[Maths]) -> str:
        row, code = _paired(nodes), ""
        for index, node in enumerate(row):
            if node.kind != "sign":
                code += self.write(node)
            elif node.text in RELATIONS | OPERATORS | {"/"} and len(row) > 1:
                is_last = index == len(row) - 1
                lacks_left = node.text not in "−+±" and (not index or is_infix(row, index - 1))
                blank = self.write(_NO_OPERAND)
                code += blank * lacks_left + _run(node.text) + blank * is_last
            else:
                code += _run(node.text, is_text=True)
        return code

    def argument(self, tag: str, node: Maths) -> str:
        size = self.script_size if tag in ("sub", "sup", "deg", "lim") else ""
        return f"<m:{tag}>{size}{self.row(members(node) or [_NO_OPERAND])}</m:{tag}>"

    def structure(self, tag: str, settings: str = "", **arguments: Maths) -> str:
        inside = "".join(self.argument(name, node) for name, node in arguments.items())
        return f"<m:{tag}>{settings and f'<m:{tag}Pr>{settings}</m:{tag}Pr>'}{inside}</m:{tag}>"

    def write(self, node: Maths) -> str:
        match node.kind, node.children:
            case "word", _:
                return _run(node.text, is_text=True)
            case "number", _:
                return _run(node.text, is_text="," in node.text)
            case "space", _:
                return _run(_SPACES.get(node.text, "\u00a0"), is_text=True)
            case "bold", [leaf]:
                return f'<m:r><m:rPr><m:sty m:val="b"/></m:rPr>{_FONT}{_text(leaf.text)}</m:r>'
            case "fenced", [opening, body, closing]:
                ends = _setting("begChr", opening.text) + _setting("endChr", closing.text)
                return self.structure("d", ends, e=body)
            case "fraction", [top, bottom]:
                return self.structure("f", num=top, den=bottom)
            case "root", [body, index] if index == NOTHING:
                hidden = f"<m:radPr>{_setting('degHide', '1')}</m:radPr><m:deg/>"
                return f"<m:rad>{hidden}{self.argument('e', body)}</m:rad>"
            case "root", [body, index]:
                return self.structure("rad", deg=index, e=body)
            case "scripts", [base, sub, sup] if sup == NOTHING:
                return self.structure("sSub", e=base, sub=sub)
            case "scripts", [base, sub, Maths("sign", "′") as prime]:
                # A prime is raised already, and as a power it is too faint to tell σ′ from σ.
                primed = Maths("row", "", [base, prime])
                return (
                    self.write(primed)
                    if sub == NOTHING
                    else self.structure("sSub", e=primed, sub=sub)
                )
            case "scripts", [base, sub, sup] if sub == NOTHING:
                return self.structure("sSup", e=base, sup=sup)
            case "scripts", [base, sub, sup]:
                return self.structure("sSubSup", e=base, sub=sub, sup=sup)
            case "accent", [body]:
                return self.structure("acc", _setting("chr", node.text), e=body)
            case "over" | "under", [base, note]:
                return self.structure(
                    "limUpp" if node.kind == "over" else "limLow", e=base, lim=note
                )
            case "row", children:
                return self.row(children)
        return _run(node.text)


def _paired(nodes: Sequence[Maths]) -> list[Maths]:
    """With each pair of brackets made one node, also where the closing one bears a power."""
    row: list[Maths] = []
    opened: list[int] = []
    for node in nodes:
        sign = node.children[0] if node.kind == "scripts" else node
        if opened and sign == Maths("sign", _PAIRS[row[opened[-1]].text]):
            start = opened.pop()
            pair = Maths("fenced", "", [row[start], Maths("row", "", row[start + 1 :]), sign])
            row[start:] = [
                pair if node is sign else node._replace(children=[pair, *node.children[1:]])
            ]
            continue
        if node.kind == "sign" and node.text in _PAIRS:
            opened.append(len(row))
        row.append(node)
    return row


def _setting(name: str, value: str) -> str:
    return f'<m:{name} m:val="{escape(value)}"/>'


def _text(text: str) -> str:
    return f'<m:t xml:space="preserve">{escape(text, quote=False)}</m:t>'


def _run(text: str, is_text: bool = False) -> str:
    return f"<m:r>{'<m:rPr><m:nor/></m:rPr>' * is_text}{_FONT}{_text(text)}</m:r>"
