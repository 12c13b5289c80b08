from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exact.readers.cells.bare_numbers import bare_column


@given(st.lists(st.text("019.;\n -", max_size=4), min_size=1, max_size=3))
def test_a_column_read_at_once_has_the_value_of_each_cell(cells):
    if column := bare_column(cells, "."):
        numerators, denominator = column
        assert [Fraction(over, denominator) for over in numerators] == list(map(Fraction, cells))


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        (["12", "007"], ([12, 7], 1)),
        (["1,50", "20,05"], ([150, 2005], 100)),
        (["1,50", "20,5"], None),
        (["1,50", "20"], None),
        (["1", "2;3"], None),
        (["1", "2", ""], None),
        (["1", "2\n"], None),
        (["1", "2.5"], None),
    ],
)
def test_only_a_regular_column_is_read_at_once(cells, column):
    assert bare_column(cells, ",") == column
