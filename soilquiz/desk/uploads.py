"""Keeps the files that were dropped onto a page, never in place of another."""

import filecmp
from collections.abc import Collection
from pathlib import Path

from flask import abort, request

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError, listed
from soilquiz.core.files import staged_file
from soilquiz.desk.folder import safe_name, unused
from soilquiz.desk.site import desk


def keep_uploads(into: Path, suffixes: Collection[str]) -> dict[Path, bool]:
    """Where each file is now, and whether it is new there."""
    uploads = [(safe_name(u.filename), u) for u in request.files.getlist("files") if u.filename]
    if len(uploads) > limits.DESK_UPLOAD_FILES:
        abort(413)
    if not uploads:
        raise SoilquizError("no file was chosen.", "Drop one here, or choose it.")
    for name, _ in uploads:
        if Path(name).suffix.lower() not in suffixes:
            raise SoilquizError(
                "the desk cannot use this kind of file here.",
                f"Give it a file that ends in {listed(suffixes, 'or')}.",
                name,
            )
    kept: dict[Path, bool] = {}
    for name, upload in uploads:
        others, path = desk().folder.files(into, suffixes), unused(into / name)
        with staged_file(path) as scratch:
            upload.save(scratch)
        if twin := next((other for other in others if filecmp.cmp(other, path, False)), None):
            path.unlink()
        kept.setdefault(twin or path, twin is None)
    return kept
