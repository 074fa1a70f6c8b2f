"""A class on `soilquiz serve` at once: starts a server on loopback, loads it, and stops it.

Each client repeats a student's visit with no pause: topics, a new problem, a check, hints, another
check, and now and then the calculator. Exit status 1 means that a request failed.
"""

import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from itertools import count
from statistics import quantiles
from typing import NamedTuple
from urllib.parse import urlencode

import click

_HOST = "127.0.0.1"
_TIMEOUT_SECONDS = 30
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}


class Request(NamedTuple):
    kind: str
    address: str
    form: dict[str, str] | None = None
    expected: int = 200


class Timing(NamedTuple):
    kind: str
    seconds: float
    fault: str


@contextmanager
def running_server(bank: str) -> Iterator[int]:
    """Yields its port."""
    command = [sys.executable, "-m", "soilquiz", "serve", bank, "--host", _HOST, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout is not None
            announced = re.search(r":([0-9]+)/$", server.stdout.readline())
            if announced is None:
                raise click.ClickException("the server did not start.")
            yield int(announced[1])
        finally:
            server.terminate()


def _visits(client: int) -> Generator[Request, str, None]:
    """Each request is sent the address it led to, or else the page."""
    for visit in count(client):
        yield Request("topics", "/")
        problem = yield Request("redirect", "/new", expected=303)
        page = yield Request("new problem", problem)
        answers = dict.fromkeys(re.findall(r'type="text" name="(answer-[^"]+)"', page), "0.65")
        yield Request("check", problem, answers | {"action": "check"})
        for taken in range(3):
            yield Request("hint", problem, answers | {"action": "hint", "hints": str(taken)})
        yield Request("solution", problem, answers | {"action": "solution", "marked": "1"})
        yield Request("check", problem, answers | {"action": "check"})
        if visit % 3 == 0:
            givens = {"Gs": "2.7", "e": f"0.{600 + visit % 400}", "w": "12 %"}
            rows = [pair for n, v in givens.items() for pair in (("name", n), ("value", v))]
            yield Request("calculator", f"/calculator?{urlencode(rows)}")


def _client(port: int, number: int, requests: int) -> list[Timing]:
    timings: list[Timing] = []
    visits = _visits(number)
    request = next(visits)
    with closing(HTTPConnection(_HOST, port, timeout=_TIMEOUT_SECONDS)) as connection:
        for _ in range(requests):
            start = time.perf_counter()
            try:
                if request.form is None:
                    connection.request("GET", request.address)
                else:
                    connection.request("POST", request.address, urlencode(request.form), _FORM)
                response = connection.getresponse()
                page = response.read().decode()
            except (OSError, HTTPException) as error:
                return [*timings, Timing(request.kind, time.perf_counter() - start, repr(error))]
            fault = "" if response.status == request.expected else f"status {response.status}"
            timings.append(Timing(request.kind, time.perf_counter() - start, fault))
            request = visits.send(response.getheader("Location") or page)
    return timings


def load(port: int, clients: int, requests: int) -> list[Timing]:
    shares = [len(range(number, requests, clients)) for number in range(clients)]
    with ThreadPoolExecutor(clients) as pool:
        results = pool.map(_client, [port] * clients, range(clients), shares)
        return [timing for timings in results for timing in timings]


def _row(name: str, timings: list[Timing]) -> str:
    times = [1000 * timing.seconds for timing in timings]
    cuts = quantiles(times, n=20, method="inclusive") if times[1:] else times * 19
    return f"{name:<12} {len(times):>8} {cuts[9]:>8.0f} {cuts[18]:>8.0f} {max(times):>8.0f}"


@click.command(help=__doc__)
@click.argument("bank", default="quiz")
@click.option("--clients", default=50, type=click.IntRange(1, 200), show_default=True)
@click.option("--requests", default=5000, type=click.IntRange(1, 50_000), show_default=True)
def main(bank: str, clients: int, requests: int) -> None:
    with running_server(bank) as port:
        start = time.perf_counter()
        timings = load(port, clients, requests)
        seconds = time.perf_counter() - start
    click.echo(f"{'times in ms':<12} {'requests':>8} {'median':>8} {'95th':>8} {'slowest':>8}")
    for kind in dict.fromkeys(timing.kind for timing in timings):
        click.echo(_row(kind, [timing for timing in timings if timing.kind == kind]))
    click.echo(_row("all", timings))
    faults = Counter(f"{timing.kind}: {timing.fault}" for timing in timings if timing.fault)
    click.echo(f"{len(timings) / seconds:.0f} requests a second, {faults.total()} errors")
    for fault, times in faults.items():
        click.echo(f"  {times} × {fault}")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
