"""Stops pure Python work that takes too long, in any thread and on any system."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import process_time

_GLANCE, _SECONDS_TO_UNWIND = 0.1, 1


class _Expired(BaseException):
    """Not an Exception, so that no library mistakes it for a fault of its own."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raises TimeoutError from the block. Processor time counts, so a busy machine is no matter."""
    thread = ctypes.c_ulong(threading.get_ident())
    finished = threading.Event()

    def watch(deadline: float) -> None:
        while not finished.wait(_GLANCE):
            if process_time() > deadline:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Expired))
                # A finalizer that is running just then swallows the exception, so try again.
                deadline = process_time() + _SECONDS_TO_UNWIND

    watcher = threading.Thread(target=watch, args=(process_time() + seconds,), daemon=True)
    try:
        try:
            watcher.start()
            yield
        finally:
            finished.set()
            watcher.join()
    except _Expired:
        finished.set()  # It may have come before the line above could run.
        raise TimeoutError from None
