import pytest

from soilquiz.serve import create_app
from tests.serve.pages import BANK


@pytest.fixture(scope="module")
def shared_bank(tmp_path_factory):
    path = tmp_path_factory.mktemp("bank") / "bank.yaml"
    path.write_text(BANK, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def client(shared_bank):
    return create_app(shared_bank).test_client()


@pytest.fixture
def own_bank(tmp_path):
    """A bank that the test may edit."""
    path = tmp_path / "bank.yaml"
    path.write_text(BANK, encoding="utf-8")
    return path
