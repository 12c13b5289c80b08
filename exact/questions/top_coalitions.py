"""`top_coalitions`: the coalitions that all their members like best."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from exact.arguments import Name
from exact.evidence.certificate import certify
from exact.evidence.problems import problem_document
from exact.evidence.table import table_document
from exact.model.partitions import mask_of, named, read_coalition
from exact.model.problem import Problem, positions
from exact.model.table import Need, Table, table_for
from exact.results.coalitions import TopCoalitions

_BEYOND_LIST = (
    "coalitions that are not listed can be top coalitions here, and going through all coalitions"
)


def top_coalitions(problem: Problem, among: Iterable[Name] | None = None) -> TopCoalitions:
    """Find the coalitions that each of their members likes best.

    Parameters
    ----------
    problem : Problem
        Of at most 16 agents, or a listed game.
    among : list of names, optional
        Consider only the coalitions of these agents. By default, of all.

    Returns
    -------
    TopCoalitions
        Its `coalitions`, of which there may be none, and its `certificate`.

    Examples
    --------
    >>> from exact import Problem, top_coalitions
    >>> top_coalitions(Problem([2, 6, 22], "cea", theta=2, alpha="1/2")).coalitions
    (('1', '3'),)
    """
    position = positions(problem)
    members = read_coalition(list(position) if among is None else among, position, "the set")
    need = Need(is_met_by=partial(_has_all_tops, members), task_beyond_list=_BEYOND_LIST)
    table = table_for(problem, need)
    numbers = table.top_coalitions(mask_of(members))
    tops = tuple(named(problem.agents, table.members[number]) for number in numbers)
    statement = {"among": named(problem.agents, members), "top_coalitions": tops}
    stated, evidence = problem_document(problem, table.payments), {"table": table_document(table)}
    return TopCoalitions(tops, certify("top-coalitions", stated, statement, evidence))


def _has_all_tops(among: list[int], table: Table) -> bool:
    inside = set(among)
    content = [
        agent
        for agent in among
        if all(
            rank <= table.unlisted[agent] or not inside.issuperset(table.members[number])
            for number, rank in table.rank[agent].items()
        )
    ]
    if max(table.unlisted_over_alone()) > 0:
        return False
    return not any(table.unlisted_with(agent, content) for agent in content)
