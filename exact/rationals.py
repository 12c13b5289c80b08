"""Exact numbers: reading them as written, and writing them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd
from numbers import Rational
from typing import TypeAlias

from exact.errors import InputError, LimitError

#: What the API takes for a number. SymPy's and NumPy's exact numbers register as `Rational`.
Number: TypeAlias = int | Fraction | Decimal | str | Rational

MAX_DIGITS = 500
MAX_EXPONENT = 500
MAX_RESULT_DIGITS = 4000
_RESULT_TOO_LONG = (
    f"an exact result would need more than {MAX_RESULT_DIGITS} digits, the most that is allowed; "
    "this comes of adding up many claims with different denominators"
)
LONGEST = 10 ** (MAX_DIGITS + MAX_EXPONENT)
_TOO_LONG = 10**MAX_RESULT_DIGITS
_SHORT_RATIO = re.compile(r"([0-9]{1,30})(?:/([1-9][0-9]{0,30}))?")
_WRITTEN = re.compile(
    r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?)", re.ASCII
)


def rational(value: object, what: str) -> Fraction:
    """Read `value` exactly. `what` names it in an error, as in "the claim of agent 'A'".

    >>> rational("9.4", "the endowment")
    Fraction(47, 5)
    """
    # Nearly every number of a large problem file is one of these, and needs no more checks.
    if type(value) is str and (short := _SHORT_RATIO.fullmatch(value)):
        return Fraction(int(short[1]), int(short[2] or 1))
    if isinstance(value, Rational) and not isinstance(value, bool):
        number = Fraction(int(value.numerator), int(value.denominator))
        if max(abs(number.numerator), number.denominator) > LONGEST:
            raise LimitError(f"{what} is too long: at most {MAX_DIGITS} digits are allowed")
        return number
    if isinstance(value, str | Decimal):
        return _parse(str(value), what)
    if not isinstance(value, bool) and hasattr(value, "__float__") and _is_decimal(str(value)):
        raise InputError(
            f"{what} is the float {value}, which is not exact: write {_exact_spellings(str(value))}"
        )
    raise InputError(f"{what} is not a rational number: {shorten(repr(value))}")


def share(value: object, what: str) -> Fraction:
    """Like `rational`, and "50%" is 1/2."""
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return rational(value.rstrip()[:-1], what) / 100
    return rational(value, what)


def _exact_spellings(digits: str) -> str:
    """What a float most likely stood for: 0.3333333333333333 was 1/3."""
    written = Fraction(digits)
    meant, text = written.limit_denominator(10**4), f"{Decimal(digits).normalize():f}"
    if meant != written and abs(meant - written) <= abs(written) / 10**15:
        written, text = meant, str(meant)
    return f'"{text}" or Fraction({written.numerator}, {written.denominator})'


def _is_decimal(text: str) -> bool:
    return "/" not in text and _WRITTEN.fullmatch(text) is not None


def _parse(text: str, what: str) -> Fraction:
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if len(text) > 2 * MAX_DIGITS + 2 or max(map(len, re.split(r"[/eE]", text))) > MAX_DIGITS + 1:
        raise LimitError(f"{what} is too long: at most {MAX_DIGITS} digits are allowed")
    match = _WRITTEN.fullmatch(text)
    if not match:
        raise InputError(f"{what} is not a number: {shorten(text)!r}; write it as 12, 9.4 or 47/5")
    if abs(int(match["exponent"] or 0)) > MAX_EXPONENT:
        raise LimitError(f"{what} has too large an exponent: at most {MAX_EXPONENT} is allowed")
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise InputError(f"{what} divides by zero: {shorten(text)!r}") from None


def shorten(text: str, width: int = 60) -> str:
    """Cut a user's text to a length that fits in a message."""
    return text if len(text) <= width else text[: width - 1] + "…"


def ratio_text(numerator: int, denominator: int) -> str:
    """`str(Fraction(numerator, denominator))` for a positive denominator, but faster."""
    common = gcd(numerator, denominator)
    try:
        if common == denominator:
            return str(numerator // common)
        return f"{numerator // common}/{denominator // common}"
    except ValueError:  # Python's own limit on digits is just above ours
        raise LimitError(_RESULT_TOO_LONG) from None


def number_text(number: Fraction) -> str:
    try:
        return str(number)
    except ValueError:
        raise LimitError(_RESULT_TOO_LONG) from None


def number_texts(numbers: Iterable[Fraction]) -> list[str]:
    return list(map(number_text, numbers))


def total(numbers: Iterable[int | Fraction]) -> Fraction:
    """An exact sum that stops as soon as its denominator is too long to be certified."""
    numerator, denominator = 0, 1
    for number in numbers:
        over, under = number.as_integer_ratio()
        if denominator % under:
            factor = under // gcd(denominator, under)
            numerator, denominator = numerator * factor, denominator * factor
            if denominator.bit_length() > 4 * MAX_RESULT_DIGITS:
                raise LimitError(_RESULT_TOO_LONG)
        numerator += over * (denominator // under)
    return Fraction(numerator, denominator)


def total_if_writable(amounts: Iterable[Fraction], share: Fraction | int = 1) -> Fraction | None:
    """A share of the sum, or None if many unrelated denominators make that too long to write."""
    try:
        amount = share * total(amounts)
    except LimitError:
        return None
    return amount if max(amount.as_integer_ratio()) < _TOO_LONG else None


def order_keys(ratios: Sequence[tuple[int, int]]) -> list[int]:
    """Integers that sort as the ratios do, ties included, and many times faster."""
    scale = max((under for _, under in ratios), default=1) ** 2
    return [over * scale // under for over, under in ratios]
