"""The tab Check, in Chromium."""

import gzip
import json

import pytest

import exact
from tests.site.visitor import MARKUP
from tests.support import ROOT

PROBLEM = {"claims": [2, 6, 22], "rule": "cea", "theta": 2, "alpha": "1/2"}


def certificate(**changes):
    return exact.solve(exact.Problem(**PROBLEM | changes)).certificate.data


@pytest.fixture
def referee(visitor):
    visitor.follow("check")
    yield visitor
    if visitor.page.is_visible("#remove-problem"):
        visitor.click("Remove")


@pytest.mark.parametrize("zipped", [False, True])
def test_a_certificate_gets_the_checkers_report(referee, zipped):
    data = certificate()
    referee.drop("#check", f"zipped-{zipped}", gzip.compress(data) if zipped else data)
    report, shown = exact.check(data), referee.text("#report")
    assert shown.startswith("Accepted.")
    assert all(part in shown for part in (report.reason, report.problem, *report.checked))


def test_a_tampered_certificate_is_rejected(referee):
    document = json.loads(certificate())
    document["statement"]["partition"] = [["1", "2"], ["3"]]
    tampered = json.dumps(document).encode()
    referee.drop("#check", "tampered.json", tampered)
    assert referee.text("#report").startswith("Rejected. Do not rely on this file.")
    assert exact.check(tampered).reason in referee.text("#report")


def test_the_samples(referee):
    referee.click("that of Example 1")
    referee.wait_for("#report", "{{4, 5}, {1, 3}, {2}} is stable")
    referee.click("the same with two agents swapped")
    referee.wait_for("#report", "Rejected.")


def test_a_problem_file_is_compared(referee):
    referee.drop("#check", "c.json", certificate())
    referee.drop("#problem-zone", "same.json", json.dumps(PROBLEM).encode())
    assert "the problem is the one that was given" in referee.text("#report")
    referee.drop("#problem-zone", "other.json", json.dumps(PROBLEM | {"theta": 3}).encode())
    assert referee.text("#report").startswith("Rejected.")
    assert "theta" in referee.text("#report")
    referee.drop("#problem-zone", "broken.json", b"{")
    assert referee.text("#report").startswith("Error: broken.json")


def test_a_file_past_a_limit_gets_no_verdict(referee):
    referee.drop("#check", "deep.json", b"[" * 100 + b"]" * 100)
    assert referee.text("#report").startswith("No verdict.")


def test_a_name_in_a_certificate_stays_text(referee):
    referee.drop("#check", f"{MARKUP}.json", certificate(agents=[MARKUP, "B", "C"]))
    assert MARKUP in referee.text("#report")
    assert referee.page.locator("main img").count() == 0


def test_checking_fetches_only_what_it_needs(newcomer):
    newcomer.open("check")
    newcomer.drop("#check", "many.json", certificate(claims=list(range(1, 28))))
    assert newcomer.text("#report").startswith("Accepted.")
    assert newcomer.archives() == {"stablecert"}
    symbolic = (ROOT / "tests/frozen/version-1/certificates/symbolic.json").read_bytes()
    newcomer.drop("#check", "symbolic.json", symbolic)
    assert exact.check(symbolic).reason in newcomer.text("#report")
    assert newcomer.archives() == {"stablecert", "sympy", "mpmath"}
