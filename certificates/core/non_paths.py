"""The four named rules that are not paths, each straight from its definition.

Each takes claims and an endowment in whole numbers, and gives the awards times a whole number,
followed by that number.
"""

from collections.abc import Callable
from math import factorial
from typing import TypeAlias

from .arithmetic import in_one_unit
from .fields import PastLimit, Ratio
from .work import spend

Multiplied: TypeAlias = tuple[list[int], int]
MAX_RANDOM_ARRIVAL_MEMBERS = 16


def awards_by(rule: str, claims: list[Ratio], endowment: Ratio, place: str) -> list[Ratio]:
    if rule == "random-arrival" and len(claims) > MAX_RANDOM_ARRIVAL_MEMBERS:
        raise PastLimit(place, f"random-arrival allows {MAX_RANDOM_ARRIVAL_MEMBERS} agents")
    (budget, *amounts), unit = in_one_unit([endowment, *claims])
    spend(8 + 2 * len(claims), (max(amounts) * unit).bit_length())
    awards, multiple = NON_PATHS[rule](amounts, budget)
    bottom = multiple * unit
    return [(award, bottom) for award in awards]


def adjusted_proportional(claims: list[int], endowment: int) -> Multiplied:
    """Each gets what the others' claims leave. The rest goes in proportion to revised claims."""
    shortfall = sum(claims) - endowment
    rights = [claim - shortfall if claim > shortfall else 0 for claim in claims]
    rest = endowment - sum(rights)
    if rest == 0:
        return rights, 1
    revised = [min(claim - right, rest) for claim, right in zip(claims, rights, strict=True)]
    whole = sum(revised)
    return [right * whole + rest * own for right, own in zip(rights, revised, strict=True)], whole


def average(claims: list[int], endowment: int) -> Multiplied:
    """The mean of CEA and CEL. CEL divides the losses as CEA divides the awards."""
    awards, p = _equal_awards(claims, endowment)
    losses, q = _equal_awards(claims, sum(claims) - endowment)
    each = zip(claims, awards, losses, strict=True)
    return [award * q + (claim * q - loss) * p for claim, award, loss in each], 2 * p * q


def _equal_awards(claims: list[int], endowment: int) -> Multiplied:
    """CEA: the lowest claims are paid in full, while they are below an equal share of the rest."""
    left, sharing = endowment, len(claims)
    for claim in sorted(claims):
        if claim * sharing >= left:
            break
        left, sharing = left - claim, sharing - 1
    return [min(claim * sharing, left) for claim in claims], sharing


def random_arrival(claims: list[int], endowment: int) -> Multiplied:
    """The mean, over all orders of arrival, of paying each in full while the endowment lasts."""
    n, awards = len(claims), []
    orders = [factorial(size) * factorial(n - 1 - size) for size in range(n)]
    for agent, claim in enumerate(claims):
        ahead = [(0, endowment)]  # each set of earlier arrivals: its size, and what it leaves
        for other in claims[:agent] + claims[agent + 1 :]:
            ahead += [(size + 1, left - other) for size, left in ahead if left > other]
        spend(n + len(ahead), endowment.bit_length() // 4)
        awards.append(sum([orders[size] * min(claim, left) for size, left in ahead]))
    return awards, factorial(n)


def minimal_overlap(claims: list[int], endowment: int) -> Multiplied:
    """Each part of [0, s] is split equally among those whose claim reaches it."""
    ordered = sorted(claims)
    shared, multiple = _end_of_overlap(ordered, endowment)
    reach = [min(claim * multiple, shared) for claim in ordered]
    parts = [high - low for low, high in zip([0, *reach], reach, strict=False)]
    splits = [(part, len(claims) - k if part else 1) for k, part in enumerate(parts)]
    shares, unit = in_one_unit(splits)
    award, paid = {}, 0
    for claim, reached, share in zip(ordered, reach, shares, strict=True):
        paid += share
        beyond = claim * multiple - reached if endowment > ordered[-1] else 0
        award[claim] = paid + beyond * unit
    return [award[claim] for claim in claims], multiple * unit


def _end_of_overlap(ordered: list[int], endowment: int) -> Ratio:
    """The endowment, or if that is above every claim, the s with s + Σ max(0, c − s) = E."""
    if endowment <= ordered[-1]:
        return endowment, 1
    # That sum is the largest of the lines that count only the k + 1 highest claims.
    (top, bottom), highest = (0, 1), ordered[-1]
    for k, claim in enumerate(reversed(ordered[:-1]), start=1):
        highest += claim
        if (highest - endowment) * bottom > top * k:
            top, bottom = highest - endowment, k
    return top, bottom


NON_PATHS: dict[str, Callable[[list[int], int], Multiplied]] = {
    "adjusted-proportional": adjusted_proportional,
    "random-arrival": random_arrival,
    "minimal-overlap": minimal_overlap,
    "average": average,
}
