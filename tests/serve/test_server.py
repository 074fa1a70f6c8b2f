"""The real command, on loopback, under a browser and under several clients."""

import re
import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection

import pytest

from benchmarks.load import load, running_server
from tests.serve.pages import BANK, FIELD, field_answers, field_givens


@pytest.fixture(scope="module")
def port(shared_bank):
    with running_server(str(shared_bank)) as number:
        yield number


@pytest.fixture
def tab(browser, port):
    context = browser.new_context(
        base_url=f"http://127.0.0.1:{port}", viewport={"width": 340, "height": 700}
    )
    yield context.new_page()
    context.close()


def press(tab, key):
    with tab.expect_navigation():
        tab.keyboard.press(key)


def tab_to(tab, selector, key="Tab"):
    for _ in range(20):
        tab.keyboard.press(key)
        if tab.locator(f"{selector}:focus").count():
            return
    pytest.fail(f"the keyboard does not reach {selector}")


def test_a_student_errs_takes_a_hint_and_succeeds_by_keyboard_alone(tab, port):
    fetched, complaints = [], []
    tab.on("request", lambda request: fetched.append(request.url))
    tab.on("console", lambda message: complaints.append(message.text))
    tab.goto(FIELD)
    text = tab.inner_text("main")
    gamma, w, _ = field_givens(text)

    tab_to(tab, "[name=answer-gamma_d]")
    tab.keyboard.type(f"{gamma * (1 - w):.2f}")
    press(tab, "Enter")
    verdict = tab.inner_text("#part1-verdict")
    assert "known mistake" in verdict
    assert "(1 − w)" in verdict

    tab.wait_for_selector(".score:focus")
    tab_to(tab, "[value=hint]")
    press(tab, "Enter")
    tab.wait_for_selector(".hint:focus")
    assert tab.locator(".hint").count() == 1
    assert "known mistake" in tab.inner_text("#part1-verdict")

    tab_to(tab, "[name=answer-gamma_d]", "Shift+Tab")
    for index, answer in enumerate(field_answers(text).values()):
        if index:
            tab.keyboard.press("Tab")
        tab.keyboard.type(answer)
    press(tab, "Enter")
    assert "All correct" in tab.inner_text(".score")
    assert all(url.startswith(f"http://127.0.0.1:{port}/") for url in fetched)
    assert complaints == []


def test_no_page_is_wider_than_a_small_phone(tab):
    def overflow():
        return tab.evaluate("document.documentElement.scrollWidth - window.innerWidth")

    tab.goto("/")
    assert overflow() <= 0
    tab.click("text=Concepts")
    tab.wait_for_selector("input[type=checkbox]")
    assert overflow() <= 0
    tab.goto(FIELD)
    tab.click("[value=hint]")
    tab.click("[value=solution]")
    tab.wait_for_selector(".hint svg")
    assert overflow() <= 0
    tab.click("text=Calculator")
    for row, value in enumerate(["2.72", "0.72", "12 %"], 1):
        tab.get_by_label(f"Value {row}").fill(value)
    tab.click("text=Solve")
    assert "15.51" in tab.inner_text("table")
    assert overflow() <= 0


def test_clients_at_once_get_no_error(port):
    timings = load(port, clients=50, requests=600)
    assert len(timings) == 600
    assert [timing for timing in timings if timing.fault] == []


def test_an_oversized_body_is_refused_before_it_is_sent(port):
    with closing(HTTPConnection("127.0.0.1", port, timeout=20)) as connection:
        connection.request("POST", FIELD, headers={"Content-Length": str(10**9)})
        assert connection.getresponse().status == 413


def test_a_port_in_use(run, shared_bank):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", shared_bank, "--port", taken.getsockname()[1])
    assert result.exit_code == 1
    assert "--port" in result.stderr


def test_a_faulty_bank_stops_the_command(run, tmp_path):
    bank = tmp_path / "bank.yaml"
    bank.write_text("title: Nothing\nquestoins: []\n", encoding="utf-8")
    result = run("serve", bank, "--port", 0)
    assert result.exit_code == 1
    assert "bank.yaml:2" in result.stderr


def test_the_default_address_is_loopback_and_shows_edits(own_bank):
    command = [sys.executable, "-m", "soilquiz", "serve", own_bank, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            found = re.search(r" at http://127\.0\.0\.1:(\d+)/$", server.stdout.readline())
            own_bank.write_text(BANK.replace("moisture", "dampness"), encoding="utf-8")
            with closing(HTTPConnection("127.0.0.1", int(found[1]), timeout=20)) as connection:
                connection.request("GET", FIELD)
                assert b"dampness" in connection.getresponse().read()
        finally:
            server.terminate()
