"""Exact numbers written as decimals, computed in integers."""

from collections.abc import Collection
from fractions import Fraction

from exact.rationals import ratio_text

MOST_EXACT_PLACES, MOST_PLACES = 6, 12
#: Whole claims from this size on are taken for money, and smaller ones for a worked example.
_REAL_SIZE = 1000


def exact_places(number: Fraction, most: int = MOST_EXACT_PLACES) -> int | None:
    """The fewest places that write it exactly, if `most` are enough."""
    return next((k for k in range(most + 1) if pow(10, k, number.denominator) == 0), None)


def fixed_text(number: Fraction, places: int, grouped: bool = False) -> str:
    """The nearest decimal with so many places.

    >>> fixed_text(Fraction(2699687, 300), 2, grouped=True)
    '8,998.96'
    """
    return _fixed(number.numerator, number.denominator, places, grouped)


def _fixed(over: int, under: int, places: int, grouped: bool = False) -> str:
    scale = 10**places
    whole, part = divmod((2 * abs(over) * scale + under) // (2 * under), scale)
    sign, before = "-" if over < 0 else "", f"{whole:,}" if grouped else whole
    return f"{sign}{before}.{str(part).zfill(places)}" if places else f"{sign}{before}"


def decimal_text(number: Fraction, places: int = 4) -> str:
    """Exact if it is short. Else rounded, with more places where the first ones are zeros.

    >>> [decimal_text(Fraction(*pair)) for pair in ((47, 5), (2, 3), (-1, 3000), (7, 1))]
    ['9.4', '0.6667', '-0.0003333', '7']
    """
    return ratio_as_decimal(number.numerator, number.denominator, places)


def ratio_as_decimal(over: int, under: int, places: int) -> str:
    """`decimal_text` for a fraction in lowest terms, which is quicker given as two integers."""
    if under == 1:
        return ratio_text(over, under)
    if 10**MOST_EXACT_PLACES % under == 0:
        return _fixed(over, under, MOST_EXACT_PLACES).rstrip("0")
    return _fixed(over, under, places + leading_zeros(over, under))


def is_short_decimal(number: Fraction) -> bool:
    return pow(10, MOST_EXACT_PLACES, number.denominator) == 0


def leading_zeros(over: int, under: int) -> int:
    """How many zeros stand between the point and the first digit of a fraction below 1."""
    return len(str((under - 1) // abs(over))) - 1 if 0 < abs(over) < under else 0


def places_for(claims: Collection[Fraction]) -> int | None:
    """The places that suit amounts of these claims, or None if fractions suit them better.

    >>> [places_for([*map(Fraction, c)]) for c in ([2, 6], ["2.5", 6], [2000, 6], ["1/3", 6000])]
    [None, 2, 2, None]
    """
    denominators = {claim.denominator for claim in claims}
    if any(pow(10, under.bit_length(), under) for under in denominators):
        return None
    if denominators <= {1} and all(claim < _REAL_SIZE for claim in claims):
        return None
    # A spreadsheet's 15 digits say nothing about the precision that its owner wants.
    written = max(exact_places(Fraction(1, under)) or 0 for under in denominators)
    ratios = map(Fraction.as_integer_ratio, claims)
    places = max(2, written, *[leading_zeros(a, b) + 3 for a, b in ratios if 0 < a < b])
    return places if places <= MOST_PLACES else None
