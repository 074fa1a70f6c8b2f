"""Writing that either completes or leaves what was there."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from soilquiz.core.errors import SoilquizError

_PARTIAL = ".soilquiz-partial"
_READY = ".soilquiz-ready"
_OBSOLETE = ".obsolete"


def shipped(folder: str) -> Path:
    """`templates` or `question_banks`: inside an installed package, beside a checked-out one."""
    package = Path(__file__).parent.parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


@contextmanager
def staged_file(path: Path) -> Iterator[Path]:
    """Yield a scratch path that replaces `path` once the block has finished."""
    if path.is_dir():
        raise SoilquizError("this is a folder.", "Give the name of a file to write.", path)
    scratch = path.with_name(f".{path.name}{_PARTIAL}")
    with _reporting(path):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            yield scratch
            scratch.replace(path)
        finally:
            with suppress(OSError):
                scratch.unlink()


@contextmanager
def staged_folder(folder: Path, obsolete: Iterable[str] = ()) -> Iterator[Path]:
    """Yield a scratch folder whose entries move into `folder` once the block has finished.

    Entries named in `obsolete` are then removed unless written again. All others stay.
    """
    if folder.exists() and not folder.is_dir():
        raise SoilquizError("this is a file.", "Give the name of a folder to write.", folder)
    is_new = not folder.exists()
    scratch = folder.with_name(f".{folder.name}{_PARTIAL}") if is_new else folder / _PARTIAL
    with _reporting(folder):
        try:
            finish_interrupted_write(folder)
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir(parents=True)
            yield scratch
            if is_new:
                scratch.rename(folder)
                return
            stale = [name for name in obsolete if not (scratch / name).exists()]
            (scratch / _OBSOLETE).write_text("\n".join(stale), encoding="utf-8")
            # This rename is the commit point: whoever next opens the folder completes the move.
            scratch.rename(folder / _READY)
            finish_interrupted_write(folder)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def finish_interrupted_write(folder: Path) -> None:
    """Move a completely written set of files into place, if one is waiting."""
    ready = folder / _READY
    if not ready.is_dir():
        return
    with _reporting(folder):
        listing = ready / _OBSOLETE
        if listing.exists():
            stale = set(listing.read_text(encoding="utf-8").splitlines())
            for entry in [entry for entry in folder.iterdir() if entry.name in stale]:
                _remove(entry)
            listing.unlink()
        for entry in sorted(ready.iterdir()):
            if entry.is_dir():
                _remove(folder / entry.name)
            entry.replace(folder / entry.name)
        ready.rmdir()


def _remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cure = (
            "Free some disk space and run the command again."
            if error.errno in (errno.ENOSPC, errno.EFBIG)
            else "Close any program that has it open, check that you may write there, and retry."
        )
        reason = os.strerror(error.errno) if error.errno else str(error)
        raise SoilquizError(f"cannot be written: {reason}.", cure, path) from error


def read_bytes(path: Path, limit: int) -> bytes:
    """A user's file, or an error that says why it cannot be had."""
    try:
        if path.stat().st_size > limit:
            raise SoilquizError(
                f"the file is larger than the limit of {limit // 1_000_000} MB.",
                "Check that it is the right file, or split it.",
                path,
            )
        return path.read_bytes()
    except OSError as error:
        raise SoilquizError(
            f"cannot be read: {error.strerror}.", "Check the name and the folder.", path
        ) from error
