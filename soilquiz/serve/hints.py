"""A worked solution cut into hints."""

from typing import NamedTuple

from soilquiz.exam.model import Figure, Problem, Step
from soilquiz.render.views import PartView, QuestionView


class Hint(NamedTuple):
    """One of a step, a part's answer, and a figure."""

    label: str = ""
    """The part that it starts, if any."""
    step: Step | None = None
    answer_to: PartView | None = None
    figure: Figure | None = None


def hints_for(key: QuestionView, problem: Problem) -> list[Hint]:
    """Each part's steps in turn, and then the completed figures."""
    hints = []
    for part, item in zip(key.parts, problem.items, strict=True):
        own = [Hint(step=step) for step in item.steps]
        # The last step gives a number or a formula, but not an option's letter.
        if part.options or not own:
            own.append(Hint(answer_to=part))
        hints += [own[0]._replace(label=part.label), *own[1:]]
    return hints + [Hint(figure=figure) for figure in problem.key_figures]
