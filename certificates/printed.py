"""The paper's algorithms, run again by the checker."""

from collections import deque
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeVar

from certificates.arithmetic import order_keys
from certificates.problem import SUPPLY_RULES, Problem

Finding = TypeVar("Finding")


class Test(NamedTuple):
    """One choice of the CEA or θ-CEA set algorithm: which of two agents joins the group."""

    step: int
    group: list[int]
    lowest: int
    highest: int


def applies(algorithm: str, problem: Problem) -> bool:
    surplus = problem.has_surplus()
    cea = problem.rule in ("cea", "uniform") and not surplus
    peaked_surplus = surplus and problem.weight is not None
    return problem.theta > 0 and {
        "cea": cea and problem.theta == 2,
        "theta-cea": cea,
        "theta-cel": problem.rule in ("cel", "equal-surplus") and not surplus,
        "remark-1": surplus and not peaked_surplus,
        "willing-runs": peaked_surplus,
        "top-coalition": problem.awards is not None and not peaked_surplus,
        **{rule: peaked_surplus and problem.rule == rule for rule in SUPPLY_RULES},
    }.get(algorithm, False)


def claim_order(problem: Problem) -> deque[int]:
    return deque(sorted(range(len(problem.claims)), key=order_keys(problem.claims).__getitem__))


def runs(problem: Problem, algorithm: str) -> Iterator[list[int]]:
    """The coalitions of the algorithms that only count agents off in claim order."""
    left = claim_order(problem)
    take = left.pop if algorithm == "remark-1" else left.popleft
    while len(left) > problem.theta:
        yield [take() for _ in range(problem.theta)]


def greedy(
    problem: Problem,
    algorithm: str,
    claims: list[Fraction],
    examine: Callable[[Test, Fraction], Finding],
) -> Iterator[tuple[list[int], list[Finding]]]:
    """The coalitions of the two CEA algorithms. Each test is examined, with its margin, at once."""
    left, alpha, step = claim_order(problem), Fraction(*problem.alpha), 0
    while len(left) > problem.theta:
        group, findings = [left.pop()], []
        while len(group) < problem.theta:
            test = Test(step, group, left[0], left[-1])
            room = margin(algorithm, claims, test, alpha)
            findings.append(examine(test, room))
            group = [*group, left.pop() if room >= 0 else left.popleft()]
        yield group, findings
        step += 1


def margin(algorithm: str, claims: list[Fraction], test: Test, alpha: Fraction) -> Fraction:
    """At least 0 exactly in case (i)."""
    low, high = claims[test.lowest], claims[test.highest]
    if algorithm == "cea":
        return 2 * low / (2 * low - high + claims[test.group[0]]) - alpha
    # λ ≤ bound exactly when paying up to the bound would spend the endowment or more.
    bound = (1 - alpha) * low + alpha * high
    grown = [claims[agent] for agent in (*test.group, test.highest)]
    return sum(min(claim, bound) for claim in grown) - alpha * sum(grown)
