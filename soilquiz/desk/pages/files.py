"""Hands out what was built and marked: a file as it is, and a folder as a zip file."""

import io
import zipfile

from flask import Blueprint, Response, abort, send_file

from soilquiz.desk.site import desk

pages = Blueprint("files", __name__)

_SHOWN = {".pdf": "application/pdf", ".html": "text/html"}
_NO_SCRIPTS = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none'"


@pages.get("/file/<path:path>")
def file(path: str) -> Response:
    folder = desk().folder
    tops = {name for files in folder.exams() for name in (files.name, f"{files.name}-marks")}
    steps = path.split("/")
    is_ours = steps[0] in tops and not any(step.startswith(".") or "\\" in step for step in steps)
    if not (is_ours and folder.holds(found := folder.root / path) and found.exists()):
        abort(404)
    if found.is_dir():
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for member in sorted(filter(folder.holds, found.rglob("[!.]*"))):
                archive.write(member, member.relative_to(found.parent))
        buffer.seek(0)
        return send_file(buffer, as_attachment=True, download_name=f"{'-'.join(steps)}.zip")
    kind = _SHOWN.get(found.suffix.lower())
    response = send_file(found, kind or "application/octet-stream", as_attachment=not kind)
    if kind == "text/html":
        response.headers["Content-Security-Policy"] = _NO_SCRIPTS
    return response
