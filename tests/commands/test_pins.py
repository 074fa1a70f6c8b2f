"""A bank and a seed give the same exam in every release, unless a result is being corrected.

After a correction, `python -m tests.commands.test_pins` writes the digests again.
"""

import json
import tempfile
import warnings
from hashlib import sha256
from pathlib import Path

import pytest
from click.testing import CliRunner

import soilquiz
from soilquiz.cli import cli

PINS = Path(__file__).with_name("pins.json")
BANKS = Path(__file__).parents[2] / "question_banks"
SEEDS = ("1", "pinned")


def exam_digest(bank, seed, folder):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        soilquiz.build(bank, folder, variants=4, seed=seed, formats=[])
    return sha256((folder / "exam.json").read_bytes()).hexdigest()[:16]


def schema_digest():
    schema = json.loads(CliRunner().invoke(cli, ["schema"]).stdout)
    return sha256(json.dumps(schema, sort_keys=True).encode()).hexdigest()[:16]


def cases():
    return [(path.stem, seed) for path in sorted(BANKS.glob("*.yaml")) for seed in SEEDS]


@pytest.mark.parametrize(("bank", "seed"), cases())
def test_a_shipped_bank_gives_its_pinned_exam(bank, seed, tmp_path):
    assert exam_digest(bank, seed, tmp_path) == json.loads(PINS.read_bytes())[f"{bank} {seed}"]


def test_the_schema_is_as_pinned():
    assert schema_digest() == json.loads(PINS.read_bytes())["schema"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        pins = {f"{b} {s}": exam_digest(b, s, Path(scratch, b, s)) for b, s in cases()}
    PINS.write_text(json.dumps(pins | {"schema": schema_digest()}, indent=2) + "\n", "utf-8")
