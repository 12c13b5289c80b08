"""Is the certificate about this problem? Reads a problem file as its author may have typed it."""

import re
import tomllib
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from certificates.document import as_utf8, parse
from certificates.fields import MAX_DIGITS, Rejected, items, quoted, record, require

PLACE = "the given problem"
KEYS = (
    "agents", "claims", "rule", "theta", "alpha", "endowment", "endowments", "preferences",
    "overshoot_weight",
)  # fmt: skip
_NUMBER = re.compile(
    r"[+-]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?)"
)


def parse_problem_file(data: bytes) -> Any:
    data = as_utf8(data)
    if data.lstrip().startswith(b"{"):
        return parse(data, other_number=str)
    try:
        return tomllib.loads(data.decode(), parse_float=lambda text: text.replace("_", ""))
    except (ValueError, RecursionError) as error:
        raise Rejected(PLACE, f"is neither JSON nor TOML ({error})") from None


def require_same_problem(certified: Mapping[str, Any], given: object) -> None:
    """`certified` has been accepted. What it does not depend on, like α in a sweep, is ignored."""
    if not isinstance(given, Mapping) or "claims" not in given:
        raise Rejected(PLACE, "must be an object with claims")
    for key in given:
        require(key in KEYS, PLACE, f"unknown key {quoted(key)}")
    require("rule" in certified, "problem", "is about no claims problem")
    ours, theirs = _meaning(certified), _meaning(given)
    for key in ours if "claims" in certified else ["rule"]:
        if key in certified:
            require(key in theirs, PLACE, f"does not state {key}")
            require(ours[key] == theirs[key], f"problem.{key}", f"differs from {PLACE}")
    mixed = "endowments" in certified and given.keys() & {"theta", "alpha", "endowment"}
    require(
        not mixed and not ("theta" in certified and "endowments" in given),
        PLACE,
        "has other endowments",
    )


def _number(value: object) -> Fraction:
    text = str(value).strip() if type(value) in (int, str) else ""
    percent, text = text.endswith("%"), text.removesuffix("%").strip()
    readable = len(text) <= MAX_DIGITS and _NUMBER.fullmatch(text) is not None
    require(readable, PLACE, f"{quoted(value)} is no exact number")
    return Fraction(text) / (100 if percent else 1)


def _meaning(problem: Mapping[str, Any]) -> dict[str, object]:
    claims = [_number(claim) for claim in items(problem.get("claims", []), PLACE)]
    agents = list(map(str, items(problem.get("agents", list(range(1, len(claims) + 1))), PLACE)))
    meaning: dict[str, object] = {
        "agents": agents,
        "claims": claims,
        "preferences": problem.get("preferences", "monotonic"),
        "overshoot_weight": _number(problem.get("overshoot_weight", 1)),
    }
    if "rule" in problem:
        meaning["rule"] = _rule(problem["rule"], agents)
    if "theta" in problem:
        meaning["theta"] = _number(problem["theta"])
    budgets = {_number(problem["alpha"]) * sum(claims)} if "alpha" in problem else set()
    budgets |= {_number(problem["endowment"])} if "endowment" in problem else set()
    if budgets:
        meaning["alpha"] = meaning["endowment"] = budgets
    if "endowments" in problem:
        table = {}
        for entry in items(problem["endowments"], PLACE):
            names, amount = record(entry, PLACE, "coalition", "endowment")
            members = frozenset(map(str, items(names, PLACE)))
            require(members not in table, PLACE, "repeats a coalition")
            table[members] = _number(amount)
        meaning["endowments"] = {members: amount for members, amount in table.items() if amount}
    return meaning


def _rule(rule: object, agents: list[str]) -> object:
    if not isinstance(rule, dict):
        return re.sub(r"[ _]", "-", str(rule).strip().lower())
    (knots,) = record(rule, PLACE, "knots")
    paths = [knots.get(name) for name in agents] if isinstance(knots, dict) else knots
    return [
        list(dict.fromkeys(tuple(map(_number, items(knot, PLACE))) for knot in items(path, PLACE)))
        for path in items(paths, PLACE)
    ]
