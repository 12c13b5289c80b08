"""The values of α at which the induced preferences can change, and simple values between them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from math import floor

from exact.model.claim_paths import ClaimPaths
from exact.model.problem import Problem
from exact.model.scaled_problem import ScaledProblem
from exact.rules.catalogue import is_path
from exact.rules.knots import Knots
from exact.rules.paths import Quantity, award, threshold


def breakpoints(problem: Problem, coalitions: Sequence[Sequence[int]]) -> list[Fraction]:
    """Where a payoff in one of the coalitions bends, or two that overlap reach the same level.

    The problem's own α only says which side of 1 to look at. There, an agent who becomes
    indifferent to 0 counts too. A rule that is not parametric borrows the points of CEA and CEL.
    """
    supply = problem.form.has_surplus
    points: set[Fraction] = set()
    rules: list[str | Knots] = [problem.rule] if is_path(problem.rule) else ["cea", "cel"]
    for rule in rules:
        units = ClaimPaths(problem.claims, rule)
        scaled = ScaledProblem(units, 1, Fraction(2 if supply else 1), problem.overshoot_weight)
        points.update(_meetings(scaled, coalitions))
    return sorted(alpha for alpha in points if (alpha > 1 if supply else 0 < alpha < 1))


def _meetings(scaled: ScaledProblem, coalitions: Sequence[Sequence[int]]) -> Iterable[Fraction]:
    bends = [_bends(scaled, agent) for agent in range(len(scaled.claims))]
    levels = sorted(set().union(*bends))
    paid = [[award(path, level, 1) for level in levels] for path in scaled.paths]
    # Read backwards, a coalition's level gives its α. That is linear from one bend to the next.
    curves = []
    for members in coalitions:
        claimed = sum(scaled.claims[agent] for agent in members)
        spent = [sum(column) for column in zip(*(paid[agent] for agent in members), strict=True)]
        curves.append((set(members), claimed, spent))
        for level, amount in zip(levels, spent, strict=True):
            if any(level in bends[agent] for agent in members):
                yield Fraction(amount, claimed)
    for (ours, claimed, spent), (others, theirs, used) in combinations(curves, 2):
        if ours & others:
            gaps = [own * theirs - other * claimed for own, other in zip(spent, used, strict=True)]
            for k, (before, after) in enumerate(pairwise(gaps)):
                if before != after and before * after <= 0:
                    amount = spent[k + 1] * before - spent[k] * after
                    yield Fraction(amount, (before - after) * claimed)


def _bends(scaled: ScaledProblem, agent: int) -> set[Quantity]:
    path = scaled.paths[agent]
    levels = {level for start, end, _ in path for level in (start, end) if level is not None}
    if scaled.past_peaks and (indifferent := threshold(path, *scaled.tolerance(agent))):
        levels.add(Fraction(*indifferent))
    return levels


def on_and_between(points: Sequence[Fraction], supply: bool) -> list[Fraction]:
    """The points and one α in each gap, those with small denominators first.

    >>> [str(alpha) for alpha in on_and_between([Fraction(2, 5)], supply=False)]
    ['1/2', '1/3', '2/5']
    """
    start = Fraction(supply)
    ends = [start, *points, max(points, default=start) + 2 if supply else Fraction(1)]
    between = [_simplest(low, high) for low, high in pairwise(ends)]
    return sorted([*points, *between], key=lambda alpha: (alpha.denominator, alpha))


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    """The rational with the smallest denominator strictly between two non-negative ones."""
    whole = floor(low)
    if whole + 1 < high:
        return Fraction(whole + 1)
    if low == whole:
        return whole + Fraction(1, floor(1 / (high - whole)) + 1)
    return whole + 1 / _simplest(1 / (high - whole), 1 / (low - whole))
