"""Each system's rule, as the command line and the questions both use it."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from soilquiz.core.messages import message, say
from soilquiz.exam.model import Step
from soilquiz.topics.classification.aashto import Formula, GroupIndex, aashto_group
from soilquiz.topics.classification.decisions import Path, Rule, Soil, Span
from soilquiz.topics.classification.unified import is1498_symbol, uscs_name, uscs_symbol
from soilquiz.topics.index_tests.numbers import rounded


class System(NamedTuple):
    rule: Rule
    title: str
    conclusion: str

    def steps(self, path: Path, soil: Soil) -> list[Step]:
        sentences = [*path.sentences(soil), say(self.conclusion, result=path.result)]
        return [Step(sentence) for sentence in sentences]


SYSTEMS = {
    "uscs": System(
        uscs_symbol, message("USCS symbol"), message("The USCS symbol is **{result}**.")
    ),
    "uscs_name": System(
        uscs_name, message("USCS group name"), message("The group name is **{result}**.")
    ),
    "is1498": System(
        is1498_symbol, message("IS 1498 symbol"), message("The IS 1498 symbol is **{result}**.")
    ),
    "aashto": System(
        aashto_group, message("AASHTO group"), message("The AASHTO group is **{result}**.")
    ),
}


def as_seen_by(system: str, soil: Soil) -> Soil:
    """AASHTO works in whole numbers, and takes PI from the rounded limits."""
    if system != "aashto":
        return soil
    whole: dict[str, Span] = {name: (rounded(a), rounded(b)) for name, (a, b) in soil.items()}
    if {"LL", "PL", "PI"} <= soil.keys() and soil["PI"][0] > 0:
        (least, most), (lowest, highest) = whole["LL"], whole["PL"]
        whole["PI"] = (least - highest, most - lowest)
    return whole


def group_index(
    group: str, values: Mapping[str, Fraction], formula: Formula = "current"
) -> GroupIndex:
    """`values` are whole numbers, as `as_seen_by` gives them."""
    return GroupIndex(group, values["fines"], values["LL"], values["PI"], formula)
