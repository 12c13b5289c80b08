"""One cell of a sweep: evidence that is affine in α, checked on a whole interval."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from fractions import Fraction
from heapq import nlargest
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from certificates.fields import Rejected, items, ratio, record, require, tag, whole
from certificates.paths import Awards
from certificates.problem import Problem

#: The level a + b·α.
Line: TypeAlias = tuple[Fraction, Fraction]
#: The bends of each formula of paths.py, for the claim c, the largest claim m and the position k.
BENDS: dict[str, Callable[[Fraction, Fraction, int], tuple[Fraction | int, ...]]] = {
    "proportional": lambda c, m, k: (0, 1),
    "cea": lambda c, m, k: (0, c),
    "cel": lambda c, m, k: (-c, 0),
    "talmud": lambda c, m, k: (0, c / 2, m - c / 2, m),
    "reverse-talmud": lambda c, m, k: (-c / 2, c / 2),
    "piniles": lambda c, m, k: (0, c / 2, m / 2, m / 2 + c / 2),
    "constrained-egalitarian": lambda c, m, k: (0, c / 2, m / 2 + c / 2, m / 2 + c),
    "priority": lambda c, m, k: (k, k + 1),
    "uniform": lambda c, m, k: (-m, c - m, c),
    "equal-surplus": lambda c, m, k: (-c,),
}


class Cell(NamedTuple):
    low: Fraction
    high: Fraction
    partition: list[list[int]]
    place: str

    @property
    def middle(self) -> Fraction:
        return (self.low + self.high) / 2


def bends(problem: Problem) -> list[Fraction]:
    """Every level at which some agent's award may change its slope."""
    if problem.knots:
        return sorted({level for path in problem.knots for level, _ in path})
    claims = [Fraction(*claim) for claim in problem.claims]
    m, own = max(claims), BENDS[problem.rule]
    return sorted({Fraction(bend) for k, c in enumerate(claims) for bend in own(c, m, k)})


def check_cell(
    problem: Problem,
    path: Awards,
    all_bends: list[Fraction],
    cell: Cell,
    levels: object,
    coverage: object,
) -> str:
    """The cell's verdict. Each condition is checked at the cuts of the levels that it involves."""
    place, n = f"{cell.place}.coverage", len(problem.agents)
    claims = [Fraction(*claim) for claim in problem.claims]

    def awards(agents: list[int], line: Line, alpha: Fraction) -> list[Fraction]:
        level = (line[0] + line[1] * alpha).as_integer_ratio()
        return [Fraction(award, one) for paid, one in path(agents, level) for _, _, award in paid]

    def spending(members: list[int], value: object, where: str) -> Line:
        line, claimed = _line(value, where), sum(claims[agent] for agent in members)
        for alpha in cuts(cell, all_bends, line):
            if sum(awards(members, line, alpha)) != alpha * claimed:
                raise Rejected(where, f"does not spend the endowment at alpha = {alpha}")
        return line

    home: dict[int, Line] = {}  # each funded agent's level
    for k, level in enumerate(items(levels, f"{cell.place}.levels", len(cell.partition))):
        members, where = cell.partition[k], f"{cell.place}.levels[{k}]"
        if len(members) < problem.theta:
            require(level is None, where, "must be null")
        else:
            home.update(dict.fromkeys(members, spending(members, level, where)))

    def gains(agent: int, line: Line | None) -> Iterator[tuple[Fraction, Fraction]]:
        """Her award on the line, or else her claim, less her payoff. It is affine in between."""
        own = home.get(agent)
        for alpha in sorted({cell.middle, *cuts(cell, all_bends, *filter(None, (line, own)))}):
            there = awards([agent], line, alpha)[0] if line else claims[agent]
            yield alpha, there - (awards([agent], own, alpha)[0] if own else 0)

    if tag(coverage, place, "method", ("thresholds", "blocking")) == "blocking":
        _, names, level = record(coverage, place, "method", "coalition", "level")
        members = problem.coalition(names, f"{place}.coalition")
        require(len(members) >= problem.theta, place, "has fewer than theta agents")
        offer = spending(members, level, f"{place}.level")
        for agent in members:
            for alpha, gain in gains(agent, offer):
                open_end = cell.low < cell.high and alpha in (cell.low, cell.high)
                if gain < 0 or (gain == 0 and not open_end):
                    raise Rejected(place, f"a member does not gain at alpha = {alpha}")
        return "blocked"

    _, written, thresholds = record(coverage, place, "method", "rows", "thresholds")
    rows = [_line(row, f"{place}.rows[{k}]") for k, row in enumerate(items(written, place))]
    row_of: dict[int, int] = {}
    for agent, k in enumerate(items(thresholds, f"{place}.thresholds", n)):
        where = f"{place}.thresholds[{agent}]"
        if k is not None:
            row_of[agent] = whole(k, where, 0, len(rows) - 1)
        for alpha, gain in gains(agent, None if k is None else rows[k]):
            if gain > 0:
                raise Rejected(where, f"fails at alpha = {alpha}")
    require(len(set(row_of.values())) == len(rows), place, "a row is no agent's threshold")
    for alpha in (cell.low, cell.high):
        ordered = all(a + b * alpha <= c + d * alpha for (a, b), (c, d) in pairwise(rows))
        require(ordered, f"{place}.rows", f"are out of order at alpha = {alpha}")
    for k, line in enumerate(rows):
        reached = [agent for agent, row in row_of.items() if row <= k]
        for alpha in cuts(cell, all_bends, line) if len(reached) >= problem.theta else ():
            paid = zip(reached, awards(reached, line, alpha), strict=True)
            if sum(nlargest(problem.theta, (alpha * claims[agent] - x for agent, x in paid))) > 0:
                raise Rejected(f"{place}.rows[{k}]", f"leaves room to block at alpha = {alpha}")
    return "stable"


def _line(value: object, place: str) -> Line:
    constant, slope = (Fraction(*ratio(number, place)) for number in items(value, place, 2))
    return constant, slope


def cuts(cell: Cell, all_bends: list[Fraction], *lines: Line) -> list[Fraction]:
    """The cell's ends, and each α between them at which one of the lines passes a bend."""
    found = {cell.low, cell.high}
    for constant, slope in lines:
        least, most = sorted((constant + slope * cell.low, constant + slope * cell.high))
        passed = all_bends[bisect_right(all_bends, least) : bisect_left(all_bends, most)]
        found.update((bend - constant) / slope for bend in passed)
    return sorted(found)
