"""One cell of a sweep: evidence that is affine in α, checked on a whole interval."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

from certificates.bends import bends_of
from certificates.core.arithmetic import ZERO, compare, longest, total
from certificates.core.fields import Ratio, Rejected, items, ratio, record, require, tag, whole
from certificates.core.game import Partition
from certificates.core.paths import Path
from certificates.core.problem import Problem
from certificates.core.work import spend

#: The level a + b·α.
Line: TypeAlias = tuple[Fraction, Fraction]


class Cell(NamedTuple):
    low: Fraction
    high: Fraction
    partition: Partition
    place: str

    @property
    def ends(self) -> list[Fraction]:
        return [self.low, self.high] if self.low < self.high else [self.low]

    @property
    def middle(self) -> Fraction:
        return (self.low + self.high) / 2


def bends(problem: Problem) -> list[Fraction]:
    """Every level at which some agent's award may change its slope."""
    levels = [level for agent in range(len(problem.agents)) for level in bends_of(problem, agent)]
    spend(10 * len(levels), longest(level.as_integer_ratio() for level in levels))
    # Not a set: a file can choose numbers whose hashes all collide.
    return [level for level, _ in groupby(sorted(levels))]


def cuts(cell: Cell, all_bends: list[Fraction], line: Line) -> list[Fraction]:
    """The cell's ends, and each α between them at which the line passes a bend, in order."""
    if cell.low == cell.high:
        return [cell.low]
    constant, slope = line
    least, most = sorted((constant + slope * cell.low, constant + slope * cell.high))
    passed = all_bends[bisect_right(all_bends, least) : bisect_left(all_bends, most)]
    spend(10 * len(passed), longest(x.as_integer_ratio() for x in (*line, *passed)))
    return [cell.low, *sorted((bend - constant) / slope for bend in passed), cell.high]


class Level(NamedTuple):
    """A line, with its cuts in one cell. Between two cuts every award on it is affine in α."""

    line: Line
    cuts: list[Fraction]

    def at(self, alpha: Fraction) -> Ratio:
        constant, slope = self.line
        rise = slope.numerator * alpha.numerator, slope.denominator * alpha.denominator
        return total([constant.as_integer_ratio(), rise])


