"""One cell of a sweep: evidence that is affine in α, checked on a whole interval."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from fractions import Fraction
from heapq import nlargest
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from certificates.fields import items, ratio, record, require, tag, whole
from certificates.paths import Awards
from certificates.problem import Problem

#: The level a + b·α.
Line: TypeAlias = tuple[Fraction, Fraction]


class Cell(NamedTuple):
    low: Fraction
    high: Fraction
    partition: list[list[int]]
    place: str


def bends(problem: Problem) -> list[Fraction]:
    """Every level at which some agent's award may change its slope, and some more."""
    if problem.knots:
        return sorted({level for path in problem.knots for level, _ in path})
    claims = [Fraction(*claim) for claim in problem.claims]
    m, found = max(claims), {Fraction(k) for k in range(len(claims) + 1)}
    for c in claims:
        h = c / 2
        found |= {c, -c, h, -h, m - h, m / 2 + h, m / 2 + c, c - m}
    return sorted(found)


def check_cell(
    problem: Problem,
    path: Awards,
    all_bends: list[Fraction],
    cell: Cell,
    levels: object,
    coverage: object,
) -> str:
    """The cell's verdict."""
    place, n = f"{cell.place}.coverage", len(problem.agents)
    claims = [Fraction(*claim) for claim in problem.claims]

    def award(agent: int, line: Line, alpha: Fraction) -> Fraction:
        return Fraction(*path([agent], (line[0] + line[1] * alpha).as_integer_ratio())[0])

    def spend(members: list[int], line: Line, alpha: Fraction, where: str) -> list[Fraction]:
        awards = [award(agent, line, alpha) for agent in members]
        spends = sum(awards) == alpha * sum(claims[agent] for agent in members)
        require(spends, where, f"does not spend the endowment at alpha = {alpha}")
        return awards

    funded = []
    for k, level in enumerate(items(levels, f"{cell.place}.levels", len(cell.partition))):
        where = f"{cell.place}.levels[{k}]"
        if len(cell.partition[k]) < problem.theta:
            require(level is None, where, "must be null")
        else:
            funded.append((cell.partition[k], _line(level, where), where))

    def payoffs_with(lines: list[Line]) -> Iterator[tuple[Fraction, list[Fraction]]]:
        for alpha in _points(cell, all_bends, [*lines, *(line for _, line, _ in funded)]):
            payoffs = [Fraction(0)] * n
            for members, line, where in funded:
                for agent, payoff in zip(members, spend(members, line, alpha, where), strict=True):
                    payoffs[agent] = payoff
            yield alpha, payoffs

    if tag(coverage, place, "method", ("thresholds", "blocking")) == "blocking":
        _, names, level = record(coverage, place, "method", "coalition", "level")
        members, line = problem.coalition(names, f"{place}.coalition"), _line(level, place)
        require(len(members) >= problem.theta, place, "has fewer than theta agents")
        for alpha, payoffs in payoffs_with([line]):
            offers = zip(members, spend(members, line, alpha, f"{place}.level"), strict=True)
            least = min(offer - payoffs[agent] for agent, offer in offers)
            open_end = cell.low < cell.high and alpha in (cell.low, cell.high)
            gains = least > 0 or (open_end and least == 0)
            require(gains, place, f"a member does not gain at alpha = {alpha}")
        return "blocked"

    _, written, thresholds = record(coverage, place, "method", "rows", "thresholds")
    rows = [_line(row, f"{place}.rows[{k}]") for k, row in enumerate(items(written, place))]
    row_of = {
        agent: whole(row, f"{place}.thresholds[{agent}]", 0, len(rows) - 1)
        for agent, row in enumerate(items(thresholds, f"{place}.thresholds", n))
        if row is not None
    }
    require(len(set(row_of.values())) == len(rows), place, "a row is no agent's threshold")
    for alpha, payoffs in payoffs_with(rows):
        for agent, payoff in enumerate(payoffs):
            there = award(agent, rows[row_of[agent]], alpha) if agent in row_of else claims[agent]
            require(there <= payoff, f"{place}.thresholds[{agent}]", f"fails at alpha = {alpha}")
        ordered = all(a + b * alpha <= c + d * alpha for (a, b), (c, d) in pairwise(rows))
        require(ordered, f"{place}.rows", f"are out of order at alpha = {alpha}")
        for k, line in enumerate(rows):
            reached = [agent for agent, row in row_of.items() if row <= k]
            slacks = [alpha * claims[agent] - award(agent, line, alpha) for agent in reached]
            holds = len(slacks) < problem.theta or sum(nlargest(problem.theta, slacks)) <= 0
            require(holds, f"{place}.rows[{k}]", f"leaves room to block at alpha = {alpha}")
    return "stable"


def _line(value: object, place: str) -> Line:
    constant, slope = (Fraction(*ratio(number, place)) for number in items(value, place, 2))
    return constant, slope


def _points(cell: Cell, all_bends: list[Fraction], lines: Iterable[Line]) -> list[Fraction]:
    """The ends, the cuts between which every award is affine, and a point between each two."""
    cuts = {cell.low, cell.high}
    for constant, slope in set(lines):
        least, most = sorted((constant + slope * cell.low, constant + slope * cell.high))
        passed = all_bends[bisect_right(all_bends, least) : bisect_left(all_bends, most)]
        cuts.update((bend - constant) / slope for bend in passed)
    return sorted(cuts | {(left + right) / 2 for left, right in pairwise(sorted(cuts))})
