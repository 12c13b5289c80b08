"""Kind `axioms`: a rule has an axiom by its path, or fails it on two stated divisions."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certificates.fields import Proved, Rejected, choice, items, ratio, record, require, same
from certificates.paths import FORMULAS, Knots, knotted_path
from certificates.payoffs import divide_among_all
from certificates.problem import NOT_PATHS, Problem, read_claimants
from certificates.words import claimants_text, number_text

STRICT = "strict-resource-monotonicity"
AXIOMS = ("resource-monotonicity", STRICT, "consistency", "continuity")


class Division(NamedTuple):
    claims: dict[str, Fraction]
    endowment: Fraction
    awards: dict[str, Fraction]


def check_axioms(stated: object, statement: object, evidence: object) -> Proved:
    fixed = None
    if isinstance(stated, dict) and isinstance(stated.get("rule"), dict):
        fixed = read_claimants(*record(stated, "problem", "agents", "claims", "rule"))
        rule, about = "knots", claimants_text(fixed)
    else:
        rule = choice(record(stated, "problem", "rule")[0], "problem.rule", [*FORMULAS, *NOT_PATHS])
        about = f"rule {rule}"
    if not isinstance(statement, dict) or not statement:
        raise Rejected("statement", "must be an object with one or more axioms")
    for axiom, answer in statement.items():
        place = f"statement.{choice(axiom, 'statement', AXIOMS)}"
        if choice(answer, place, ("holds", "fails")) == "holds":
            require(rule in FORMULAS or fixed is not None, place, "the rule is no path")
            together = fixed is not None and len({_rising(path) for path in fixed.knots}) == 1
            strict = rule == "proportional" or together
            require(axiom != STRICT or strict, place, "the awards do not always rise together")

    failing = [axiom for axiom, answer in statement.items() if answer == "fails"]
    for axiom, pair in zip(failing, record(evidence, "evidence", *failing), strict=True):
        place = f"evidence.{axiom}"
        one, other = record(pair, place, "first", "second")
        first = _read_division(one, rule, fixed, f"{place}.first")
        second = _read_division(other, rule, fixed, f"{place}.second")
        require(_violates(axiom, first, second), place, "is no counterexample")
    claim = "; ".join(f"{axiom} {answer}" for axiom, answer in statement.items())
    if fixed and statement.get("continuity") == "holds":
        claim += " (continuity in the endowment, since knots fix the claims)"
    parts = ["the rule is a non-decreasing path"] * (len(failing) < len(statement))
    parts += [f"the counterexample to {axiom}" for axiom in failing]
    return Proved(about, f"For this rule: {claim}.", parts)


def _rising(path: Knots) -> frozenset[Fraction]:
    """The levels at which the award starts or stops rising."""
    ends: set[Fraction] = set()
    for (start, low), (end, high) in pairwise(path):
        if low < high:
            ends ^= {start, end}
    return frozenset(ends)


def _read_division(value: object, rule: str, fixed: Problem | None, place: str) -> Division:
    keys = ("agents", "claims", "endowment", "level", "awards")
    names, claims, amount, level, awards = record(value, place, *keys)
    if fixed is None:
        problem = read_claimants(names, claims, rule, place)
    else:
        members = fixed.coalition(names, f"{place}.agents")
        amounts = [fixed.claims[agent] for agent in members]
        same(claims, list(map(number_text, amounts)), f"{place}.claims")
        path = knotted_path([fixed.knots[agent] for agent in members])
        problem = replace(fixed, agents=names, claims=amounts, awards=path)
    budget = ratio(amount, f"{place}.endowment")
    computed = divide_among_all(problem, budget, level, f"{place}.level")
    same(items(awards, f"{place}.awards"), list(map(number_text, computed)), f"{place}.awards")
    return Division(
        {name: Fraction(*claim) for name, claim in zip(names, problem.claims, strict=True)},
        Fraction(*budget),
        {name: Fraction(*award) for name, award in zip(names, computed, strict=True)},
    )


def _violates(axiom: str, first: Division, second: Division) -> bool:
    staying = [(name, claim) for name, claim in first.claims.items() if name in second.claims]
    if axiom == "continuity" or staying != list(second.claims.items()):
        return False
    changes = [second.awards[name] - first.awards[name] for name in second.claims]
    if axiom == "consistency":
        return sum(changes) == 0 and any(changes)
    more = len(staying) == len(first.claims) and second.endowment > first.endowment
    return more and (min(changes) <= 0 if axiom == STRICT else min(changes) < 0)
