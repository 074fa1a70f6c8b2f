import pytest

import soilquiz

BANK = """
title: Grids
questions:
  - id: soil
    given: [e, w, Gs]
    ask: [n, S, gamma_d]
  - id: facts
    text: Some facts.
    ask:
      - {id: one, choose: Name the finest., right: clay, wrong: [silt, sand, gravel]}
      - {id: many, choose: Name the fines., right: [clay, silt], wrong: [sand, gravel]}
      - {id: formula, express: n, in: e}
"""
LONG_BANK = "title: Two pages\nquestions:\n" + "".join(
    f"  - {{id: q{number}, given: [e, w, Gs], ask: [n, S, gamma_d, gamma, gamma_sat]}}\n"
    for number in range(1, 6)
)
ROSTER = "id,name\nA1,Ana <b>Ruiz</b>\nB2,Bo Chen\nC3,Cy Okafor\n"


def _built(factory, bank, roster=None, **options):
    folder = factory.mktemp("grids")
    (folder / "bank.yaml").write_text(bank, encoding="utf-8")
    if roster:
        (folder / "class.csv").write_text(roster, encoding="utf-8")
        options["roster"] = folder / "class.csv"
    options |= {"seed": "1", "formats": ["pdf"], "keys": False, "answer_grid": True}
    return soilquiz.build(folder / "bank.yaml", folder / "exam", **options), folder / "exam"


@pytest.fixture(scope="session")
def named(tmp_path_factory):
    """An exam for a roster of three, with one answer page each, and its folder."""
    return _built(tmp_path_factory, BANK, ROSTER)


@pytest.fixture(scope="session")
def nameless(tmp_path_factory):
    """An exam of two variants, with two answer pages each, and its folder."""
    return _built(tmp_path_factory, LONG_BANK, variants=2, paper="letter")
