"""`enumerate_stable`: all stable partitions, and what each comes to."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from exact.algorithms.choice import run_algorithm
from exact.analysis.deviations import Stability, read_stability
from exact.analysis.efficiency import Ranks, undominated
from exact.analysis.enumeration import search
from exact.analysis.existence import Solution, stable_partition_of
from exact.arguments import whole_number
from exact.evidence.certificate import certify
from exact.evidence.problems import problem_document
from exact.evidence.stability import stability_key
from exact.evidence.table import table_document, tree_document
from exact.memory import collector_paused
from exact.model.forms.form import ZERO
from exact.model.partitions import named
from exact.model.problem import Problem
from exact.model.scaled_problem import ScaledProblem
from exact.model.table import MAX_STRUCTURE_AGENTS, Need, Table, table_for
from exact.rationals import total, total_if_writable
from exact.results.enumeration import Enumeration, StableOutcome


@collector_paused()
def enumerate_stable(
    problem: Problem, limit: int | None = None, *, stability: str = "core"
) -> Enumeration:
    """List all stable partitions, with what each pays.

    Parameters
    ----------
    problem : Problem
        Of at most 12 agents, or more for a game of rankings.
    limit : int, optional
        Stop after this many partitions.
    stability : {"core", "strict-core", "nash", "individual"}
        The kind of stability, as in `verify`. "core" is the paper's.

    Returns
    -------
    Enumeration
        The partitions. Unless the limit cut the list, its certificate proves that none is missing.

    Examples
    --------
    >>> from exact import Problem, enumerate_stable
    >>> found = enumerate_stable(Problem([2, 6, 22], "cel", theta=2, alpha="1/2"))
    >>> len(found.stable_partitions), found.complete
    (5, True)
    """
    limit = None if limit is None else whole_number(limit, "the limit", 1)
    kind = read_stability(stability)
    table = table_for(problem, _need(kind))
    found = search(table, limit and limit + 1, kind)
    listed = [sorted(parts, key=table.members.__getitem__) for parts in found.partitions[:limit]]
    complete = found.tree is not None
    outcomes = tuple(_outcomes(table, listed, kind, complete))
    partitions = tuple(outcome.partition for outcome in outcomes)
    statement = {"stable_partitions": partitions, "complete": complete, **stability_key(kind)}
    tree = found.tree and tree_document(table, found.tree)
    evidence = {"table": table_document(table), "tree": tree}
    stated = problem_document(problem, table.payments)
    certificate = certify("enumeration", stated, statement, evidence)
    picked = _index_of_solution(table, listed) if listed else None
    return Enumeration(problem, partitions, complete, certificate, kind, outcomes, picked)


def _need(stability: Stability) -> Need:
    """The list is enough if all prefer being alone to the rest, as they do under rankings."""
    if stability != "core":
        return Need(f"enumerate with the stability {stability}", MAX_STRUCTURE_AGENTS)
    return Need(
        "enumerate",
        MAX_STRUCTURE_AGENTS,
        lambda table: max(table.unlisted_over_alone()) < 0,
        "coalitions that are not listed can be part of a stable partition here, so enumerate",
    )


def _outcomes(
    table: Table, listed: list[list[int]], stability: Stability, complete: bool
) -> Iterator[StableOutcome]:
    agents = table.problem.agents
    names = cache(lambda number: named(agents, table.members[number]))
    spent = cache(lambda number: total(table.payoffs[number]))

    def ranks(numbers: list[int]) -> Ranks:
        own = {i: table.rank[i][number] for number in numbers for i in table.members[number]}
        return tuple([own[agent] for agent in range(len(agents))])

    profiles = list(map(ranks, listed))
    frontier = undominated(profiles)
    # An improvement on a partition of the core is in the core too, and so in a complete list.
    # One on a partition of the strict core would block it.
    unless_improved = (
        True if stability == "strict-core" or (stability == "core" and complete) else None
    )
    for numbers, profile in zip(listed, profiles, strict=True):
        payoffs, paid = {}, None
        if table.problem.form.has_amounts:
            payoffs = dict.fromkeys(agents, ZERO)
            for number in numbers:
                payoffs.update(zip(names(number), table.payoffs[number], strict=True))
            paid = total_if_writable(map(spent, numbers))
        efficient = unless_improved if profile in frontier else False
        yield StableOutcome(tuple(map(names, numbers)), payoffs, paid, efficient)


def _index_of_solution(table: Table, listed: list[list[int]]) -> int | None:
    problem = table.problem
    if scaled := ScaledProblem.of(problem):
        partition = run_algorithm(scaled, "auto").partition
    elif isinstance(found := stable_partition_of(table_for(problem, at_hand=table)), Solution):
        partition = found.partition
    else:
        return None
    numbers = set(map(table.number_of, partition))
    return next((k for k, parts in enumerate(listed) if numbers == set(parts)), None)
