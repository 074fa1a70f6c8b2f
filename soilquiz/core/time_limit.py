"""Stops pure Python work that takes too long, in any thread and on any system."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import process_time

_GLANCE = 0.1


class _Expired(BaseException):
    """Not an Exception, so that no library mistakes it for a fault of its own."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raises TimeoutError from the block. Processor time counts, so a busy machine is no matter."""
    thread, deadline = ctypes.c_ulong(threading.get_ident()), process_time() + seconds
    finished = threading.Event()

    def watch() -> None:
        while not finished.wait(_GLANCE):
            if process_time() > deadline:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Expired))
                return

    watcher = threading.Thread(target=watch, daemon=True)
    try:
        try:
            watcher.start()
            yield
        finally:
            finished.set()
            watcher.join()
    except _Expired:
        raise TimeoutError from None
