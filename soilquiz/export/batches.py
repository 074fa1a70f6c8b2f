"""Shares many small jobs between the processor's cores."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from soilquiz.core.workers import spread
from soilquiz.render.pdf.compiler import is_safe_to_fork

Job = TypeVar("Job")


def in_batches(work: Callable[[Job], bytes], jobs: Sequence[Job], size: int) -> Iterator[bytes]:
    """`work` applied to each job, in order. A few batches are not worth a second process."""
    if len(jobs) <= 4 * size or not is_safe_to_fork():
        yield from map(work, jobs)
        return
    starts = range(0, len(jobs), size)
    for batch in spread(lambda start: list(map(work, jobs[start : start + size])), starts):
        yield from batch
