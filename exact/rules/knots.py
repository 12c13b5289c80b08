"""A user's own parametric rule."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeAlias

from exact.arguments import agent_name, as_list
from exact.errors import InputError
from exact.rationals import Number, rational
from exact.rules.paths import Path, Quantity

Points: TypeAlias = tuple[tuple[Fraction, Fraction], ...]


@dataclass(frozen=True, init=False)
class Knots:
    """A parametric rule, by the corners of each agent's path.

    All awards rise with one common level, in straight lines between the knots. A coalition
    stops at the level at which its endowment is spent.

    Parameters
    ----------
    paths : dict
        For each agent her knots (level, award), with rising levels, from an award of 0 up to
        her claim.

    Examples
    --------
    Weighted CEA, where A's award rises twice as fast as B's:

    >>> from exact import Knots, divide
    >>> rule = Knots({"A": [(0, 0), (5, 10)], "B": [(0, 0), (6, 6)]})
    >>> divide({"A": 10, "B": 6}, rule, endowment=9).awards
    {'A': Fraction(6, 1), 'B': Fraction(3, 1)}
    """

    paths: tuple[tuple[str, Points], ...]

    def __init__(self, paths: Mapping[Any, Iterable[tuple[Number, Number]]]) -> None:
        if not isinstance(paths, Mapping):
            raise InputError("knots must map each agent to a list of (level, award) pairs")
        read = ((agent_name(name), knots) for name, knots in paths.items())
        points = tuple((name, _read_points(name, knots)) for name, knots in read)
        object.__setattr__(self, "paths", points)

    def __str__(self) -> str:
        return "knots"


def fit(rule: Knots, agents: tuple[str, ...], claims: tuple[Fraction, ...]) -> Knots:
    """The rule in the order of the agents, once each path is seen to end at her claim."""
    paths = dict(rule.paths)
    if unknown := sorted(paths.keys() - set(agents)):
        raise InputError(f"the knots name the unknown agent {unknown[0]!r}")
    for name, claim in zip(agents, claims, strict=True):
        if name not in paths:
            raise InputError(f"the rule has no knots for agent {name!r}")
        if (last := paths[name][-1][1]) != claim:
            raise InputError(f"the knots of agent {name!r} end at {last}, not at her claim {claim}")
    return Knots({name: paths[name] for name in agents})


def path_through(points: Points, scale: int) -> Path:
    def plain(number: Fraction) -> Quantity:
        return number.numerator if number.denominator == 1 else number  # ints are much faster

    return tuple(
        (plain(start), plain(end), plain((high - low) * scale / (end - start)))
        for (start, low), (end, high) in pairwise(points)
        if low < high
    )


def _read_points(name: str, knots: object) -> Points:
    what = f"the knots of agent {name!r}"
    points: list[tuple[Fraction, Fraction]] = []
    for k, knot in enumerate(as_list(knots, what), start=1):
        place = f"knot {k} of agent {name!r}"
        pair = as_list(knot, place)
        if len(pair) != 2:
            raise InputError(f"{place} must be a level and an award")
        level = rational(pair[0], f"the level in {place}")
        paid = rational(pair[1], f"the award in {place}")
        if points and (level, paid) == points[-1]:
            continue
        if points and (level < points[-1][0] or paid < points[-1][1]):
            raise InputError(f"{what} decrease at knot {k}, ({level}, {paid})")
        if points and level == points[-1][0]:
            raise InputError(f"{what} jump at knot {k}: the level {level} has two awards")
        points.append((level, paid))
    if not points or points[0][1] != 0:
        raise InputError(f"{what} must start at an award of 0")
    return tuple(points)
