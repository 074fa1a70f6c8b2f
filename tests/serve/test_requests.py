from wsgiref.validate import validator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.test import Client

from soilquiz.serve import create_app
from tests.serve.pages import FIELD, form, page


@pytest.mark.parametrize(
    ("method", "address", "sent", "status"),
    [
        ("GET", "/problem/nothing/1", {}, 404),
        ("GET", "/problem/field/" + "a" * 65, {}, 404),
        ("GET", "/problem/field/%00", {}, 404),
        ("GET", "/problem/..%2Fbank.yaml/1", {}, 404),
        ("GET", "/new?topic=nothing", {}, 404),
        ("GET", "/new?question=nothing", {}, 404),
        ("GET", "/?" + "a" * 5000, {}, 414),
        ("GET", "/calculator?name=e", {}, 400),
        ("GET", "/calculator?name=x&value=1", {}, 400),
        ("GET", "/calculator?units=metric", {}, 400),
        ("GET", "/calculator?" + "name=e&value=1&" * 17, {}, 400),
        ("DELETE", FIELD, {}, 405),
        ("POST", FIELD, {"json": {"action": "check"}}, 415),
        ("POST", FIELD, {"data": form(action="drop")}, 400),
        ("POST", FIELD, {"data": form(hints="-1")}, 400),
        ("POST", FIELD, {"data": form(hints="²")}, 400),
        ("POST", FIELD, {"data": form({"e": "9" * 40_000})}, 413),
        ("POST", FIELD, {"data": b"--x\xff", "content_type": "multipart/form-data"}, 400),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_request_gets_a_page_with_its_status(client, method, address, sent, status):
    response = client.open(address, method=method, **sent)
    assert response.status_code == status
    assert page(response).xpath("//a[.='Back to the topics']")


@settings(max_examples=80)
@given(st.text(max_size=30) | st.text("0123456789e^.,-%/ ()", max_size=12))
def test_any_answer_or_given_gets_a_page(client, text):
    answers = form(dict.fromkeys(["gamma_d", "e", "one", "many", "dry"], text))
    assert client.post(FIELD, data=answers).status_code == 200
    assert client.post("/problem/ideas/1", data=answers).status_code == 200
    givens = {"name": ["Gs", "e", "w"], "value": ["2.7", text, "10 %"]}
    assert client.get("/calculator", query_string=givens).status_code == 200


def test_it_can_be_mounted_below_another_application(shared_bank):
    mounted = Client(validator(DispatcherMiddleware(None, {"/soil": create_app(shared_bank)})))
    for address in ["/soil/", "/soil/new", "/soil/calculator"]:
        response = mounted.get(address, follow_redirects=True, buffered=True)
        assert response.status_code == 200
        links = page(response).xpath("//a/@href | //form/@action")
        assert links
        assert all(link.startswith("/soil/") for link in links)
