"""Kind `axioms`: a rule has an axiom because it is a path, or fails it on two stated divisions."""

from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from certificates.core.arithmetic import as_text
from certificates.core.fields import Rejected, choice, items, record, require, same
from certificates.core.knots import Knots, KnottedPath
from certificates.core.paths import FORMULAS
from certificates.core.problem import Problem
from certificates.core.read_problem import RULES, function_name, read_awards, read_claimants
from certificates.one_division import with_endowment
from certificates.sentences import Proved, function_text, proved

STRICT = "strict-resource-monotonicity"
AXIOMS = ("resource-monotonicity", STRICT, "consistency", "continuity")


class StatedDivision(NamedTuple):
    claims: dict[str, Fraction]
    endowment: Fraction
    awards: dict[str, Fraction]


def check(stated: Any, statement: object, evidence: object) -> Proved:
    about, knotted = _read_rule(stated)
    rule = stated["rule"]
    is_function = isinstance(rule, dict) and knotted is None
    if not isinstance(statement, dict) or not (statement or is_function):
        raise Rejected("statement", "must be an object with one or more axioms")
    for axiom, answer in statement.items():
        place = f"statement.{choice(axiom, 'statement', AXIOMS)}"
        if choice(answer, place, ("holds", "fails")) == "holds":
            _require_holds(axiom, rule, knotted, place)

    failing = [axiom for axiom, answer in statement.items() if answer == "fails"]
    for axiom, pair in zip(failing, record(evidence, "evidence", *failing), strict=True):
        place = f"evidence.{axiom}"
        one, other = record(pair, place, "first", "second")
        first = _read_division(one, rule, f"{place}.first")
        second = _read_division(other, rule, f"{place}.second")
        require(_violates(axiom, first, second), place, "is no counterexample")

    claim = "; ".join(f"{axiom} {answer}" for axiom, answer in statement.items())
    if knotted and statement.get("continuity") == "holds":
        claim += " (continuity in the endowment, since knots fix the claims)"
    parts = []
    if "holds" in statement.values():
        how = "its knots never fall" if knotted else "known by its name, not computed"
        parts.append(f"the rule is a non-decreasing path ({how})")
    parts += [f"the counterexample to {axiom}" for axiom in failing]
    if is_function:
        parts.append("the checker cannot run the function, so its awards are taken as stated")
    return Proved(about, f"For this rule: {claim or 'nothing is claimed'}.", parts)


def _read_rule(stated: object) -> tuple[str, KnottedPath | None]:
    """The rule in words, and its knots if it has any."""
    rule = stated.get("rule") if isinstance(stated, dict) else None
    if isinstance(rule, dict) and "function" not in rule:
        problem = read_claimants(*record(stated, "problem", "agents", "claims", "rule"))
        about = proved(problem, "", [], "every endowment").problem
        return about, problem.path if isinstance(problem.path, KnottedPath) else None
    record(stated, "problem", "rule")
    if isinstance(rule, dict):
        name = function_name(record(rule, "problem.rule", "function")[0])
        return f"rule {function_text(name)}", None
    return f"rule {choice(rule, 'problem.rule', RULES)}", None


def _require_holds(axiom: str, rule: object, knotted: KnottedPath | None, place: str) -> None:
    is_path = knotted is not None or (isinstance(rule, str) and rule in FORMULAS)
    require(is_path, place, "the rule is no path")
    if axiom == STRICT and rule != "proportional":
        rising = list(map(_rising, knotted.knots)) if knotted else []
        together = bool(rising) and rising.count(rising[0]) == len(rising)
        require(together, place, "the awards do not always rise together")


def _rising(knots: Knots) -> list[Fraction]:
    """The levels at which the award starts or stops rising."""
    ends: list[Fraction] = []
    for (start, low), (end, high) in pairwise(knots):
        if low < high and ends[-1:] == [start]:
            ends[-1] = end
        elif low < high:
            ends += [start, end]
    return ends


def _read_division(value: object, rule: Any, place: str) -> StatedDivision:
    keys = ("agents", "claims", "endowment", "level", "awards")
    names, claims, amount, level, written = record(value, place, *keys)
    problem = with_endowment(_claimants(names, claims, rule, place), amount, f"{place}.endowment")
    everyone = list(range(len(names)))
    if problem.function:
        same(level, None, f"{place}.level")
        awards = list(read_awards(problem, everyone, written, f"{place}.awards").values())
    else:
        awards = problem.payoffs(everyone, level, f"{place}.level")
        same(written, list(map(as_text, awards)), f"{place}.awards")
    return StatedDivision(
        {name: Fraction(*claim) for name, claim in zip(names, problem.claims, strict=True)},
        Fraction(*problem.endowment(everyone)),
        {name: Fraction(*award) for name, award in zip(names, awards, strict=True)},
    )


def _claimants(names: object, claims: object, rule: Any, place: str) -> Problem:
    """The agents of one division, under the problem's rule."""
    if isinstance(rule, dict) and "function" in rule:
        return read_claimants(names, claims, {**rule, "awards": []}, place)
    if isinstance(rule, dict):  # knots end at their agent's claim, so that must be the problem's
        listed = items(names, f"{place}.agents")
        known = all(isinstance(name, str) and name in rule["knots"] for name in listed)
        require(known, f"{place}.agents", "must be agents of the problem")
        rule = {"knots": {name: rule["knots"][name] for name in listed}}
    return read_claimants(names, claims, rule, place)


def _violates(axiom: str, first: StatedDivision, second: StatedDivision) -> bool:
    staying = [(name, claim) for name, claim in first.claims.items() if name in second.claims]
    if axiom == "continuity" or staying != list(second.claims.items()):
        return False
    changes = [second.awards[name] - first.awards[name] for name in second.claims]
    everyone_stays = len(staying) == len(first.claims)
    if axiom == "consistency":
        return not everyone_stays and sum(changes) == 0 and any(changes)
    more = everyone_stays and second.endowment > first.endowment
    return more and (min(changes) <= 0 if axiom == STRICT else min(changes) < 0)
