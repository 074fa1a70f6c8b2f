"""The practice pages. `create_app` gives them as an application for any WSGI server."""

from soilquiz.serve.app import create_app

__all__ = ["create_app"]
