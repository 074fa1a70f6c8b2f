"""Lets in only the lecturer's own browser, before any page sees the request."""

from collections.abc import Iterable
from hmac import compare_digest
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Request, Response

LOOPBACK = "127.0.0.1"


class Guard:
    """The key is the first step of every path. A cookie would go to every port of this computer."""

    def __init__(self, pages: WSGIApplication, key: str) -> None:
        self.pages, self.key = pages, key

    def __call__(self, environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        key, slash, rest = environ["PATH_INFO"].removeprefix("/").partition("/")
        if refusal := self._refusal(Request(environ), key):
            return Response(refusal, 403, {"X-Content-Type-Options": "nosniff"})(environ, start)
        return self.pages(environ | {"SCRIPT_NAME": f"/{key}", "PATH_INFO": slash + rest}, start)

    def _refusal(self, request: Request, key: str) -> str:
        host, port = request.headers.get("Host", "").lower(), request.environ["SERVER_PORT"]
        own = [name if port == "80" else f"{name}:{port}" for name in (LOOPBACK, "localhost")]
        if request.remote_addr != LOOPBACK or host not in own:
            return "The desk answers only on its own computer, at the address that it printed."
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            return "The desk answers only its own pages."
        if not compare_digest(key.encode(), self.key.encode()):
            return (
                "This address lacks the desk's key, which changes each time the desk starts. "
                "Open the address that is shown in the desk's window."
            )
        return ""