class Sweep:
    """Each condition is checked at the cuts of the levels that it involves."""

    def __init__(self, problem: Problem, path: Path) -> None:
        self.problem, self.path, self.bends = problem, path, bends(problem)
        self.bits = longest(bend.as_integer_ratio() for bend in self.bends)

    def verdict(self, cell: Cell, levels: object, coverage: object) -> str:
        homes, place = self._homes(cell, levels), f"{cell.place}.coverage"
        if tag(coverage, place, "method", ("thresholds", "blocking")) == "blocking":
            self._require_blocking(cell, homes, coverage, place)
            return "blocked"
        self._require_rows(cell, homes, coverage, place)
        return "stable"

    def _level(self, cell: Cell, value: object, place: str) -> Level:
        numbers = [ratio(number, place) for number in items(value, place, 2)]
        line = Fraction(*numbers[0]), Fraction(*numbers[1])
        ends = [cell.low.as_integer_ratio(), cell.high.as_integer_ratio()]
        spend(50, self.bits + longest(numbers) + longest(ends))
        return Level(line, cuts(cell, self.bends, line))

    def _award(self, agent: int, level: Level, alpha: Fraction) -> Ratio:
        _, (award,), unit = self.path.at([agent], level.at(alpha))
        return award, unit

    def _slacks(self, agents: list[int], level: Level, alpha: Fraction) -> list[int]:
        """Each agent's α·c − f(c, level), all multiplied by one positive number."""
        claims, awards, unit = self.path.at(agents, level.at(alpha))
        share, whole = alpha.as_integer_ratio()
        spend(4 + len(agents) // 2, (whole * unit).bit_length())
        return [share * c - whole * x for c, x in zip(claims, awards, strict=True)]

    def _spending(self, cell: Cell, members: list[int], value: object, place: str) -> Level:
        """A level that spends the coalition's endowment in the whole cell."""
        level = self._level(cell, value, place)
        for alpha in level.cuts:
            if sum(self._slacks(members, level, alpha)) != 0:
                raise Rejected(place, f"does not spend the endowment at alpha = {alpha}")
        return level

    def _homes(self, cell: Cell, levels: object) -> dict[int, Level]:
        """The level of each funded agent's coalition."""
        homes: dict[int, Level] = {}
        for k, level in enumerate(items(levels, f"{cell.place}.levels", len(cell.partition))):
            members, place = cell.partition[k], f"{cell.place}.levels[{k}]"
            if len(members) < self.problem.theta:
                require(level is None, place, "must be null")
            else:
                homes.update(dict.fromkeys(members, self._spending(cell, members, level, place)))
        return homes

    def _gains(
        self, agent: int, there: Level | None, home: Level | None, also: list[Fraction]
    ) -> Iterator[tuple[Fraction, int]]:
        """The sign of her award there, or else of her claim, less her payoff, at each cut.

        `also` has the ends of the cell, and any other points to look at.
        """
        alphas = [*also, *(alpha for level in (there, home) if level for alpha in level.cuts[1:-1])]
        spend(8 * len(alphas))
        for alpha in alphas:
            then = self._award(agent, there, alpha) if there else self.problem.claims[agent]
            yield alpha, compare(then, self._award(agent, home, alpha) if home else ZERO)

    def _require_blocking(
        self, cell: Cell, homes: dict[int, Level], coverage: object, place: str
    ) -> None:
        _, names, level = record(coverage, place, "method", "coalition", "level")
        members = self.problem.coalition(names, f"{place}.coalition")
        require(len(members) >= self.problem.theta, place, "has fewer than theta agents")
        offer, middle = self._spending(cell, members, level, f"{place}.level"), cell.middle
        for agent in members:
            for alpha, gain in self._gains(agent, offer, homes.get(agent), [*cell.ends, middle]):
                open_end = cell.low < cell.high and alpha in (cell.low, cell.high)
                if gain < 0 or (gain == 0 and not open_end):
                    raise Rejected(place, f"a member does not gain at alpha = {alpha}")

    def _require_rows(
        self, cell: Cell, homes: dict[int, Level], coverage: object, place: str
    ) -> None:
        _, written, thresholds = record(coverage, place, "method", "rows", "thresholds")
        lines = enumerate(items(written, f"{place}.rows"))
        rows = [self._level(cell, row, f"{place}.rows[{k}]") for k, row in lines]
        row_of: dict[int, int] = {}
        n = len(self.problem.agents)
        for agent, k in enumerate(items(thresholds, f"{place}.thresholds", n)):
            where, row = f"{place}.thresholds[{agent}]", None
            if k is not None:
                row_of[agent] = whole(k, where, 0, len(rows) - 1)
                row = rows[k]
            for alpha, gain in self._gains(agent, row, homes.get(agent), cell.ends):
                if gain > 0:
                    raise Rejected(where, f"fails at alpha = {alpha}")
        require(len(set(row_of.values())) == len(rows), place, "a row is no agent's threshold")
        for alpha in cell.ends:
            if any(compare(one.at(alpha), other.at(alpha)) > 0 for one, other in pairwise(rows)):
                raise Rejected(f"{place}.rows", f"are out of order at alpha = {alpha}")
        for k, level in enumerate(rows):
            reached = [agent for agent, own in row_of.items() if own <= k]
            self._require_no_room(reached, level, f"{place}.rows[{k}]")

    def _require_no_room(self, agents: list[int], level: Level, place: str) -> None:
        """The θ largest slacks sum to at most 0."""
        theta = self.problem.theta
        for alpha in level.cuts if len(agents) >= theta else ():
            if sum(sorted(self._slacks(agents, level, alpha))[-theta:]) > 0:
                raise Rejected(place, f"leaves room to block at alpha = {alpha}")
