"""What each named statement about CEA says, as the cases in which it would be false.

A case is a list of polynomial inequalities. A statement holds when no case has a real solution.
"""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from sympy import QQ, ring

Polynomial: TypeAlias = Any

#: a, b and c are the claims of agents 1, n − 1 and n; x and y are those of any agents but n.
VARIABLES = ["alpha", "a", "b", "c", "x", "y"]
RING, alpha, a, b, c, x, y = ring(VARIABLES, QQ)


class Fact(NamedTuple):
    """The polynomial is positive if `strict`, and otherwise at least 0."""

    polynomial: Polynomial
    strict: bool


def above(left: Polynomial, right: Polynomial) -> Fact:
    return Fact(RING(left - right), strict=True)


def at_least(left: Polynomial, right: Polynomial) -> Fact:
    return Fact(RING(left - right), strict=False)


Case: TypeAlias = list[Fact]

#: These open every case.
DOMAIN = [above(alpha, 0), above(1, alpha), above(a, 0), at_least(c, b)]
DOMAIN += [at_least(x, a), at_least(b, x), at_least(y, a), at_least(b, y)]

# Each threshold less α, times the threshold's denominator, which is positive in the domain.
BETA = 2 * a - alpha * (a + c)
DELTA = 2 * a - alpha * (2 * a - b + c)
GAMMA = 2 * b - alpha * (b + c)
BETWEEN = [at_least(0, BETA), at_least(GAMMA, 0)]


class Regime(NamedTuple):
    facts: list[Fact]
    payoff: Polynomial
    level: Polynomial


def cea(own: Polynomial, partner: Polynomial) -> list[Regime]:
    """CEA in a pair: an equal split, the partner paid in full, or the agent herself."""
    half = alpha * (own + partner) / 2
    return [
        Regime([at_least(own, half), at_least(partner, half)], half, half),
        Regime([above(half, partner)], 2 * half - partner, 2 * half - partner),
        Regime([above(half, own)], own, 2 * half - own),
    ]


def _prefers(
    given: Case, own: Polynomial, better: Polynomial, worse: Polynomial, strictly: bool = False
) -> Iterator[Case]:
    """The cases in which the agent fails to prefer the partner `better` to `worse`."""
    denial = at_least if strictly else above
    for first, second in product(cea(own, better), cea(own, worse)):
        yield [*given, *first.facts, *second.facts, denial(second.payoff, first.payoff)]


def _lemma_7() -> Iterator[Case]:
    yield from _prefers([*BETWEEN, at_least(DELTA, 0)], c, b, x)
    yield from _prefers([*BETWEEN, at_least(0, DELTA)], c, a, x)


def _thresholds() -> Iterator[Case]:
    for partner, margin in (a, BETA), (b, GAMMA):
        equal, *unequal = cea(c, partner)
        yield [*equal.facts, above(0, margin)]
        for branch in unequal:
            yield [*branch.facts, at_least(margin, 0)]
    yield from _prefers([*BETWEEN, at_least(DELTA, 0)], c, b, a)
    yield from _prefers([*BETWEEN, above(0, DELTA)], c, a, b, strictly=True)


def _order() -> Iterator[Case]:
    yield [above(2 * a * (2 * a - b + c), 2 * a * (a + c))]
    yield [above(2 * a * (b + c), 2 * b * (2 * a - b + c))]


def _two_forms() -> Iterator[Case]:
    bound = (1 - alpha) * a + alpha * b
    for branch in cea(c, b):
        yield [*branch.facts, at_least(DELTA, 0), above(branch.level, bound)]
        yield [*branch.facts, above(0, DELTA), at_least(bound, branch.level)]


GOALS: dict[str, tuple[str, Callable[[], Iterator[Case]]]] = {
    "lemma-4": (
        "every other agent weakly prefers agent n to any other partner",
        lambda: _prefers([], x, c, y),
    ),
    "lemma-5": (
        "if α ≤ β, agent n weakly prefers agent n − 1 to any other partner",
        lambda: _prefers([at_least(BETA, 0)], c, b, x),
    ),
    "lemma-6": (
        "if α ≥ γ, agent n weakly prefers agent 1 to any other partner",
        lambda: _prefers([at_least(0, GAMMA)], c, a, x),
    ),
    "lemma-7": (
        "if β ≤ α ≤ γ, a best partner for agent n is n − 1 when α ≤ δ, and 1 when α ≥ δ",
        _lemma_7,
    ),
    "thresholds": (
        "{1, n} splits equally exactly when α ≤ β, and {n − 1, n} exactly when α ≤ γ; "
        "in between, agent n weakly prefers n − 1 to 1 exactly when α ≤ δ",
        _thresholds,
    ),
    "beta-delta-gamma": ("β ≤ δ ≤ γ", _order),
    "footnote-cea-step": (
        "the λ of {n − 1, n} is at most (1 − α)·c₁ + α·cₙ₋₁ exactly when α ≤ δ",
        _two_forms,
    ),
}
