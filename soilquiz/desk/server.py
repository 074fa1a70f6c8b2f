"""Runs the desk on this computer's loopback address."""

import secrets
from collections.abc import Callable
from pathlib import Path

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.desk.app import create_desk
from soilquiz.desk.folder import Folder
from soilquiz.desk.guard import LOOPBACK
from soilquiz.desk.launcher import install_launcher
from soilquiz.serve.server import bound, server_for

_KEY_BYTES = 16
_SECONDS_TO_CANCEL = 10


def run_desk(root: Path, port: int, announce: Callable[[str, Path | None], None]) -> None:
    """Serve until interrupted. `announce` gets the address and the launcher."""
    try:
        root.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SoilquizError(
            f"cannot be used as a folder: {error.strerror}.", "Name another folder.", root
        ) from error
    folder, key = Folder(root), secrets.token_urlsafe(_KEY_BYTES)
    app = create_desk(folder, key)
    with bound(LOOPBACK, port) as listener:
        server = server_for(app, listener, limits.DESK_UPLOAD_BYTES)
        announce(f"http://{LOOPBACK}:{listener.getsockname()[1]}/{key}/", install_launcher(folder))
        server.run()
    for job in app.extensions["soilquiz"].jobs.values():
        job.cancel()
        job.wait(_SECONDS_TO_CANCEL)
