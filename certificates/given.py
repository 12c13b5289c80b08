"""Is the certificate about this problem? Reads a problem file as its author may have typed it."""

import re
import tomllib
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from certificates.arithmetic import total
from certificates.document import as_utf8, parse
from certificates.fields import MAX_DIGITS, PastLimit, Rejected, items, quoted, record, require

PLACE = "the given problem"
KEYS = (
    "agents", "claims", "rule", "theta", "alpha", "endowment", "endowments", "preferences",
    "overshoot_weight",
)  # fmt: skip
MAX_EXPONENT_DIGITS = 3
MAX_TOML_BYTES = 2**18
MAX_KEY_PARTS = 8
_NUMBER = re.compile(
    r"[+-]?(?:[0-9]++/0*+[1-9][0-9]*|(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?([0-9]+))?)"
)
# tomllib takes quadratic time and memory in the parts of a dotted key.
_KEY_PART = rb"""[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_LONG_KEY = re.compile(rb"(?:\.%s){%d}" % (_KEY_PART, MAX_KEY_PARTS))


def read_given(given: object) -> Mapping[str, Any]:
    """The keys that a problem file, or its parsed form, states."""
    if isinstance(given, bytes):
        try:
            given = _parse_problem_file(as_utf8(given))
        except Rejected as rejection:
            raise type(rejection)(PLACE, str(rejection)) from None
    if not isinstance(given, Mapping) or given.get("claims") is None:
        raise Rejected(PLACE, "must be an object with claims")
    for key in given:
        require(key in KEYS, PLACE, f"unknown key {quoted(key)}")
    return {key: value for key, value in given.items() if value is not None}


def _parse_problem_file(data: bytes) -> object:
    if data.lstrip().startswith(b"{"):
        return parse(data, other_number=str)
    if len(data) > MAX_TOML_BYTES:
        raise PastLimit("the file", f"may have {MAX_TOML_BYTES // 2**10} KiB as TOML; use JSON")
    if _LONG_KEY.search(data):
        raise PastLimit("the file", f"has a dotted key of more than {MAX_KEY_PARTS} parts")
    try:
        return tomllib.loads(data.decode(), parse_float=lambda text: text.replace("_", ""))
    except RecursionError:
        raise PastLimit("the file", "nests too deeply") from None
    except ValueError as error:
        raise Rejected("the file", f"is neither JSON nor TOML ({str(error)[:200]})") from None


def require_same_problem(certified: Mapping[str, Any], given: Mapping[str, Any]) -> None:
    """`certified` has been accepted. What it does not depend on, like α in a sweep, is ignored."""
    as_amount = "endowment" in certified or ("alpha" in certified and "endowment" in given)
    ours, theirs = _meaning(certified, as_amount), _meaning(given, as_amount)
    for key in ours:
        if key in certified:
            require(key in theirs, PLACE, f"does not state {key}")
            if ours[key] != theirs[key]:
                raise _difference(key, ours, theirs, as_amount)
    mixed = "endowments" in certified and given.keys() & {"theta", "alpha", "endowment"}
    tabled = "theta" in certified and "endowments" in given
    require(not mixed and not tabled, PLACE, "has other endowments")


def _difference(
    key: str, ours: dict[str, Any], theirs: dict[str, Any], as_amount: bool
) -> Rejected:
    place, own, other, what = f"problem.{key}", ours[key], theirs[key], ""
    if key in ("agents", "claims") and len(own) != len(other):
        own, other, what = len(own), len(other), "the number of agents is "
    elif key in ("agents", "claims"):
        k = next(k for k in range(len(own)) if own[k] != other[k])
        what = f"the claim of {quoted(ours['agents'][k])} is " if key == "claims" else ""
        if key == "agents" and sorted(own) == sorted(other):
            what = "the agents are in another order, with "
        place, own, other = f"{place}[{k}]", own[k], other[k]
    elif key in ("alpha", "endowment"):
        own, other, what = min(own), max(other - own), "the endowment is " if as_amount else ""
    if isinstance(own, dict | list) or isinstance(other, dict | list):
        return Rejected(place, f"differs from {PLACE}")
    own, other = (quoted(v) if isinstance(v, str) else str(v)[:80] for v in (own, other))
    return Rejected(place, f"differs from {PLACE}: {what}{own} here and {other} there")


def _number(value: object) -> Fraction:
    if type(value) is int:
        return Fraction(value)
    text = value.strip() if isinstance(value, str) else ""
    percent, text = text.endswith("%"), text.removesuffix("%").strip()
    if len(text) > MAX_DIGITS:
        raise PastLimit(PLACE, f"a number may have at most {MAX_DIGITS} characters")
    if not (match := _NUMBER.fullmatch(text)):
        raise Rejected(PLACE, f"{quoted(value)} is no exact number")
    if len(match[1] or "") > MAX_EXPONENT_DIGITS:
        raise PastLimit(PLACE, f"an exponent may have {MAX_EXPONENT_DIGITS} digits: {quoted(text)}")
    return Fraction(text) / 100 if percent else Fraction(text)


def _meaning(problem: Mapping[str, Any], as_amount: bool) -> dict[str, object]:
    """`as_amount` turns α into the endowment of all agents, where either side states that."""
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
    claimed = Fraction(*total(claim.as_integer_ratio() for claim in claims)) if as_amount else 1
    budgets = {_number(problem["alpha"]) * claimed} if "alpha" in problem else set()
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
