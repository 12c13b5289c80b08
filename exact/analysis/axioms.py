"""Counterexamples to the axioms of a rule: read off a path, or searched for in a stated range."""

import random
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise
from typing import NamedTuple, TypeAlias

from exact.errors import InputError
from exact.model.claim_paths import ClaimPaths
from exact.model.division import Divider
from exact.rules.catalogue import AnyRule
from exact.rules.function import Rule
from exact.rules.knots import Knots
from exact.rules.paths import award

MOST_CLAIMANTS, MOST_CLAIM, RANDOM_CASES = 3, 5, 200
RANGE = (
    f"all whole claims up to {MOST_CLAIM} for 2 to {MOST_CLAIMANTS} agents with every endowment in "
    f"steps of 1/2, and {RANDOM_CASES} seeded random problems of up to 6 agents"
)
#: Continuity is probed by moving one number by NUDGE, which must move no award by more than JUMP.
NUDGE, JUMP = Fraction(1, 10**12), Fraction(1, 10**6)

Sample: TypeAlias = tuple[tuple[Fraction, ...], list[Fraction]]


class Pair(NamedTuple):
    """Two divisions: the first among all, the second among `members`."""

    claims: tuple[Fraction, ...]
    first: Fraction
    members: Sequence[int]
    second: Fraction


def flat_stretch(claims: tuple[Fraction, ...], rule: str | Knots) -> Pair | None:
    """Two endowments between which one agent's award stays put, if her path has such a stretch."""
    units = ClaimPaths(claims, rule)
    ends = {end for path in units.paths for ramp in path for end in ramp[:2] if end is not None}
    paid = ([award(path, level, 1) for path in units.paths] for level in sorted(ends))
    for before, after in pairwise(paid):
        if before != after and any(x == y for x, y in zip(before, after, strict=True)):
            first, second = (units.amount((sum(awards), 1)) for awards in (before, after))
            return Pair(claims, first, range(len(claims)), second)
    return None


def samples() -> Iterator[Sample]:
    """Claims, each with rising endowments. The smallest problems come first."""
    for n in range(2, MOST_CLAIMANTS + 1):
        for claims in combinations_with_replacement(range(1, MOST_CLAIM + 1), n):
            yield tuple(map(Fraction, claims)), [Fraction(k, 2) for k in range(2 * sum(claims) + 1)]
    draw = random.Random(0)
    for _ in range(RANDOM_CASES):
        drawn = tuple(Fraction(draw.randint(1, 30)) for _ in range(draw.randint(2, 6)))
        yield drawn, [sum(drawn) * Fraction(k, 60) for k in sorted(draw.sample(range(61), 2))]


def require_one_answer(rule: Rule) -> None:
    """Refuse a function that draws lots: it is no rule, and would seem to break any axiom."""
    for claims, endowments in samples():
        divide, everyone = Divider(claims, rule), range(len(claims))
        for endowment in endowments:
            if divide(everyone, endowment).awards != divide(everyone, endowment).awards:
                raise InputError(
                    f"the rule {rule.name} gives two answers for the claims "
                    f"({', '.join(map(str, claims))}) with the endowment {endowment}; "
                    "a rule that draws lots must return its expected awards"
                )


def monotonicity_failure(rule: AnyRule, strict: bool) -> Pair | None:
    for claims, endowments in samples():
        divide, everyone = Divider(claims, rule), range(len(claims))
        for less, more in pairwise(endowments):
            both = zip(divide(everyone, less).awards, divide(everyone, more).awards, strict=True)
            if any(after < before or (strict and after == before) for before, after in both):
                return Pair(claims, less, everyone, more)
    return None


def consistency_failure(rule: AnyRule) -> Pair | None:
    for claims, endowments in samples():
        divide, everyone = Divider(claims, rule), range(len(claims))
        for endowment in endowments:
            awards = divide(everyone, endowment).awards
            for staying in (part for size in everyone[2:] for part in combinations(everyone, size)):
                kept = [awards[agent] for agent in staying]
                together = sum(kept, Fraction(0))
                if divide(staying, together).awards != kept:
                    return Pair(claims, endowment, staying, together)
    return None


def apparent_jump(
    rule_for: Callable[[tuple[Fraction, ...]], AnyRule],
) -> tuple[tuple[Fraction, ...], Fraction] | None:
    """Claims and an endowment near which the awards seem to jump. That is no proof that they do."""
    for claims, endowments in samples():
        everyone, divide = range(len(claims)), Divider(claims, rule_for(claims))
        moved = [
            (*claims[:k], claims[k] + step, *claims[k + 1 :])
            for k in everyone
            for step in (NUDGE, -NUDGE)
        ]
        neighbours = [Divider(near, rule_for(near)) for near in moved]
        for endowment in (amount for amount in endowments if 0 < amount < sum(claims)):
            here = divide(everyone, endowment).awards
            nearby = [other(everyone, endowment) for other in neighbours]
            nearby += [divide(everyone, endowment + step) for step in (NUDGE, -NUDGE)]
            for there in nearby:
                if any(abs(x - y) > JUMP for x, y in zip(here, there.awards, strict=True)):
                    return claims, endowment
    return None
