"""Stems and worked solutions as HTML, through the templates in templates/export."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import jinja2

from soilquiz.core.messages import say
from soilquiz.exam.codes import stem_tag
from soilquiz.exam.model import Exam, Figure
from soilquiz.export.asking import Ask
from soilquiz.export.pictures import Picture
from soilquiz.export.pools import Case
from soilquiz.quantities.units import pretty_unit
from soilquiz.render.environment import environment
from soilquiz.render.markup import MathsStyle

BOX = "<box/>"
"""Where each answer goes in a stem. A user's text is escaped, so it cannot hold this."""


class Request(NamedTuple):
    """What a stem says about one part."""

    ask: Ask
    unit: str
    """As printed."""
    hint: str
    """Plain text that says what to type or pick."""
    lists_options: bool = False


def request_for(ask: Ask) -> Request:
    if ask.part.kind == "formula":
        hint = say("Pick the right formula.")
    elif ask.part.kind == "choice":
        hint = say("Pick all that apply.") if ask.part.multiple else ""
    else:
        hint = say("Give {precision}.", precision=ask.part.precision) if ask.part.precision else ""
    return Request(ask, pretty_unit(ask.part.unit), hint)


class Wording(NamedTuple):
    """The HTML of one exam for one system."""

    exam: Exam
    maths: MathsStyle
    stem_picture: Callable[[Figure], Picture]
    solution_picture: Callable[[Figure], Picture]

    def stem(self, case: Case, requests: Sequence[Request]) -> str:
        """All the parts, with a BOX for each."""
        return self._stem(case, stem_tag(case.code, case.question.id), requests, has_boxes=True)

    def part_stem(self, case: Case, request: Request) -> str:
        """One part standing alone. The system puts its own box below."""
        tag = stem_tag(case.code, case.question.id, request.ask.part.id)
        return self._stem(case, tag, [request], has_boxes=False)

    def _stem(self, case: Case, tag: str, requests: Sequence[Request], has_boxes: bool) -> str:
        return _render(
            "stem.html",
            tag=tag,
            problem=case.problem,
            requests=requests,
            has_boxes=has_boxes,
            has_numbers=any(request.ask.right for request in requests),
            pictures=map(self.stem_picture, case.problem.figures),
            maths=self.maths,
        )

    def solution(self, case: Case, asks: Sequence[Ask], stands_alone: bool = False) -> str:
        """The steps of `asks`. If the last `stands_alone`, the others only lead up to it."""
        return _render(
            "solution.html",
            asks=asks,
            stands_alone=stands_alone or len(asks) == 1,
            pictures=map(self.solution_picture, case.problem.key_figures),
            maths=self.maths,
        )

    def introduction(self) -> str:
        """The exam's header and formula sheet; empty if it has neither."""
        return _render("introduction.html", exam=self.exam, maths=self.maths).strip()


def plain_stem(case: Case, request: Request) -> str:
    """One part standing alone, with no markup."""
    tag = stem_tag(case.code, case.question.id, request.ask.part.id)
    return _render("stem.txt", tag=tag, problem=case.problem, **request._asdict())


def import_steps(target: str, **values: object) -> list[str]:
    return _render(f"steps/{target}.txt", **values).strip().split("\n\n")


def _render(name: str, **values: object) -> str:
    return _template(name).render(values)


@cache
def _template(name: str) -> jinja2.Template:
    return _environment().get_template(f"export/{name}")


_environment = cache(environment)
