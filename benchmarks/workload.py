"""What `run.py` times. Any module here that has `workloads(folder)` adds its own."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

Command = list[str]
SCRIPTS = Path(sys.executable).parent


class Workload(NamedTuple):
    """Its commands run in turn, in the folder. They write under `out`, which is emptied first."""

    name: str
    target: float | None
    """In T."""
    commands: list[Command]
    settings: Mapping[str, str] = {}
    """Environment variables."""
    most_megabytes: int = 1000


def soilquiz(*arguments: object) -> Command:
    return [str(SCRIPTS / "soilquiz"), *map(str, arguments)]
