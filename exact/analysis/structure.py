"""Weak pairwise alignment and acyclicity of the induced preferences, each with a witness."""

from collections.abc import Sequence
from typing import NamedTuple

from exact.analysis.contours import Contours, lowest
from exact.model.problem import Problem
from exact.model.table import Table
from exact.rules.catalogue import is_path


class Disagreement(NamedTuple):
    """The first agent strictly prefers the first coalition, and the second the second."""

    coalitions: tuple[int, int]
    agents: tuple[int, int]


class Graph(NamedTuple):
    misaligned: Disagreement | None
    cycle: list[int] | None
    order: list[int] | None  # a topological order of ⊵, if there is no cycle


def prefers_higher_levels(problem: Problem) -> bool:
    """Return whether all agents prefer a higher level, so that levels order all coalitions."""
    return is_path(problem.rule) and (
        problem.preferences == "monotonic" or not problem.form.has_surplus
    )


def is_ordered_by_levels(problem: Problem) -> bool:
    """Return whether all agents agree with the order of the levels, upwards or downwards.

    With θ = 1 and more than is claimed, no one ever gets 0, so all may prefer lower levels.
    """
    return prefers_higher_levels(problem) or (is_path(problem.rule) and problem.theta == 1)


def analyse_graph(table: Table) -> Graph:
    contours, misaligned = Contours(table), None
    successors = [0]  # for each coalition S, the set of all T with T ⊵ S
    for mask in range(1, table.everyone + 1):
        better = worse = 0
        for agent in table.members[mask]:
            rank = table.rank[agent][mask]
            better |= contours.above(agent, rank)
            worse |= contours.holding[agent] ^ contours.above(agent, rank - 1)
        if better & worse and not misaligned:
            misaligned = _disagreement(table, mask, lowest(better & worse))
        successors.append(better & ~worse)
    order, stuck = _order_from_the_top(successors, contours.all)
    if not stuck:
        return Graph(misaligned, None, order)
    return Graph(
        misaligned, min((_shortest_cycle(successors, mask) for mask in stuck), key=len), None
    )


def _disagreement(table: Table, one: int, other: int) -> Disagreement:
    def preference(agent: int) -> int:
        return table.rank[agent][one] - table.rank[agent][other]

    common = table.members[one & other]
    return Disagreement((one, other), (max(common, key=preference), min(common, key=preference)))


def _order_from_the_top(successors: Sequence[int], unfinished: int) -> tuple[list[int], list[int]]:
    """Depth first: a topological order, or else the coalitions of some cycle."""
    finished: list[int] = []
    trail: list[int] = []
    on_trail = 0
    while unfinished:
        ahead = successors[trail[-1]] & unfinished if trail else unfinished
        if ahead & on_trail:
            return [], trail[trail.index(lowest(ahead & on_trail)) :]
        if ahead:
            trail.append(lowest(ahead))
            on_trail |= 1 << trail[-1]
        else:
            finished.append(trail.pop())
            on_trail ^= 1 << finished[-1]
            unfinished ^= 1 << finished[-1]
    return finished[::-1], []


def _shortest_cycle(successors: Sequence[int], start: int) -> list[int]:
    """Find a shortest cycle through a coalition that lies on one, breadth first."""
    ways, seen = [[start]], 0
    while not successors[ways[0][-1]] >> start & 1:
        way = ways.pop(0)
        ahead = successors[way[-1]] & ~seen
        seen |= ahead
        while ahead:
            ways.append([*way, lowest(ahead)])
            ahead &= ahead - 1
    return ways[0]
