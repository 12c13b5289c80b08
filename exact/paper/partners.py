"""Checks of the paper's lemmas on who wants whom under CEA. Agents come in claim order."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations, permutations

from exact.algorithms.cea import cea_algorithm
from exact.algorithms.run import PairTest
from exact.algorithms.theta_cea import theta_cea_algorithm
from exact.conjectures.conjecture import Answer, coalition_text, seen_in_payoffs
from exact.model.partitions import mask_of
from exact.model.problem import Problem
from exact.model.table import Table
from exact.paper.general import terms


def weakly_prefer(table: Table, comparisons: Iterable[tuple[int, int]]) -> Answer:
    """For each two coalitions, the agents in both weakly prefer the first."""
    answer: Answer = "vacuous"
    for better, worse in comparisons:
        answer = "holds"
        for agent in table.members[better & worse]:
            if table.rank[agent][better] < table.rank[agent][worse]:
                one, other = coalition_text(table, worse), coalition_text(table, better)
                return seen_in_payoffs(table.problem, f"agent {agent + 1} prefers {one} to {other}")
    return answer


def _first_step(problem: Problem) -> PairTest[int] | None:
    order = range(len(problem.agents))
    steps = cea_algorithm(problem.claims, order, terms(problem)[1]).tests
    return next((test for step in steps for test in step if isinstance(test, PairTest)), None)


def _best_partners_of_n(problem: Problem, partners: list[int]) -> Answer:
    if not partners:
        return "vacuous"
    n = len(problem.agents) - 1
    pairs = ((mask_of([n, best]), mask_of([n, other])) for best in partners for other in range(n))
    return weakly_prefer(Table(problem), pairs)


def lemma_4(problem: Problem) -> Answer:
    n = len(problem.agents) - 1
    pairs = ((mask_of([i, n]), mask_of([i, j])) for i, j in permutations(range(n), 2))
    return weakly_prefer(Table(problem), pairs)


def lemma_5(problem: Problem) -> Answer:
    step, (_, alpha) = _first_step(problem), terms(problem)
    return _best_partners_of_n(problem, [step.second] if step and alpha <= step.beta else [])


def lemma_6(problem: Problem) -> Answer:
    step, (_, alpha) = _first_step(problem), terms(problem)
    return _best_partners_of_n(problem, [step.lowest] if step and alpha >= step.gamma else [])


def lemma_7(problem: Problem) -> Answer:
    step, (_, alpha) = _first_step(problem), terms(problem)
    if not step or not step.beta <= alpha <= step.gamma:
        return "vacuous"
    options = (step.second, alpha <= step.delta), (step.lowest, alpha >= step.delta)
    return _best_partners_of_n(problem, [partner for partner, applies in options if applies])


def thresholds_in_order(problem: Problem) -> Answer:
    if not (step := _first_step(problem)):
        return "vacuous"
    if step.beta <= step.delta <= step.gamma:
        return "holds"
    return seen_in_payoffs(problem, f"β, δ and γ are {step.beta}, {step.delta} and {step.gamma}")


def two_forms_agree(problem: Problem) -> Answer:
    if not (step := _first_step(problem)):
        return "vacuous"
    run = theta_cea_algorithm(problem.claims, range(len(problem.agents)), *terms(problem))
    if run.tests[0][0].case == step.case:
        return "holds"
    return seen_in_payoffs(problem, f"only the form with δ gives case ({step.case})")


def _candidates(table: Table) -> Iterator[tuple[int, int, int, int]]:
    """Two agents i < j, and the two coalitions that they make with a set S of others."""
    for coalition in range(1, table.everyone):
        for i, j in combinations(table.members[table.everyone ^ coalition], 2):
            yield i, j, coalition | 1 << i, coalition | 1 << j


def _in_full(table: Table, agent: int, mask: int) -> bool:
    return table.payoff(agent, mask) == table.problem.claims[agent]


def lemma_8(problem: Problem) -> Answer:
    table, comparisons = Table(problem), []
    for i, j, with_i, with_j in _candidates(table):
        if _in_full(table, j, with_j):
            if not _in_full(table, i, with_i):
                shown = coalition_text(table, with_i)
                return seen_in_payoffs(problem, f"agent {i + 1} is not paid in full in {shown}")
            comparisons.append((with_i, with_j))
    return weakly_prefer(table, comparisons)


def lemma_9(problem: Problem) -> Answer:
    table, comparisons = Table(problem), []
    for i, j, with_i, with_j in _candidates(table):
        if not _in_full(table, i, with_i):
            if _in_full(table, j, with_j):
                shown = coalition_text(table, with_j)
                return seen_in_payoffs(problem, f"agent {j + 1} is paid in full in {shown}")
            comparisons.append((with_j, with_i))
    return weakly_prefer(table, comparisons)


def lemma_10(problem: Problem) -> Answer:
    table, (_, alpha), comparisons = Table(problem), terms(problem), []
    for i, j, with_i, with_j in _candidates(table):
        if _in_full(table, i, with_i) and not _in_full(table, j, with_j):
            bound: Fraction = (1 - alpha) * problem.claims[i] + alpha * problem.claims[j]
            first_case = table.payoff(j, with_j) <= bound
            comparisons.append((with_j, with_i) if first_case else (with_i, with_j))
    return weakly_prefer(table, comparisons)


def transfers_unless_equal(problem: Problem) -> Answer:
    table, (_, alpha) = Table(problem), terms(problem)
    for mask in range(1, table.everyone + 1):
        claims = [problem.claims[agent] for agent in table.members[mask]]
        pays = [got < alpha * claim for got, claim in zip(table.payoffs[mask], claims, strict=True)]
        if table.endowments[mask] and (all(pays) or any(pays) == (len(set(claims)) == 1)):
            shown = coalition_text(table, mask)
            return seen_in_payoffs(problem, f"{shown} has {sum(pays)} transfer agents")
    return "holds"
