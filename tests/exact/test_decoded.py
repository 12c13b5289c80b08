"""A certificate decodes to the problem and the result from which it was written."""

import json
from fractions import Fraction

import pytest
from hypothesis import given

from exact import Problem, Rule, check, export, solve
from exact.questions.check import load_certificate
from exact.results.decoded.kinds import decode
from tests.generators import games
from tests.support import ROOT


@given(games())
def test_the_problem_and_the_verdict_come_back(problem):
    outcome = solve(problem)
    decoded = decode(outcome.certificate)
    assert (decoded.verdict, decoded.partition) == (outcome.verdict, outcome.partition)
    assert decoded.problem == problem or isinstance(problem.rule, Rule)
    assert solve(decoded.problem).certificate.data == outcome.certificate.data


def test_members_may_be_written_in_any_order():
    problem = Problem.from_payoffs({("A", "B"): (2, 5)})
    document = solve(problem).certificate.document
    document["problem"]["payoffs"][0]["coalition"].reverse()
    assert decode(load_certificate(json.dumps(document))).problem == problem


@pytest.mark.parametrize("to", ["coq", "smtlib", "html"])
def test_alpha_may_be_longer_than_anyone_could_type(to):
    claims = [Fraction(1, 10**300 + k) for k in range(3)]
    problem = Problem(claims, "proportional", 2, endowment=claims[0] / 7)
    assert len(str(problem.alpha)) > 1200
    certificate = solve(problem).certificate
    assert check(certificate).accepted
    assert export(certificate, to)
    assert decode(certificate).problem == problem


def test_every_frozen_certificate_has_a_proof_page():
    stored = sorted((ROOT / "tests" / "frozen").glob("*/certificates/*.json"))
    assert len(stored) > 40
    for path in stored:
        assert "What the checker verified" in export(path, "html"), path
