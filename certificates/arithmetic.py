"""Exact arithmetic on (numerator, denominator) pairs, which need not be in lowest terms."""

from collections.abc import Iterable, Sequence
from math import gcd

from certificates.fields import PastLimit, Ratio

ZERO: Ratio = (0, 1)
MAX_DENOMINATOR_BITS = 100_000


def compare(left: Ratio, right: Ratio) -> int:
    """A number with the sign of left − right."""
    return left[0] * right[1] - right[0] * left[1]


def total(terms: Iterable[Ratio]) -> Ratio:
    numerator, denominator = ZERO
    for top, bottom in terms:
        if denominator % bottom:
            factor = bottom // gcd(denominator, bottom)
            numerator, denominator = numerator * factor, denominator * factor
            if denominator.bit_length() > MAX_DENOMINATOR_BITS:
                raise PastLimit("a sum", f"its denominator has over {MAX_DENOMINATOR_BITS} bits")
        numerator += top * (denominator // bottom)
    return numerator, denominator


def order_keys(values: Sequence[Ratio]) -> list[int]:
    """Integers in the same order, ties included: a/b and c/d are equal or 1/(b·d) apart."""
    scale = max(denominator for _, denominator in values) ** 2
    return [numerator * scale // denominator for numerator, denominator in values]
