"""A parametric rule as paths: each agent's award rises with a level that all agents share.

Nothing here divides. A level is a pair (numerator, denominator), so the same code runs on scaled
integers, on Fractions, and on the affine expressions of a sweep.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import TypeAlias

Quantity: TypeAlias = int | Fraction
#: An amount over a positive amount, not reduced.
Quotient: TypeAlias = tuple[Quantity, Quantity]
#: The stretch between two knots on which an award rises: start, end (None if endless), slope.
Ramp: TypeAlias = tuple[Quantity, Quantity | None, Quantity]
#: Ramps in order. Before, between and after them the award is flat.
Path: TypeAlias = tuple[Ramp, ...]


def award(path: Path, at: Quantity, under: Quantity) -> Quantity:
    """The award at the level at/under, times `under`."""
    paid: Quantity = 0
    for start, end, slope in path:
        risen = at - start * under
        if risen <= 0:
            break
        if end is not None and at >= end * under:
            risen = (end - start) * under
        paid += risen * slope
    return paid


def level_that_spends(
    paths: Iterable[Path], budget: Quantity, under: Quantity, highest: bool = False
) -> Quotient:
    """A level at which the awards sum to budget/under, an amount within reach.

    Where all the awards are flat, many levels do. This is the lowest, or else the highest knot.
    """
    knots = []
    for path in paths:
        for start, end, slope in path:
            knots.append((start, slope))
            if end is not None:
                knots.append((end, -slope))
    if not knots:  # every claim is 0
        return 0, 1
    knots.sort()
    paid: Quantity = 0
    rate: Quantity = 0
    at = knots[0][0]
    for knot, change in knots:
        there = paid + rate * (knot - at)
        if there * under > budget if highest else there * under >= budget:
            break
        paid, at, rate = there, knot, rate + change
    return ((at * rate - paid) * under + budget, rate * under) if rate else (at, 1)


def threshold(path: Path, payoff: Quantity, under: Quantity) -> Quotient | None:
    """The level above which the award exceeds payoff/under, or None if it never does."""
    paid: Quantity = 0
    for start, end, slope in path:
        after = None if end is None else paid + slope * (end - start)
        if after is None or after * under > payoff:
            return (start * slope - paid) * under + payoff, slope * under
        paid = after
    return None
