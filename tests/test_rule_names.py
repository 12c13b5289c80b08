"""A named rule is written in several places on purpose. These tests say which one lacks it."""

import re

import pytest

from exact.rules.catalogue import RULES
from exact.rules.named import PATHS
from tests.support import ROOT

EVERY_RULE = (
    "exact/model/problem.py",
    "tests/brute_force.py",
    "docs/commands.md",
    "docs/certificate-format.md",
    "docs/certificate.schema.json",
)
EVERY_PATH = (
    "certificates/core/paths.py",
    "tests/certificates/games.py",
    "certificates/bends.py",
    "exact/reports/smtlib/payoffs.py",
    "certificates/coq/export/Claims.v",
    "certificates/coq/export/Payoffs.v",
)


@pytest.mark.parametrize("file", EVERY_RULE + EVERY_PATH)
def test_the_file_knows_every_rule(file):
    text = (ROOT / file).read_text(encoding="utf-8").replace("_", "-")
    words = set(re.findall(r"[a-z-]+", text))
    assert [rule for rule in (RULES if file in EVERY_RULE else PATHS) if rule not in words] == []


@pytest.mark.parametrize("file", EVERY_RULE + EVERY_PATH)
def test_the_guide_to_adding_a_rule_names_the_file(file):
    assert f"`{file}`" in (ROOT / "docs" / "development.md").read_text(encoding="utf-8")
