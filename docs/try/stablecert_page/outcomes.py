"""The result of `solve` or `verify`, with all that the page shows of it or offers to save."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import exact
from exact import Outcome, Problem
from stablecert_page import Json
from stablecert_page.checking import report_json
from stablecert_page.picture import Amounts, picture
from stablecert_page.question import Question, Reading, bad_input_refused
from stablecert_page.slider import plain_slider

_NOT_OF_THE_PROBLEM = ("algorithm", "best", "max-steps", "stability")


@bad_input_refused()
def solve(given: Mapping[str, Any]) -> Json:
    question = Question.of(given)
    reading, outcome = _answered(question)
    problem, amounts = reading.problem, Amounts(reading.problem)
    bound = outcome.paid_at_most
    is_dropped = question.source is not None and question.source.name is not None
    return {
        "verdict": outcome.verdict,
        "notes": reading.notes,
        "picture": picture(outcome, amounts),
        "totals": _totals(outcome, amounts),
        "optimal": outcome.optimal,
        "paid_at_most": None if bound is None else amounts.text(bound),
        "report": exact.render(outcome, "html", trace=reading.partition is None),
        "checker": report_json(outcome.certificate.report),
        "command": question.command_line(),
        "partition": outcome.partition and _typed_partition(outcome.partition),
        "alpha": str(problem.alpha or ""),
        "endowment": amounts.text(outcome.budget) if outcome.budget else "",
        "slider": plain_slider(question, problem),
        "address": _address(question, reading, outcome) if is_dropped else None,
    }


@bad_input_refused()
def download(given: Mapping[str, Any]) -> Json:
    _, outcome = _answered(Question.of(given))
    if given["what"] == "certificate":
        return {"text": outcome.certificate.data.decode()}
    if given["what"] == "proof":
        return {"text": exact.export(outcome.certificate, "html")}
    return {"text": exact.render(outcome, "csv")}


@lru_cache(maxsize=4)  # a download does not repeat a long search
def _answered(question: Question) -> tuple[Reading, Outcome]:
    reading = question.read()
    problem, given = reading.problem, reading.given
    if reading.partition is not None:
        return reading, exact.verify(problem, reading.partition, stability=given["stability"])
    search = {key: given[key] for key in ("best", "max_steps")}
    return reading, exact.solve(problem, given["algorithm"], **search)


def _totals(outcome: Outcome, amounts: Amounts) -> Json | None:
    paid, budget = outcome.paid, outcome.budget
    if paid is None:
        return None
    return {
        "paid": amounts.text(paid),
        # Under a table of endowments, the coalition of all agents need not have the most.
        "budget": amounts.text(budget) if budget and paid <= budget else None,
        "unfunded": len(outcome.unfunded or ()),
        "agents": len(outcome.problem.agents),
    }


def _is_plain(name: str) -> bool:
    """Whether the name needs no quoting in a typed list."""
    return name == name.strip() and all(letter.isalnum() or letter in " -_" for letter in name)


def _typed_partition(partition: tuple[tuple[str, ...], ...]) -> str:
    if all(_is_plain(name) for coalition in partition for name in coalition):
        return " | ".join(", ".join(coalition) for coalition in partition)
    return json.dumps(partition, ensure_ascii=False)


def _address(question: Question, reading: Reading, outcome: Outcome) -> list[tuple[str, str]]:
    """The same question without its file. Of a table it holds only the names and the claims."""
    kept = [pair for pair in question.options if pair[0] in _NOT_OF_THE_PROBLEM]
    if reading.partition is not None and outcome.partition:
        kept.append(("partition", _typed_partition(outcome.partition)))
    stated = outcome.certificate.document["problem"]
    if _fits_the_form(reading.problem):
        lists = [(key, ",".join(stated[key])) for key in ("claims", "agents")]
        return lists + [(key, str(stated[key])) for key in ("rule", "theta", "alpha")] + kept
    return [("problem", json.dumps(stated, ensure_ascii=False)), *kept]


def _fits_the_form(problem: Problem) -> bool:
    is_usual = isinstance(problem.rule, str) and problem.preferences == "monotonic"
    return is_usual and problem.theta is not None and all(map(_is_plain, problem.agents))
