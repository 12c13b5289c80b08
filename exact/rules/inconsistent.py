"""Four rules that are not consistent, so no path describes them.

Each scales with the unit of account. So it takes whole claims and a whole endowment, which is
positive and at most their sum, and returns the awards over one denominator.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import factorial
from typing import NamedTuple, TypeAlias

from exact.rules.paths import Quantity

ScaledAwards: TypeAlias = tuple[Sequence[Quantity], int]


def average(claims: Sequence[int], endowment: int) -> ScaledAwards:
    """The mean of CEA and CEL. CEL leaves each the claim less her CEA share of the loss."""
    awards, sharing = _equal_awards(claims, endowment)
    losses, losing = _equal_awards(claims, sum(claims) - endowment)
    return [
        award * losing + (claim * losing - loss) * sharing
        for claim, award, loss in zip(claims, awards, losses, strict=True)
    ], 2 * sharing * losing


def _equal_awards(claims: Sequence[int], amount: int) -> tuple[list[int], int]:
    sharing = len(claims)
    for claim in sorted(claims):
        if amount <= claim * sharing:
            break
        amount, sharing = amount - claim, sharing - 1
    return [min(claim * sharing, amount) for claim in claims], sharing


def adjusted_proportional(claims: Sequence[int], endowment: int) -> ScaledAwards:
    """Each first gets what the others concede; the rest goes in proportion to truncated claims."""
    loss = sum(claims) - endowment
    conceded = [claim - loss if claim > loss else 0 for claim in claims]
    rest = endowment - sum(conceded)
    if not rest:
        return conceded, 1
    weights = [min(claim - got, rest) for claim, got in zip(claims, conceded, strict=True)]
    under = sum(weights)
    return [
        got * under + rest * weight for got, weight in zip(conceded, weights, strict=True)
    ], under


def random_arrival(claims: Sequence[int], endowment: int) -> ScaledAwards:
    """The Shapley value of the game in which a set of agents is worth min(its claims, E)."""
    n, worth = len(claims), [0]
    for claim in claims:
        worth += [min(endowment, before + claim) for before in worth]
    orders = [factorial(k) * factorial(n - 1 - k) for k in range(n)]
    return [
        sum(
            orders[ahead.bit_count()] * (worth[ahead | 1 << agent] - taken)
            for ahead, taken in enumerate(worth)
            if taken < endowment and not ahead >> agent & 1
        )
        for agent in range(n)
    ], factorial(n)


def minimal_overlap(claims: Sequence[int], endowment: int) -> ScaledAwards:
    """The claims overlap on [0, s] and share it; what a claim has above s is undisputed."""
    n, order = len(claims), sorted(range(len(claims)), key=claims.__getitem__)
    disputed, under = endowment, 1  # s is disputed/under
    is_above_all = endowment > claims[order[-1]]
    if is_above_all:
        above = sum(claims)
        for k, agent in enumerate(order[:-1]):
            disputed, under = above - endowment, n - k - 1
            if disputed <= claims[agent] * under:
                break
            above -= claims[agent]
    awards, shared, reached = [Fraction(0)] * n, Fraction(0), 0
    for k, agent in enumerate(order):
        end = min(claims[agent] * under, disputed)
        if end > reached:
            shared, reached = shared + Fraction(end - reached, n - k), end
        awards[agent] = shared + (claims[agent] * under - end) if is_above_all else shared
    return awards, under


class InconsistentRule(NamedTuple):
    """All that the solver knows of a named rule without a path."""

    label: str
    awards: Callable[[Sequence[int], int], ScaledAwards]
    #: For a rule that goes through every set of agents: the most in one coalition, and the most
    #: for whom every coalition is paid.
    most_members: int | None = None
    most_agents_in_table: int | None = None


INCONSISTENT = {
    "adjusted-proportional": InconsistentRule("adjusted proportional", adjusted_proportional),
    "random-arrival": InconsistentRule(
        "random arrival", random_arrival, most_members=16, most_agents_in_table=12
    ),
    "minimal-overlap": InconsistentRule("minimal overlap", minimal_overlap),
    "average": InconsistentRule("CEA–CEL average", average),
}
