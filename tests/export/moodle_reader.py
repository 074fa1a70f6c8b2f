"""Reads Moodle XML and marks cloze gaps by Moodle's rules. Shares no code with the exporter."""

import html
import re
from decimal import Decimal
from typing import NamedTuple

from lxml import etree

_TYPES = "NUMERICAL|NM|MULTICHOICE|MC[VH]?S?|MRH?S?|SAC?"
_GAP = re.compile(rf"\{{([0-9]*):({_TYPES}):(.*?)(?<!\\)\}}", re.S)
_ALTERNATIVE = re.compile(r"(=|%-?[0-9]+(?:\.[0-9]+)?%)?(.+?)(?:(?<![\\&])(?<!&amp;)#(.*))?", re.S)
_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[+-]?[0-9]+)?"


class Alternative(NamedTuple):
    credit: Decimal
    text: str
    feedback: str

    @property
    def interval(self):
        key, tolerance = map(Decimal, re.fullmatch(f"({_NUMBER}):({_NUMBER})", self.text).groups())
        return key - tolerance, key + tolerance


class Gap(NamedTuple):
    weight: int
    kind: str
    alternatives: list

    def match(self, number):
        """The first that fits wins, not the best."""
        fitting = (a for a in self.alternatives if a.interval[0] <= number <= a.interval[1])
        return next(fitting, Alternative(Decimal(0), "", ""))


class Cloze(NamedTuple):
    category: list
    stem: str
    """As a student gets it, with _____ for each gap."""
    gaps: list
    node: object


def read_quiz(path):
    clozes, category = [], None
    for node in etree.parse(path, etree.XMLParser(huge_tree=True)).getroot():
        if node.get("type") == "category":
            levels = node.findtext("category/text").replace("//", "\0").split("/")
            category = [level.replace("\0", "/") for level in levels if level != "top"]
            continue
        assert node.get("type") == "cloze"
        assert node.find("questiontext").get("format") == "html"
        source = node.findtext("questiontext/text")
        gaps = [_gap(*found) for found in _GAP.findall(source)]
        clozes.append(Cloze(category, _GAP.sub("_____", source), gaps, node))
    return clozes


def _gap(weight, kind, body):
    alternatives = []
    for source in re.split(r"(?<!\\)~", body):
        credit, text, feedback = _ALTERNATIVE.fullmatch(source).groups("")
        share = Decimal(1) if credit == "=" else Decimal(credit.strip("%") or 0) / 100
        alternatives.append(Alternative(share, _unescaped(text), _unescaped(feedback)))
    assert any(alternative.credit == 1 for alternative in alternatives)
    return Gap(int(weight or 1), kind, alternatives)


def _unescaped(text):
    return html.unescape(text).replace("\\}", "}").replace("\\#", "#")


def shown(markup):
    """The text that a browser shows."""
    return "".join(etree.HTML(f"<div>{markup}</div>").itertext())
