from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from exact.decimals import decimal_text
from exact.reports.inline import Amount, Typed
from exact.reports.writers.text import plain

numbers = st.builds(
    Fraction, st.integers(-(10**30), 10**30), st.integers(1, 10**40) | st.sampled_from([1, 8, 100])
)


@given(numbers)
def test_a_decimal_is_the_nearest_of_its_length(number):
    text = decimal_text(number)
    places = len(text.partition(".")[2])
    assert abs(Fraction(text) - number) <= Fraction(1, 2 * 10**places)
    assert (Fraction(text) == 0) == (number == 0)


@given(numbers)
def test_an_equals_sign_is_never_put_before_a_rounded_decimal(number):
    exact, *rest = plain(Amount(number)).split()
    assert Fraction(exact) == Fraction(plain(Typed(number))) == number
    if rest:
        assert (rest[0] == "=") == (Fraction(rest[1]) == number)
    else:
        assert number.denominator == 1
