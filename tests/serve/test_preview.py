import pytest

from soilquiz.core.errors import SoilquizError
from soilquiz.generate.practice import Practice
from soilquiz.serve import create_app
from tests.serve.pages import BANK, FIELD, form, main_text, page, verdicts

BROKEN = BANK.replace("    vary:", "    varry:")


def test_a_saved_edit_shows_on_the_next_load(own_bank):
    client = create_app(own_bank, preview=True).test_client()
    assert "moisture" in main_text(client.get(FIELD))
    own_bank.write_text(BANK.replace("moisture", "dampness"), encoding="utf-8")
    assert "dampness" in main_text(client.get(FIELD))


def test_so_does_an_edit_of_an_included_bank_or_its_arrival(own_bank):
    outer = own_bank.with_name("outer.yaml")
    outer.write_text("questions:\n  - include: bank.yaml\n", encoding="utf-8")
    client = create_app(outer, preview=True).test_client()
    own_bank.unlink()
    assert "bank.yaml" in main_text(client.get(FIELD))
    own_bank.write_text(BANK.replace("moisture", "dampness"), encoding="utf-8")
    assert "dampness" in main_text(client.get(FIELD))


def test_errors_show_with_their_lines_until_they_are_mended(own_bank):
    client = create_app(own_bank, preview=True).test_client()
    own_bank.write_text(BROKEN, encoding="utf-8")
    for address in ["/", FIELD]:
        response = client.get(address)
        assert response.status_code == 503
        assert "bank.yaml, line 7 varry:" in main_text(response)
        assert "Did you mean 'vary'?" in main_text(response)
    own_bank.write_text(BANK, encoding="utf-8")
    assert client.get(FIELD).status_code == 200


@pytest.mark.parametrize(
    ("preview", "request_"),
    [
        (False, {}),
        (True, {"environ_base": {"REMOTE_ADDR": "192.0.2.7"}}),
        (True, {"headers": {"X-Forwarded-For": "192.0.2.7"}}),
        (True, {"headers": {"Host": "soil.example"}}),
        (True, {"headers": {"Host": "[::1"}}),
    ],
)
def test_anyone_else_keeps_the_last_good_bank(own_bank, preview, request_):
    client = create_app(own_bank, preview).test_client()
    own_bank.write_text(BROKEN, encoding="utf-8")
    client.get(FIELD)
    response = client.get(FIELD, **request_)
    assert response.status_code == 200
    assert "varry" not in response.text


def test_answers_are_not_marked_against_numbers_that_changed_meanwhile(own_bank):
    client = create_app(own_bank, preview=True).test_client()
    (stamp,) = page(client.get(FIELD)).xpath("//input[@name='stamp']/@value")
    assert verdicts(client.post(FIELD, data=form({"e": "0.7"}, stamp=stamp)))
    own_bank.write_text(BANK.replace("16 % .. 22 %", "10 % .. 12 %"), encoding="utf-8")
    response = client.post(FIELD, data=form({"e": "0.7"}, stamp=stamp))
    assert not verdicts(response)
    assert "has been edited" in main_text(response)


def test_a_fault_found_only_by_drawing_is_explained_to_the_author_alone(own_bank, monkeypatch):
    def fail(*_):
        raise SoilquizError("no draw met the ranges.", "Widen them.", own_bank, 8)

    monkeypatch.setattr(Practice, "draw", fail)
    author, student = (create_app(own_bank, preview).test_client() for preview in (True, False))
    assert "line 8 w: 16 % .. 22 % no draw met the ranges." in main_text(author.get(FIELD))
    response = student.get(FIELD)
    assert response.status_code == 503
    assert "ranges" not in response.text
