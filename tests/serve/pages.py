"""A bank to serve, its answers by plain formulas, and ways to read a page."""

import re

from lxml import html

BANK = """\
title: Week <3> & after
questions:
  - id: field
    title: A field sample
    tags: [topic:unit-weights, difficulty:easy]
    soil: sand
    vary:
      w: 16 % .. 22 %
    given: [gamma, w, Gs]
    text: "Bulk {{ gamma }}, moisture {{ w }}, gravity {{ Gs }}. <script>alert(1)</script>"
    ask: [gamma_d, e, n]
  - id: porosity
    tags: [topic:unit-weights]
    soil: sand
    given: [e]
    ask: [n]
  - id: ideas
    tags: [concepts]
    text: Think about phases.
    ask:
      - id: one
        choose: Which may pass 100 %?
        right: water content
        wrong: [porosity, saturation]
      - id: many
        choose: Which fill the voids?
        right: [air, water]
        wrong: [solids]
      - {id: dry, express: gamma_d, in: [Gs, n, gamma_w]}
"""
FIELD = "/problem/field/abc123"


def page(response):
    return html.fromstring(response.text)


def words(node):
    return " ".join(node.text_content().split())


def main_text(response):
    return words(page(response).find(".//main"))


def verdicts(response):
    return [words(node) for node in page(response).find_class("verdict")]


def field_givens(text):
    found = re.search(r"Bulk ([\d.]+).*?moisture ([\d.]+).*?gravity (\d\.\d+)", text)
    gamma, percent, gs = map(float, found.groups())
    return gamma, percent / 100, gs


def field_answers(text, dry=None):
    """gamma_d, e and n in percent; from `dry`, if that is what the student found first."""
    gamma, w, gs = field_givens(text)
    dry = dry or gamma / (1 + w)
    e = gs * 9.81 / dry - 1
    return {"gamma_d": f"{dry:.4f}", "e": f"{e:.4f}", "n": f"{100 * e / (1 + e):.3f}"}


def form(answers=(), action="check", **more):
    return {f"answer-{part}": text for part, text in dict(answers).items()} | {
        "action": action,
        **more,
    }
