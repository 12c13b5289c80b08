"""Threshold rows: evidence of linear size that none of the 2ⁿ − 1 coalitions blocks."""

from collections.abc import Iterator
from heapq import heappop, heappush
from math import lcm
from typing import NamedTuple

from certificates.arithmetic import ZERO, compare, total
from certificates.fields import Ratio, Rejected, items, quoted, ratio, record, require
from certificates.paths import Awards
from certificates.problem import Problem

PLACE = "evidence.coverage"


class Row(NamedTuple):
    level: Ratio
    cutoff: Ratio | None
    agents: list[int]  # those whose threshold it is


def check_thresholds(problem: Problem, payoffs: list[Ratio], coverage: object) -> None:
    _, written, thresholds = record(coverage, PLACE, "method", "rows", "thresholds")
    if problem.awards is None or not problem.theta:
        raise Rejected(PLACE, "threshold rows need a path rule, theta and alpha")
    surplus = problem.has_surplus()
    sign = -1 if surplus and problem.weight else 1  # above their peaks, agents want less

    rows: list[Row] = []
    for k, value in enumerate(items(written, f"{PLACE}.rows")):
        place = f"{PLACE}.rows[{k}]"
        level, cutoff = record(value, place, "level", "cutoff")
        rows.append(Row(ratio(level, place), None if cutoff is None else ratio(cutoff, place), []))
        ordered = k == 0 or sign * compare(rows[k].level, rows[k - 1].level) > 0
        require(ordered, place, "is out of order")

    for agent, k in enumerate(items(thresholds, f"{PLACE}.thresholds", len(payoffs))):
        if type(k) is int and 0 <= k < len(rows):  # not `whole`: naming each place is slow
            rows[k].agents.append(agent)
        else:
            place = f"{PLACE}.thresholds[{agent}]"
            require(k is None, place, f"must be null or the index of a row, not {quoted(k)}")
            content = compare(payoffs[agent], problem.claims[agent]) == 0
            require(content and (sign < 0 or not surplus), place, "is null, but she could gain")
    require(all(row.agents for row in rows), f"{PLACE}.rows", "a row is no agent's threshold")
    bounds = payoffs if sign > 0 else list(_most_wanted(problem, payoffs))
    _check_rows(problem, problem.awards, sign, rows, bounds)


def _most_wanted(problem: Problem, payoffs: list[Ratio]) -> Iterator[Ratio]:
    """Past her peak, an agent gains only by getting less than this."""
    over, under = problem.weight or (1, 1)
    for agent, (peak, peak_under) in enumerate(problem.claims):
        like_nothing = peak * (over + under), peak_under * over
        if problem.theta > 1 and compare(payoffs[agent], like_nothing) > 0:
            raise Rejected(f"problem.agents[{agent}]", "prefers the 0 that she gets alone")
        yield payoffs[agent] if payoffs[agent][0] else like_nothing


def _check_rows(
    problem: Problem, awards: Awards, sign: int, rows: list[Row], bounds: list[Ratio]
) -> None:
    """Check θ·μ + Σ max(0, slack − μ) ≤ 0 in each row, without evaluating every agent each time.

    From row to row a slack can only fall, so an agent whose last known slack is at most this
    row's cutoff adds nothing. A heap finds the others. Its entries are ⌊−slack·scale⌋·n + agent,
    and those below ⌈−cutoff·scale⌉·n are evaluated again. The scale affects only the speed.
    """
    n, theta = len(problem.claims), problem.theta
    brings, takes = sign * problem.alpha[0], sign * problem.alpha[1]
    scale = problem.alpha[1] * lcm(*sorted({under for _, under in problem.claims})[:64]) << 16
    heap: list[int] = []
    carried: list[int] = []  # agents that the next row evaluates anyway
    for k, (level, cutoff, entering) in enumerate(rows):
        place, due = f"{PLACE}.rows[{k}]", entering + carried
        enough = len(heap) + len(due) >= theta
        require(cutoff[0] <= 0 and enough if cutoff else not enough, place, "has a wrong cutoff")
        least, least_under = cutoff or ZERO
        bar = -(least * scale // least_under) * n
        while heap and heap[0] < bar:
            due.append(heappop(heap) % n)
        carried, terms, new = [], [], set(entering)
        for paid, one in awards(due, level):
            under, above = one * problem.alpha[1], 0
            edge = least * under // least_under
            for agent, claim, award in paid:
                if agent in new and sign * compare((award, one), bounds[agent]) > 0:
                    raise Rejected(f"{PLACE}.thresholds[{agent}]", "she gains at her row's level")
                slack = brings * claim - takes * award
                if slack > edge or not cutoff:
                    carried.append(agent)
                    above += slack
                else:
                    heappush(heap, -slack * scale // under * n + agent)
            terms += [(above, under)] if above else []
        if cutoff:
            require(len(carried) < theta, place, "theta or more slacks exceed the cutoff")
            terms.append(((theta - len(carried)) * least, least_under))
            require(total(terms)[0] <= 0, place, "the slacks leave room for a blocking coalition")
