"""The four rules that are not paths, each straight from its definition."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from math import comb
from typing import TypeAlias

from certificates.fields import PastLimit, Ratio

Amounts: TypeAlias = list[Fraction]
NOTHING = Fraction(0)
MAX_RANDOM_ARRIVAL = 16


def awards_by(rule: str, claims: list[Ratio], endowment: Ratio, place: str) -> list[Ratio]:
    if rule == "random-arrival" and len(claims) > MAX_RANDOM_ARRIVAL:
        raise PastLimit(place, f"random-arrival allows {MAX_RANDOM_ARRIVAL} agents")
    awards = _RULES[rule]([Fraction(*claim) for claim in claims], Fraction(*endowment))
    return [award.as_integer_ratio() for award in awards]


def _equal_awards(claims: Amounts, endowment: Fraction) -> Amounts:
    # Paying the k lowest in full and the rest equally never overstates λ, and some k attains it.
    ordered = sorted(claims)
    level, left = NOTHING, endowment
    for k, claim in enumerate(ordered):
        level, left = max(level, left / (len(claims) - k)), left - claim
    return [min(claim, level) for claim in claims]


def _average(claims: Amounts, endowment: Fraction) -> Amounts:
    awards = _equal_awards(claims, endowment)
    losses = _equal_awards(claims, sum(claims) - endowment)
    return [(a + c - loss) / 2 for a, c, loss in zip(awards, claims, losses, strict=True)]


def _adjusted_proportional(claims: Amounts, endowment: Fraction) -> Amounts:
    shortfall = sum(claims) - endowment
    rights = [max(NOTHING, claim - shortfall) for claim in claims]
    rest = endowment - sum(rights)
    revised = [min(claim - right, rest) for claim, right in zip(claims, rights, strict=True)]
    rate = rest / sum(revised) if rest else NOTHING
    return [right + rate * claim for right, claim in zip(rights, revised, strict=True)]


def _random_arrival(claims: Amounts, endowment: Fraction) -> Amounts:
    n, awards = len(claims), []
    scale = 1
    for amount in (*claims, endowment):
        scale *= (amount * scale).denominator
    scaled, budget = [int(claim * scale) for claim in claims], int(endowment * scale)
    for agent, claim in enumerate(scaled):
        ahead = [(0, 0)]  # each set of earlier arrivals: its size and its claims
        for other in scaled[:agent] + scaled[agent + 1 :]:
            ahead += [(size + 1, taken + other) for size, taken in ahead if taken + other < budget]
        paid: Counter[int] = Counter()
        for size, taken in ahead:
            paid[size] += min(claim, budget - taken)
        shares = (Fraction(paid[size], n * comb(n - 1, size) * scale) for size in paid)
        awards.append(sum(shares, NOTHING))
    return awards


def _minimal_overlap(claims: Amounts, endowment: Fraction) -> Amounts:
    ordered = sorted(claims, reverse=True)
    shared = endowment
    if endowment > ordered[0]:
        # s + Σ max(0, c − s) is the largest of the lines that count only the k highest claims.
        shared, highest = NOTHING, ordered[0]
        for k, claim in enumerate(ordered[1:], start=1):
            highest += claim
            shared = max(shared, (highest - endowment) / k)
    award, below, paid = {}, NOTHING, NOTHING
    for reaching, claim in reversed(list(enumerate(ordered, start=1))):
        paid += (min(claim, shared) - below) / reaching
        below = min(claim, shared)
        award[claim] = paid + (claim - below if endowment > ordered[0] else 0)
    return [award[claim] for claim in claims]


_RULES: dict[str, Callable[[Amounts, Fraction], Amounts]] = {
    "adjusted-proportional": _adjusted_proportional,
    "random-arrival": _random_arrival,
    "minimal-overlap": _minimal_overlap,
    "average": _average,
}
