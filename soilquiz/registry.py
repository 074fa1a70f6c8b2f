"""Every topic and every kind of part, and the bank loader that knows them."""

from pathlib import Path

from soilquiz.bank.loading import read_bank
from soilquiz.bank.model import Bank
from soilquiz.bank.questions import QuestionReader

READER = QuestionReader()


def load_bank(bank: str | Path) -> Bank:
    """Read and check a bank, given its path or the name of a shipped one."""
    return read_bank(bank, READER)
