"""A result as JSON. Rationals are strings, and scripts rely on every key written here."""

import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from exact.evidence.problems import problem_document
from exact.model.problem import Problem
from exact.rationals import number_text
from exact.results.result import Result
from exact.rules.function import Rule
from exact.rules.knots import Knots

if TYPE_CHECKING:
    from exact.results.comparison import Comparison
    from exact.results.division import Division
    from exact.results.enumeration import Enumeration
    from exact.results.explanation import Explanation
    from exact.results.outcome import Outcome
    from exact.results.preferences import Preferences
    from exact.results.sweep import Interval, Sweep

_Document: TypeAlias = dict[str, Any]
_LEFT_OUT = ("certificate", "certificates", "problem")


def as_json(result: Result, trace: bool = False) -> str:
    """One line for each key: the indenting encoder is many times slower on a large result."""
    document = _SHAPED.get(type(result).__name__, _by_fields)(result)
    if trace:
        document["steps"] = list(map(_by_fields_that_are_set, getattr(result, "steps", ())))
    else:
        document.pop("steps", None)
    encode = json.JSONEncoder(default=_plain, check_circular=False).encode
    lines = (f'  "{key}": {encode(value)}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _by_fields(value: Any) -> _Document:
    return _pick(value, *(field.name for field in fields(value) if field.name not in _LEFT_OUT))


def _pick(value: object, *names: str) -> _Document:
    return {name.rstrip("_"): getattr(value, name) for name in names}


def _by_fields_that_are_set(value: object) -> _Document:
    return {key: item for key, item in _by_fields(value).items() if item not in (None, ())}


def _plain(value: object) -> object:
    if isinstance(value, Fraction):
        return number_text(value)
    if isinstance(value, Problem):
        return problem_document(value)
    if isinstance(value, Knots):
        return {"knots": dict(value.paths)}
    if isinstance(value, Rule):
        return {"function": value.name}
    if is_dataclass(value):
        return _by_fields(value)
    raise TypeError(f"no JSON form for {type(value).__name__}")


def _amounts(problem: Problem, amounts: Mapping[str, Fraction]) -> dict[str, str] | None:
    if not problem.form.has_amounts:
        return None
    return dict(zip(amounts, map(str, amounts.values()), strict=True))


def _texts_by_id(amounts: Iterable[Fraction]) -> dict[int, str]:
    """A table's equal payoffs are mostly one object, which is then written only once."""
    return {key: number_text(x) for key, x in {id(x): x for x in amounts}.items()}


def _if_rounded(result: "Outcome | Division") -> _Document:
    return {"rounded": result.rounded or None} if result.unit else {}


def _outcome(outcome: "Outcome") -> _Document:
    problem = outcome.problem
    return {
        **_pick(outcome, "algorithm", "verdict", "partition"),
        "payoffs": _amounts(problem, outcome.payoffs),
        "blocking_coalition": outcome.blocking_coalition,
        "blocking_payoffs": _amounts(problem, outcome.blocking_payoffs),
        "cycle": outcome.cycle,
        "steps": None,  # their place, if they are asked for
        **_pick(outcome, "paid", "unfunded"),
        **(_pick(outcome, "stability", "mover") if outcome.stability != "core" else {}),
        **_if_rounded(outcome),
    }


def _division(division: "Division") -> _Document:
    keys = "claims", "endowment", "rule", "awards", "lambda_"
    return _pick(division, *keys) | _if_rounded(division)


def _enumeration(result: "Enumeration") -> _Document:
    outcomes = [
        _pick(each, "partition")
        | {"payoffs": _amounts(result.problem, each.payoffs)}
        | _pick(each, "paid", "efficient")
        for each in result.outcomes
    ]
    kind = _pick(result, "stability") if result.stability != "core" else {}
    return {**_pick(result, "stable_partitions", "complete"), **kind, "outcomes": outcomes}


def _explanation(result: "Explanation") -> _Document:
    amounts = _pick(result, "payoffs_now", "payoffs_there")
    return _by_fields(result) | {k: _amounts(result.problem, paid) for k, paid in amounts.items()}


def _comparison(result: "Comparison") -> _Document:
    keys = "rule", "theta", "alpha", "verdict", "partition", "payoffs", "paid", "unfunded", "gini"
    return {"rows": [_pick(row, *keys) for row in result.rows]}


def _preferences(result: "Preferences") -> _Document:
    payoffs = result.payoffs
    text = _texts_by_id(x for paid in payoffs.values() for x in paid).__getitem__
    coalitions = [
        {
            "coalition": coalition,
            "endowment": result.endowments.get(coalition),
            "payoffs": dict(zip(coalition, map(text, map(id, payoffs[coalition])), strict=True))
            if payoffs
            else None,
        }
        for coalition in result.coalitions
    ]
    return {"coalitions": coalitions, "rankings": result.rankings}


def _sweep(result: "Sweep") -> _Document:
    from exact.evidence.sweep import interval_document

    def written(interval: "Interval") -> dict[str, object]:
        payoffs = {name: str(payoff) for name, payoff in interval.payoffs.items()}
        return {**interval_document(interval), "payoffs": payoffs}

    return {"algorithm": result.algorithm, "intervals": list(map(written, result.intervals))}


_SHAPED: dict[str, Callable[[Any], _Document]] = {
    "Comparison": _comparison,
    "Division": _division,
    "Enumeration": _enumeration,
    "Explanation": _explanation,
    "Outcome": _outcome,
    "Preferences": _preferences,
    "Sweep": _sweep,
}
