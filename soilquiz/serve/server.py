"""Runs the pages on waitress."""

import errno
import logging
import socket
from collections.abc import Callable

from flask import Flask
from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, create_server

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.serve.app import create_app
from soilquiz.serve.site import is_loopback

_MOST_CONNECTIONS = 400  # Windows cannot wait on more than 512 sockets.
_IDLE_SECONDS = 30


class _Channel(HTTPChannel):
    def writable(self) -> bool:
        # A worker sends its own page. Were the main loop to wait for that too, it would spin and
        # starve the worker, which halves the speed of a busy server.
        is_left_to_worker = (
            self.requests and self.total_outbufs_len < self.adj.outbuf_high_watermark
        )
        return not is_left_to_worker and bool(super().writable())


def serve(bank: str, host: str, port: int, announce: Callable[[str, bool], None]) -> None:
    """Serve until interrupted. `announce` gets the address, and whether others can reach it."""
    with bound(host, port) as listener:
        address, port = listener.getsockname()[:2]
        is_private = is_loopback(address)
        server = server_for(create_app(bank, preview=is_private), listener, limits.REQUEST_BYTES)
        announce(f"http://{_shown(address)}:{port}/", not is_private)
        server.run()


def server_for(app: Flask, listener: socket.socket, most_bytes: int) -> BaseWSGIServer:
    """`most_bytes` is the largest body of a request."""
    server = create_server(
        app,
        sockets=[listener],
        connection_limit=_MOST_CONNECTIONS,
        channel_timeout=_IDLE_SECONDS,
        max_request_body_size=most_bytes,
        max_request_header_size=limits.REQUEST_BYTES,
        clear_untrusted_proxy_headers=False,  # They tell a proxy from the author.
        ident="soilquiz",
    )
    assert isinstance(server, BaseWSGIServer)
    server.channel_class = _Channel
    # Requests that wait their turn are normal when a class starts together.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    return server


def bound(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError, ValueError) as error:
        if getattr(error, "errno", None) in (errno.EADDRINUSE, errno.EACCES):
            cause = f"port {port} is in use, or is not open to you."
            raise SoilquizError(cause, "Choose another with --port, such as 8001.") from error
        raise SoilquizError(
            f"'{host}' is not an address of this computer.",
            "Leave --host out to serve only yourself, or give 0.0.0.0 to serve your network.",
        ) from error


def _shown(address: str) -> str:
    if address in ("0.0.0.0", "::"):
        return socket.gethostname()
    return f"[{address}]" if ":" in address else address
