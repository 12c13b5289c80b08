"""Decimals beside exact numbers, computed in integers."""

from decimal import Decimal
from fractions import Fraction

MOST_EXACT_PLACES = 6


def is_short_decimal(number: Fraction) -> bool:
    return pow(10, MOST_EXACT_PLACES, number.denominator) == 0


def decimal_text(number: Fraction, places: int = 4) -> str:
    """Exact if it is short. Else rounded, with more places where the first ones are zeros.

    >>> [decimal_text(Fraction(*pair)) for pair in ((47, 5), (2, 3), (-1, 3000), (7, 1))]
    ['9.4', '0.6667', '-0.0003333', '7']
    """
    over, under = abs(number.numerator), number.denominator
    if under == 1:
        return str(number.numerator)
    short = is_short_decimal(number)
    if short:
        places = MOST_EXACT_PLACES
    elif over < under:
        places += len(str((under - 1) // over)) - 1
    whole, part = divmod((2 * over * 10**places + under) // (2 * under), 10**places)
    text = f"{'-' if number.numerator < 0 else ''}{whole}.{part:0{places}}"
    return text.rstrip("0") if short else text


def as_typed(number: Fraction) -> Decimal | Fraction:
    """A claim as its owner would write it: 8420.5 and not 16841/2. It is exact either way."""
    return Decimal(decimal_text(number)) if is_short_decimal(number) else number
