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
    budget: Fraction | None,
) -> dict[str, Fraction]:
    """Each rounded down or up, as is each coalition's sum. In all they stay within `budget`."""
    sums = [total(payoffs[name] for name in names) / unit for names in partition]
    counts = list(map(_nearest, sums))
    if budget is not None and sum(counts) * unit > budget:
        payable = min(_nearest(sum_from_below(sums, Fraction(1))), budget // unit)
        counts = _apportioned(sums, payable, last=[False] * len(sums))
    rounded: dict[str, Fraction] = {}
    for names, count in zip(partition, counts, strict=True):
        would_pass_claim = [
            name in claims and payoffs[name] <= claims[name] < (payoffs[name] // unit + 1) * unit
            for name in names
        ]
        shares = _apportioned([payoffs[name] / unit for name in names], count, would_pass_claim)
        rounded.update((name, share * unit) for name, share in zip(names, shares, strict=True))
    return {name: rounded[name] for name in payoffs}


def sum_from_below(amounts: Sequence[Fraction], unit: Fraction) -> Fraction:
    """The sum. If that is too long to write, a number below it by far less than `unit`."""
    if (exact_sum := total_if_writable(amounts)) is not None:
        return exact_sum
    step = unit / 10**30
    return sum(amount // step for amount in amounts) * step


def _nearest(number: Fraction) -> int:
    return floor(number + Fraction(1, 2))


def _apportioned(shares: Sequence[Fraction], count: int, last: Sequence[bool]) -> list[int]:
    """Whole numbers that add up to `count`. The largest remainders go up, but some come `last`."""
    whole = list(map(floor, shares))
    broken = [at for at, share in enumerate(shares) if share != whole[at]]
    broken.sort(key=lambda at: (last[at], whole[at] - shares[at]))
    for at in broken[: max(0, count - sum(whole))]:
        whole[at] += 1
    return whole
