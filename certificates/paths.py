"""Rules that are paths: an agent's award as a non-decreasing function of the level."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import TypeAlias

from certificates.arithmetic import order_keys
from certificates.fields import Ratio, items, quoted, ratio, record, require

#: Some agents as (agent, claim·one, award·one), and that common denominator `one`.
Batch: TypeAlias = tuple[list[tuple[int, int, int]], int]
#: The awards of these agents at this level, in order. Short batches keep the denominators short.
Awards: TypeAlias = Callable[[Sequence[int], Ratio], Iterator[Batch]]
Knots: TypeAlias = list[tuple[Fraction, Fraction]]


def _clamp(value: int, most: int) -> int:
    return 0 if value < 0 else most if value > most else value


# The claim c, the level t and the largest claim m arrive multiplied by `one`, a common
# denominator that makes them even and divides c·t. So every // is exact. k is the agent's position.
FORMULAS: dict[str, Callable[[int, int, int, int, int], int]] = {
    "proportional": lambda c, t, m, k, one: c * _clamp(t, one) // one,
    "cea": lambda c, t, m, k, one: _clamp(t, c),
    "cel": lambda c, t, m, k, one: _clamp(c + t, c),
    "talmud": lambda c, t, m, k, one: _clamp(t, c // 2) + _clamp(t - m + c // 2, c // 2),
    "reverse-talmud": lambda c, t, m, k, one: _clamp(c // 2 + t, c),
    "piniles": lambda c, t, m, k, one: _clamp(t, c // 2) + _clamp(t - m // 2, c // 2),
    "constrained-egalitarian": lambda c, t, m, k, one: (
        _clamp(t, c // 2) + _clamp(t - m // 2 - c // 2, c // 2)
    ),
    "priority": lambda c, t, m, k, one: c * _clamp(t - k * one, one) // one,
    "uniform": lambda c, t, m, k, one: _clamp(t + m, c) + (t - c if t > c else 0),
    "equal-surplus": lambda c, t, m, k, one: c + t if t > -c else 0,
}


def named_path(rule: str, claims: Sequence[Ratio]) -> Awards:
    formula, keys = FORMULAS[rule], order_keys(claims)
    largest, largest_under = claims[keys.index(max(keys))]

    def awards(agents: Sequence[int], level: Ratio) -> Iterator[Batch]:
        for start in range(0, len(agents), 16):
            batch, common, paid = agents[start : start + 16], 1, []
            for agent in batch:
                if common % claims[agent][1]:
                    common = lcm(common, claims[agent][1])
            unit, m = 2 * common * largest_under, 2 * common * largest * level[1]
            t, one = unit * level[0], unit * level[1]
            for agent in batch:
                claim, under = claims[agent]
                c = one // under * claim
                paid.append((agent, c, formula(c, t, m, agent, one)))
            yield paid, one

    return awards


def knotted_path(knots: Sequence[Knots]) -> Awards:
    def award(path: Knots, level: Fraction) -> Fraction:
        after = bisect_right(path, level, key=lambda knot: knot[0])
        if after in (0, len(path)):
            return path[max(after - 1, 0)][1]
        (start, low), (end, high) = path[after - 1 : after + 1]
        return low + (high - low) * (level - start) / (end - start)

    def awards(agents: Sequence[int], level: Ratio) -> Iterator[Batch]:
        for agent in agents:
            claim, paid = knots[agent][-1][1], award(knots[agent], Fraction(*level))
            one = claim.denominator * paid.denominator
            yield [(agent, int(claim * one), int(paid * one))], one

    return awards


def read_knots(rule: object, agents: Sequence[str], claims: Sequence[Ratio]) -> list[Knots]:
    (table,) = record(rule, "problem.rule", "knots")
    whole = isinstance(table, dict) and table.keys() == set(agents)
    require(whole, "problem.rule.knots", "must have one key for each agent, and no other")
    paths = []
    for name, claim in zip(agents, claims, strict=True):
        place = f"problem.rule.knots[{quoted(name)}]"
        pairs = [items(knot, place, 2) for knot in items(table[name], place)]
        path = [(Fraction(*ratio(t, place)), Fraction(*ratio(x, place))) for t, x in pairs]
        ends = bool(path) and path[0][1] == 0 and path[-1][1] == Fraction(*claim)
        require(ends, place, "the awards must run from 0 to the claim")
        for (start, low), (end, high) in pairwise(path):
            require(start < end and low <= high, place, "levels must rise and awards not fall")
        paths.append(path)
    return paths
