"""What payoffs come to: in all, in inequality, and in amounts that can be paid."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import floor

from exact.errors import InputError
from exact.model.partitions import Partition
from exact.rationals import rational, total, total_if_writable


def gini(payoffs: Iterable[Fraction]) -> Fraction | None:
    """Half the mean difference over the mean: 0 if all are equal, 1 − 1/n if one gets all.

    >>> gini(map(Fraction, (0, 1, 3)))
    Fraction(1, 2)
    """
    ordered = sorted(payoffs)
    n, paid = len(ordered), total_if_writable(ordered)
    if not paid:
        return None
    differences = ((2 * k + 1 - n) * payoff for k, payoff in enumerate(ordered))
    return total_if_writable(differences, 1 / (n * paid))


def read_unit(unit: object) -> Fraction | None:
    if unit is None:
        return None
    amount = rational(unit, "the unit to round to")
    if amount <= 0:
        raise InputError(f"the unit to round to must be positive, like 0.01, not {amount}")
    return amount


def rounded_payoffs(
    partition: Partition,
    payoffs: Mapping[str, Fraction],
    claims: Mapping[str, Fraction],
    unit: Fraction,
) -> dict[str, Fraction]:
    """Each rounded down or up, so that each coalition's sum is its own to the nearest unit."""
    rounded: dict[str, Fraction] = {}
    for coalition in partition:
        rounded.update(_by_largest_remainders(coalition, payoffs, claims, unit))
    return {name: rounded[name] for name in payoffs}


def _by_largest_remainders(
    names: Sequence[str],
    payoffs: Mapping[str, Fraction],
    claims: Mapping[str, Fraction],
    unit: Fraction,
) -> dict[str, Fraction]:
    rounded = {name: payoffs[name] // unit * unit for name in names}
    remainders = {name: payoffs[name] - rounded[name] for name in names}
    spare_units = floor(total(remainders.values()) / unit + Fraction(1, 2))

    def precedence(name: str) -> tuple[bool, Fraction]:
        passes_her_claim = name in claims and payoffs[name] <= claims[name] < rounded[name] + unit
        return passes_her_claim, -remainders[name]

    for name in sorted(filter(remainders.get, names), key=precedence)[:spare_units]:
        rounded[name] += unit
    return rounded
