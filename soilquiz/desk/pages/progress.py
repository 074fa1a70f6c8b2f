"""How far the exam's job has come."""

from flask import Blueprint, Response, abort, jsonify, request

from soilquiz.desk.site import desk, files, fragment

pages = Blueprint("progress", __name__)

_SECONDS_TO_WAIT = 0.15


@pages.route("/job", methods=["GET", "POST"])
def job() -> Response:
    """A POST cancels it."""
    found = desk().jobs.get(files().name) or abort(404)
    if request.method == "POST":
        found.cancel()
    found.wait(_SECONDS_TO_WAIT)
    state = found.state
    return jsonify(
        state=state,
        title=found.title,
        stage=found.stage,
        done=found.done,
        total=found.total,
        then=found.then,
        findings=fragment("findings.html", findings=found.findings),
    )
