"""A stranger's certificate, put to the checker alone."""

from collections.abc import Mapping
from typing import Any

from certificates import Report
from certificates import check as run_checker
from stablecert_page import Json, Refusal


def prepare(given: Mapping[str, Any]) -> Json:
    """Asking for this starts Python and loads the checker, while the user looks for her file."""
    return {}


def check(given: Mapping[str, Any]) -> Json:
    problem = given.get("problem")
    report = run_checker(
        bytes(given["certificate"]["data"]),
        bytes(problem["data"]) if problem else None,
        unlimited=given.get("unlimited", False),
    )
    if problem and report.unreadable_problem:
        raise Refusal(f"{problem['name']}: {report.reason}")
    return report_json(report)


def report_json(report: Report) -> Json:
    keys = ("accepted", "reason", "problem", "checked", "past_limit")
    return {key: getattr(report, key) for key in keys}
