"""Randomised soil mechanics exams. The names in `__all__` are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from soilquiz.core.errors import SoilquizError
from soilquiz.version import __version__

if TYPE_CHECKING:
    from soilquiz.api.public import amend, build, grade_class, load_bank, load_exam, solve

__all__ = [
    "SoilquizError",
    "__version__",
    "amend",
    "build",
    "grade_class",
    "load_bank",
    "load_exam",
    "solve",
]


def __getattr__(name: str) -> object:
    # Late, so that the command line starts quickly.
    if name in __all__:
        return getattr(import_module("soilquiz.api.public"), name)
    raise AttributeError(f"module 'soilquiz' has no attribute '{name}'")
