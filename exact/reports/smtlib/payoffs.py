"""A problem's payoffs as terms. No award is computed here: the solver evaluates each."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from math import comb
from typing import TypeAlias

from exact.model.partitions import by_size
from exact.model.problem import Problem
from exact.reports.smtlib.endowments import endowments_of
from exact.reports.smtlib.syntax import (
    Numbered,
    agents_of,
    claims_of,
    declare,
    define,
    group_of,
    number,
    sum_of,
)
from exact.rules.catalogue import is_path
from exact.rules.function import Recorded
from exact.rules.knots import Knots

#: The coalitions that are written out, and the label that each has in the names of its terms.
Labels: TypeAlias = Mapping[Numbered, int]

# The award at the level t: c is the claim, h its half, k the position from 0, M the largest claim.
_PATHS = {
    "proportional": "(* {c} (clamp t 1))",
    "cea": "(clamp t {c})",
    "cel": "(clamp (+ {c} t) {c})",
    "talmud": "(+ (clamp t {h}) (clamp (+ (- t M) {h}) {h}))",
    "reverse-talmud": "(clamp (+ {h} t) {c})",
    "piniles": "(+ (clamp t {h}) (clamp (- t (/ M 2)) {h}))",
    "constrained-egalitarian": "(+ (clamp t {h}) (clamp (- t (/ M 2) {h}) {h}))",
    "priority": "(* {c} (clamp (- t {k}) 1))",
    "uniform": "(+ (clamp (+ t M) {c}) (excess t {c}))",
    "equal-surplus": "(excess (+ {c} t) 0)",
}


def definitions(problem: Problem) -> Iterator[str]:
    agents, rule = agents_of(problem.form), problem.rule
    # Adjusted proportional multiplies and divides terms, though none of them holds an unknown.
    yield f"(set-logic {'QF_NRA' if rule == 'adjusted-proportional' else 'QF_LRA'})"
    # repr escapes every line break, so a name cannot leave its comment.
    if rule is None:
        yield from (f"; Agent {i} is {name!r}." for i, name in enumerate(problem.agents, 1))
        return
    yield "(define-fun clamp ((x Real) (a Real)) Real (ite (< x 0) 0 (ite (< a x) a x)))"
    yield "(define-fun excess ((x Real) (a Real)) Real (ite (< a x) (- x a) 0))"
    for i, name, claim in zip(agents, problem.agents, problem.claims, strict=True):
        yield f"{define(f'claim{i}', number(claim))} ; {name!r}"
    yield define("M", f"claim{problem.claims.index(max(problem.claims)) + 1}")
    yield from endowments_of(problem.form).definitions()
    if is_peaked(problem):
        yield "; Each agent's utility for the payoff x."
        for i in agents:
            overshoot = f"(* {number(problem.form.weight(i - 1) or 1)} (- claim{i} x))"
            utility = f"(ite (<= x claim{i}) (- x claim{i}) {overshoot})"
            yield f"(define-fun utility{i} ((x Real)) Real {utility})"
    if is_path(rule):
        yield "; Each agent's award at the level t."
        for i in agents:
            yield f"(define-fun award{i} ((t Real)) Real {_award(rule, i)})"


def _award(rule: str | Knots, i: int) -> str:
    if isinstance(rule, str):
        return _PATHS[rule].format(c=f"claim{i}", h=f"(/ claim{i} 2)", k=i - 1)
    _, knots = rule.paths[i - 1]
    return sum_of(
        f"(* {number((y - x) / (t - s))} (clamp (- t {number(s)}) {number(t - s)}))"
        for (s, x), (t, y) in pairwise(knots)
    )


def divisions(problem: Problem, labels: Labels) -> Iterator[str]:
    """For the coalition with the label k: payk_i for each member i, and its endowment Ek."""
    endowments, listed = endowments_of(problem.form), listed_payoffs(problem)
    for members, k in labels.items():
        yield f"; Coalition {k} is the agents {', '.join(map(str, members))}."
        if listed is not None:
            paid = listed.get(members, {})
            yield from (define(f"pay{k}_{i}", number(paid.get(i, 0))) for i in members)
            continue
        yield define(f"E{k}", endowments.of(members))
        if is_path(problem.rule):
            yield from (declare(f"level{k}"), *_pay(k, members, f"(award{{i}} level{k})"))
            yield _spends(k, (f"pay{k}_{i}" for i in members))
        else:
            yield from _OTHER_RULES[str(problem.rule)](k, members, problem)


def _average(k: int, members: Numbered, _: Problem) -> Iterator[str]:
    cea, cel = f"(clamp cap{k} claim{{i}})", f"(excess claim{{i}} loss{k})"
    yield from (declare(f"cap{k}"), _spends(k, (cea.format(i=i) for i in members)))
    yield from (declare(f"loss{k}"), _spends(k, (cel.format(i=i) for i in members)))
    yield from _pay(k, members, f"(/ (+ {cea} {cel}) 2)")


def _adjusted_proportional(k: int, members: Numbered, _: Problem) -> Iterator[str]:
    right = f"(excess E{k} (- {claims_of(members)} claim{{i}}))"
    revised = f"(clamp (- claim{{i}} {right}) rest{k})"
    yield define(f"rest{k}", f"(- E{k} {sum_of(right.format(i=i) for i in members)})")
    yield define(f"revised{k}", sum_of(revised.format(i=i) for i in members))
    share = f"(ite (= rest{k} 0) 0 (/ (* rest{k} {revised}) revised{k}))"
    yield from _pay(k, members, f"(+ {right} {share})")


def _random_arrival(k: int, members: Numbered, _: Problem) -> Iterator[str]:
    size = len(members)
    for i in members:
        # The divisor is one over the chance that exactly these agents arrive before her.
        arrivals = (
            f"(/ (clamp (- E{k} {claims_of(ahead)}) claim{i}) {size * comb(size - 1, len(ahead))})"
            for ahead in [(), *by_size([j for j in members if j != i])]
        )
        yield define(f"pay{k}_{i}", sum_of(arrivals))


def _minimal_overlap(k: int, members: Numbered, problem: Problem) -> Iterator[str]:
    order = sorted(members, key=lambda i: problem.claims[i - 1])
    largest, cut = f"claim{order[-1]}", f"cut{k}"
    beyond = sum_of([cut, *(f"(excess claim{i} {cut})" for i in members)])
    yield declare(cut)
    yield f"(assert (<= 0 {cut} {largest}))"
    yield f"(assert (= E{k} (ite (<= E{k} {largest}) {cut} {beyond})))"
    shares, below = [], "0"
    for rank, i in enumerate(order):
        shares.append(f"(/ (clamp (- {cut} {below}) (- claim{i} {below})) {len(order) - rank})")
        own = f"(ite (<= E{k} {largest}) 0 (excess claim{i} {cut}))"
        yield define(f"pay{k}_{i}", sum_of([*shares, own]))
        below = f"claim{i}"


_OTHER_RULES = {
    "adjusted-proportional": _adjusted_proportional,
    "average": _average,
    "minimal-overlap": _minimal_overlap,
    "random-arrival": _random_arrival,
}


def listed_payoffs(problem: Problem) -> dict[Numbered, dict[int, Fraction]] | None:
    """The payoffs of a problem that lists them, or its ranks. What is left out is 0."""
    form = problem.form
    if isinstance(problem.rule, Recorded):
        return {
            group_of(form.members(paid)): {form.position[name] + 1: paid[name] for name in paid}
            for paid in problem.rule.awards
        }
    if problem.rule is not None:
        return None
    listed = {}
    for members in form.listed():
        group, likings = group_of(members), form.likings(members, form.share(members))
        listed[group] = dict(zip(group, likings.awards, strict=True))
    return listed


def is_peaked(problem: Problem) -> bool:
    return problem.overshoot_weight is not None


def _pay(k: int, members: Numbered, template: str) -> Iterator[str]:
    return (define(f"pay{k}_{i}", template.format(i=i)) for i in members)


def _spends(k: int, awards: Iterable[str]) -> str:
    return f"(assert (= E{k} {sum_of(awards)}))"
