"""Certificates that are wrong in one narrow way, which random tampering seldom finds."""

import json

import exact
from certificates import check
from tests.certificates.specimens import document
from tests.certificates.tampering import edited


def reason(forged):
    report = check(json.dumps(forged))
    assert not report
    return report.reason


def test_an_endowment_out_of_range():
    honest = document(exact.divide([2, 6], "average", 8))
    for amount in ("9", "-1"):
        assert "must be from 0 to the sum" in reason(edited(honest, problem__endowment=amount))
