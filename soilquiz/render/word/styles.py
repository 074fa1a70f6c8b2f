"""Joins soilquiz's named styles to a department's, and enlarges them all for large print."""

import re
from typing import NamedTuple
from xml.dom.minidom import Element, parseString

from soilquiz.render.environment import type_size
from soilquiz.render.word.reference import style_ids

_STYLE_USE = re.compile(r'(<w:(?:[pr]Style|tblStyle|basedOn|next) w:val=")([^"]*)')
_SIZE = re.compile(r'(<w:sz(?:Cs)? w:val=")([0-9]+)')
_LANGUAGE = re.compile(r'(<w:lang (?:[^>]* )?w:val=")([^"]*)')
_FIXED_LINE = re.compile(r'(w:line="(?:[2-9][0-9]{2})" w:lineRule=")exact')
"""One that is meant to hold text, unlike a gap."""


class Styles(NamedTuple):
    xml: str
    ids: dict[str, str]
    """For those of soilquiz's styles that have another id here."""

    def applied(self, xml: str) -> str:
        return (
            _STYLE_USE.sub(lambda use: use[1] + self.ids.get(use[2], use[2]), xml)
            if self.ids
            else xml
        )


def joined(own: str, theirs: str, language: str) -> Styles:
    """Theirs come first, and ours supply the names that they lack."""
    if not theirs:
        return Styles(own, {})
    ours, root = _root(own), _root(theirs)
    own_ids, their_ids = style_ids(ours), style_ids(root)
    taken = set(their_ids.values())
    ids = {id_: their_ids.get(name, id_ + "Own" * (id_ in taken)) for name, id_ in own_ids.items()}
    styles = Styles("", {old: new for old, new in ids.items() if old != new})
    added = ""
    for style in ours.getElementsByTagName("w:style"):
        if (id_ := ids[style.getAttribute("w:styleId")]) not in taken:
            style.setAttribute("w:styleId", id_)
            added += styles.applied(style.toxml())

    def respelt(found: re.Match[str]) -> str:
        """Their own spelling, such as en-GB, stays if it is of the exam's language."""
        return found[0] if found[2].split("-")[0] == language.split("-")[0] else found[1] + language

    return styles._replace(xml=appended(_LANGUAGE.sub(respelt, theirs), added))


def appended(xml: str, children: str) -> str:
    """`xml`, with more at the end of its root."""
    start, bracket, end = xml.rpartition("</")
    return start + children + bracket + end


def enlarged(xml: str) -> str:
    """Sizes are in half points."""
    xml = _FIXED_LINE.sub(r"\1atLeast", xml)
    return _SIZE.sub(lambda size: f"{size[1]}{2 * type_size(int(size[2]) / 2, True):.0f}", xml)


def _root(xml: str) -> Element:
    root = parseString(xml).documentElement
    assert root is not None
    return root
