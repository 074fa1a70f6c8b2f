"""Spreads independent jobs over the processor's cores. Results never depend on how many."""

import gc
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from soilquiz.core.errors import SoilquizError

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_WORKERS = 4
_work: Callable[[Any], Any]


def worker_count() -> int:
    chosen = os.environ.get("SOILQUIZ_WORKERS", "")
    if chosen.isascii() and chosen.isdigit():
        return max(1, int(chosen))
    return min(os.cpu_count() or 1, _MOST_WORKERS)


def spread(work: Callable[[Job], Result], jobs: Sequence[Job]) -> Iterator[Result]:
    """`work` applied to each job, in order.

    Workers are forked, so `work` may be a closure over large data; jobs and results are pickled.
    Where forking is not safe, this process does it all.
    """
    count = min(worker_count(), len(jobs))
    if count < 2 or sys.platform != "linux" or _has_busy_threads():
        yield from map(work, jobs)
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    gc.freeze()  # or a worker's collector would copy every page that it shares
    pool = ProcessPoolExecutor(count, get_context("fork"), _start, (work, os.getpid()))
    try:
        yield from pool.map(_run, jobs)
    except BrokenProcessPool as error:
        raise SoilquizError(
            "a worker process stopped, probably for lack of memory.",
            "Set the environment variable SOILQUIZ_WORKERS to 1 and try again.",
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)
        gc.unfreeze()


def _has_busy_threads() -> bool:
    return any(not t.daemon and t is not threading.current_thread() for t in threading.enumerate())


def _start(work: Callable[[Any], Any], parent: int) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with, args=(parent,), daemon=True).start()


def _exit_with(parent: int) -> None:
    """A killed command must leave no worker behind."""
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)


def _run(job: Any) -> Any:
    return _work(job)
