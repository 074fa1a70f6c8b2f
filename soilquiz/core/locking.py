"""Lets one command at a time write in a folder. The system frees a killed command's lock."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_held: set[int] = set()


@contextmanager
def lock(folder: Path) -> Iterator[bool]:
    """Yield whether the folder was free. One on a drive that has no locks always is."""
    descriptor = _open(folder)
    _held.add(descriptor)
    try:
        yield _take(descriptor)
    finally:
        _held.discard(descriptor)
        os.close(descriptor)


if sys.platform == "win32":
    import msvcrt

    def _open(folder: Path) -> int:
        return os.open(folder / ".soilquiz-lock", os.O_CREAT | os.O_RDWR | os.O_TEMPORARY)

    def _take(descriptor: int) -> bool:
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except OSError as error:
            return not isinstance(error, PermissionError)
        return True

else:
    import fcntl

    def _open(folder: Path) -> int:
        return os.open(folder, os.O_RDONLY)

    def _take(descriptor: int) -> bool:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return not isinstance(error, BlockingIOError)
        return True

    def _forget() -> None:
        """A worker that outlives a killed command must not keep its lock."""
        while _held:
            os.close(_held.pop())

    os.register_at_fork(after_in_child=_forget)
