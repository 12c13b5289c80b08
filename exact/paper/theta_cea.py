"""Section 4.2 and Appendices D and E: the θ-CEA algorithm, and its repairs."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations

from exact.algorithms.run import PairTest, SetTest
from exact.algorithms.theta_cea import cea_parameter
from exact.conjectures.cases import Case, Extent
from exact.conjectures.conjecture import CaseResult, Conjecture, Failure, is_stable, seen_in_payoffs
from exact.conjectures.family import Family
from exact.conjectures.notation import coalition_text
from exact.model.partitions import named
from exact.model.problem import Problem
from exact.model.table import Table
from exact.paper.checks import (
    MEDIUM,
    WIDE,
    amounts,
    is_input,
    published_is_stable,
    repaired_is_stable,
    run_of,
    seen_in_run,
    terms,
    weakly_prefer,
)
from exact.paper.statement import Statement
from exact.questions.solve import solve
from exact.questions.transfers import transfers


def _candidates(table: Table) -> Iterator[tuple[int, int, int, int]]:
    """Two agents i < j, and the two coalitions that they make with a set S of others."""
    for coalition in range(1, table.everyone):
        for i, j in combinations(table.members[table.everyone ^ coalition], 2):
            yield i, j, coalition | 1 << i, coalition | 1 << j


def _in_full(table: Table, agent: int, mask: int) -> bool:
    return table.payoff(agent, mask) == table.problem.claims[agent]


def lemma_8(problem: Problem) -> CaseResult:
    table, comparisons = Table(problem), []
    for i, j, with_i, with_j in _candidates(table):
        if _in_full(table, j, with_j):
            if not _in_full(table, i, with_i):
                shown = coalition_text(table, with_i)
                return seen_in_payoffs(problem, f"agent {i + 1} is not paid in full in {shown}")
            comparisons.append((with_i, with_j))
    return weakly_prefer(table, comparisons)


def lemma_9(problem: Problem) -> CaseResult:
    table, comparisons = Table(problem), []
    for i, j, with_i, with_j in _candidates(table):
        if not _in_full(table, i, with_i):
            if _in_full(table, j, with_j):
                shown = coalition_text(table, with_j)
                return seen_in_payoffs(problem, f"agent {j + 1} is paid in full in {shown}")
            comparisons.append((with_j, with_i))
    return weakly_prefer(table, comparisons)


def lemma_10(problem: Problem) -> CaseResult:
    table, (_, alpha), comparisons = Table(problem), terms(problem), []
    for i, j, with_i, with_j in _candidates(table):
        if _in_full(table, i, with_i) and not _in_full(table, j, with_j):
            bound: Fraction = (1 - alpha) * problem.claims[i] + alpha * problem.claims[j]
            first_case = table.payoff(j, with_j) <= bound
            comparisons.append((with_j, with_i) if first_case else (with_i, with_j))
    return weakly_prefer(table, comparisons)


def transfers_unless_equal(problem: Problem) -> CaseResult:
    table, (_, alpha) = Table(problem), terms(problem)
    for mask in range(1, table.everyone + 1):
        claims = [problem.claims[agent] for agent in table.members[mask]]
        pays = [got < alpha * claim for got, claim in zip(table.payoffs[mask], claims, strict=True)]
        if table.endowments[mask] and (all(pays) or any(pays) == (len(set(claims)) == 1)):
            shown = coalition_text(table, mask)
            return seen_in_payoffs(problem, f"{shown} has {sum(pays)} transfer agents")
    return "holds"


def _choices(problem: Problem) -> Iterator[tuple[int, int, int, int]]:
    """Each step of a set algorithm: the set so far, all agents left, who joins, and her rival."""
    run, left = run_of(problem), 2 ** len(problem.agents) - 1
    for members, tests in zip(run.partition, run.tests, strict=False):
        so_far = 1 << max(members)
        for test in tests:
            high = _high_candidate(test)
            joins, rival = (high, test.lowest) if test.case == "i" else (test.lowest, high)
            yield so_far, left & ~so_far, joins, rival
            so_far |= 1 << joins
        left ^= so_far


def _high_candidate(test: PairTest[int] | SetTest[int]) -> int:
    return test.second if isinstance(test, PairTest) else test.highest


def best_next_member(problem: Problem) -> CaseResult:
    if not is_input(problem):
        return "vacuous"
    # The paper's appendix funds coalitions of every size for these comparisons.
    table = Table(Problem(problem.claims, problem.rule, 1, problem.alpha))
    comparisons = (
        (so_far | 1 << joins, so_far | 1 << other)
        for so_far, left, joins, _ in _choices(problem)
        for other in table.members[left]
    )
    return weakly_prefer(table, comparisons)


def strict_in_case_ii(problem: Problem, least_theta: int = 2) -> CaseResult:
    """The paper does not define ≻ for a set, so this asks the least: that some member gains.

    Only steps that complete a coalition are judged, so the funding of smaller ones is moot.
    """
    if not is_input(problem, least_theta):
        return "vacuous"
    table = Table(problem)
    answer: CaseResult = "vacuous"
    for so_far, _, joins, rival in _choices(problem):
        if joins < rival and so_far.bit_count() + 1 == problem.theta:
            members, answer = table.members[so_far], "holds"
            chosen, other = so_far | 1 << joins, so_far | 1 << rival
            got, refused = ([table.payoff(k, mask) for k in members] for mask in (chosen, other))
            if all(new <= old for new, old in zip(got, refused, strict=True)):
                return seen_in_run(
                    problem,
                    f"case (ii) applies, yet {coalition_text(table, so_far)} gets {amounts(got)} "
                    f"with agent {joins + 1} and {amounts(refused)} with agent {rival + 1}",
                )
    return answer


def last_added_has_top_subsidy(problem: Problem) -> CaseResult:
    if not is_input(problem):
        return "vacuous"
    table, (theta, alpha), claims = Table(problem), terms(problem), problem.claims
    so_far, _, last, _ = list(_choices(problem))[theta - 2]
    first = so_far | 1 << last
    subsidy = {k: table.payoff(k, first) - alpha * claims[k] for k in table.members[first]}
    # The proof's case 3 has a recipient who is paid in full, and one who is not.
    if len({table.payoff(k, first) == claims[k] for k in subsidy if subsidy[k] >= 0}) < 2:
        return "vacuous"
    top = max(subsidy, key=subsidy.__getitem__)
    if subsidy[last] == subsidy[top]:
        return "holds"
    return Failure(
        f"agent {last + 1} joins {coalition_text(table, first)} last with the subsidy "
        f"{subsidy[last]}, and agent {top + 1} has {subsidy[top]}",
        lambda: [
            transfers(problem, named(problem.agents, subsidy)).certificate,
            solve(problem, "published").certificate,
        ],
    )


def best_candidate_is_stable(problem: Problem) -> CaseResult:
    (theta, alpha), claims = terms(problem), problem.claims
    left, partition = list(range(len(claims))), []
    while len(left) > theta:
        candidates = [left[:k] + left[k - theta :] for k in range(theta)]
        best = max(candidates, key=lambda part: cea_parameter([claims[i] for i in part], alpha))
        partition.append(best)
        left = [agent for agent in left if agent not in best]
    return is_stable(Table(problem), [*partition, left])


ONLY_WEAKLY = (
    "The preference is weak, since two candidates with equal claims can fall under case (ii). "
    "The algorithm's choice is not affected."
)
_CEA, _ANY_SIZE = Family(("cea",)), Family(("cea",), theta=1)

STATEMENTS = (
    Statement(
        "theorem-4",
        "The θ-CEA algorithm gives a stable partition",
        Conjecture(published_is_stable, _CEA, WIDE),
        "theorem_4_is_false",
        also=Case((3, 4, 5, 10), "cea", 3, Fraction(11, 20)),
        remark="Here the set algorithm gives a set of fewer than θ agents α times its claims, as "
        "Example 2 does.",
        repair="For θ = 2 the theorem stands, as Theorem 3. For larger θ, a step judges an agent "
        "by the λ of a coalition that is still too small. Compare whole coalitions instead: among "
        "the agents left, for k = 0, …, θ − 1, take the k lowest and the θ − k highest claims, and "
        "form the candidate with the largest λ. That partition is stable, and its coalitions still "
        "consist of lowest and highest claims.",
    ),
    Statement(
        "lemma-8",
        "Of two newcomers paid in full, a coalition weakly prefers the lower claim",
        Conjecture(lemma_8, _ANY_SIZE, MEDIUM),
        "lemma_8",
    ),
    Statement(
        "lemma-9",
        "Of two newcomers not paid in full, a coalition weakly prefers the higher claim",
        Conjecture(lemma_9, _ANY_SIZE, MEDIUM),
        "lemma_9",
    ),
    Statement(
        "lemma-10",
        "Between one of each kind, λ against (1 − α)·cᵢ + α·cⱼ decides",
        Conjecture(lemma_10, _ANY_SIZE, MEDIUM),
        "lemma_10",
    ),
    Statement(
        "repair-of-theta-cea",
        "Forming the k lowest and θ − k highest claims with the largest λ gives a stable partition",
        Conjecture(best_candidate_is_stable, _CEA, MEDIUM),
        "theorem_4_repaired",
    ),
    Statement(
        "repair-of-theorem-4",
        "The top-coalition algorithm gives a stable partition, under any resource monotonic and "
        "consistent rule",
        Conjecture(repaired_is_stable, Family(("cea", "cel", "talmud")), Extent(4, 3, 100)),
        "top_coalition_algorithm_is_stable",
    ),
    Statement(
        "theta-cea-case-ii",
        "In case (ii) of a later step of the θ-CEA set algorithm, the set strictly prefers the "
        "lowest claim",
        Conjecture(partial(strict_in_case_ii, least_theta=3), _CEA, WIDE),
        also=Case((1, 1, 1, 2), "cea", 3, Fraction(5, 6)),
        repair=ONLY_WEAKLY,
    ),
    Statement(
        "theta-cea-choice",
        "Each step of the θ-CEA set algorithm adds a best next member",
        Conjecture(best_next_member, _CEA, MEDIUM),
    ),
    Statement(
        "transfer-agents",
        "A funded CEA coalition has a recipient, and a transfer agent unless claims are equal",
        Conjecture(transfers_unless_equal, _ANY_SIZE, MEDIUM),
    ),
    Statement(
        "proof-of-theorem-4",
        "Proof of Theorem 4, Part 4, Case 3: the agent added last to the first coalition has its "
        "highest subsidy",
        Conjecture(last_added_has_top_subsidy, _CEA, WIDE),
        repair="An earlier member can have a higher one, so Part 4 fails. See the repair of "
        "Theorem 4.",
    ),
)
