"""Theorem 4 fails under the literal reading of its algorithm too, and for every θ ≥ 3."""

from collections import deque
from dataclasses import replace
from fractions import Fraction

from exact.algorithms.theta_cea import cea_parameter
from exact.conjectures.cases import Case, Extent
from exact.conjectures.conjecture import CaseResult, Conjecture
from exact.conjectures.family import Family
from exact.errors import CertificateError
from exact.model.partitions import named
from exact.model.problem import Problem
from exact.paper.checks import is_input, run_of, stable_unless_blocked, terms
from exact.paper.statement import Statement
from exact.questions.verify import verify
from exact.results.finding import Finding

_THETAS = range(3, 61)
_ALPHA = Fraction(7, 10)


def literal_partition(problem: Problem) -> list[list[int]]:
    """The θ-CEA algorithm, if a coalition of fewer than θ agents has the endowment 0."""
    (theta, alpha), claims = terms(problem), problem.claims
    left, partition = deque(range(len(claims))), []
    while len(left) > theta:
        coalition = [left.pop()]
        while len(coalition) < theta:
            i, j = left[0], left[-1]
            with_j = Fraction(0)
            if len(coalition) + 1 == theta:
                with_j = cea_parameter([claims[k] for k in (*coalition, j)], alpha)
            is_case_i = with_j <= (1 - alpha) * claims[i] + alpha * claims[j]
            coalition.append(left.pop() if is_case_i else left.popleft())
        partition.append(sorted(coalition))
    return [*partition, list(left)]


def literal_is_stable(problem: Problem) -> CaseResult:
    if not is_input(problem):
        return "vacuous"
    partition = literal_partition(problem)
    names = [named(problem.agents, members) for members in partition]
    return stable_unless_blocked(problem, partition, lambda: verify(problem, names))


def _all_but_the_first_block(theta: int) -> bool:
    problem = Problem([1, *[2] * (theta - 1), 3], "cea", theta, _ALPHA)
    printed = verify(problem, [named(problem.agents, part) for part in run_of(problem).partition])
    first, *others = problem.agents
    offered = verify(problem, [[first], others]).payoffs
    return all(offered[name] > printed.payoffs[name] for name in others)


def _try_each_theta(statement: Statement) -> Finding:
    """No finite search refutes or proves a statement about every θ."""
    for theta in _THETAS:
        if not _all_but_the_first_block(theta):
            raise CertificateError(f"{statement.id}: the example is not blocked for θ = {theta}")
    detail = (
        f"We ran the algorithm for each θ from {_THETAS[0]} to {_THETAS[-1]}, and each time all "
        "agents but the first block the result. Sets of fewer than θ agents get α times their "
        "claims, as in Example 2."
    )
    return replace(statement.finding("tested", detail), cases=len(_THETAS))


STATEMENTS = (
    Statement(
        "theorem-4-literal",
        "Theorem 4, if the set algorithm gives sets of fewer than θ agents the endowment 0",
        Conjecture(literal_is_stable, Family(("cea",)), Extent(5, 4, 200)),
        "theorem_4_literal_is_false",
        also=Case((1, 2, 3, 5, 9), "cea", 3, Fraction(3, 4)),
        remark="Read literally, a set of fewer than θ agents has the endowment 0 and so λ = 0, "
        "and case (i) applies at each step but the last.",
        repair="The repair of Theorem 4 compares only coalitions of θ agents, so it serves under "
        "both readings.",
    ),
    Statement(
        "theorem-4-every-theta",
        "Theorem 4 fails for every θ ≥ 3, with the claims (1, 2, …, 2, 3) of θ + 1 agents and "
        f"α = {_ALPHA}",
        coq_theorem="theorem_4_every_theta",
        examine=_try_each_theta,
    ),
)
