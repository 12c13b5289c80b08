from dataclasses import FrozenInstanceError, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial

import pandas
import pytest
import sympy

import exact
from exact import InputError, Knots, LimitError, Problem, enumerate_stable, solve, structure, verify

GOOD = {"claims": [2, 6, 22], "rule": "cea", "theta": 2, "alpha": "1/2"}
TABLE = {"theta": None, "alpha": None}


@pytest.mark.parametrize(
    "value", ["9.4", " 47/5 ", "94e-1", Fraction(47, 5), Decimal("9.4"), sympy.Rational(47, 5)]
)
def test_every_exact_kind_of_number_is_read_exactly(value):
    assert Problem([value, 1], "cea", 1, 1).claims == (Fraction(47, 5), 1)


@pytest.mark.parametrize("value", [9.4, sympy.Float("9.4"), pandas.Series([9.4]).to_numpy()[0]])
def test_a_float_is_refused_with_what_to_write(value):
    with pytest.raises(InputError, match=r'agent \'1\' is the float.*"9.4" or Fraction\(47, 5\)'):
        Problem([value, 1], "cea", 1, 1)


def test_claims_by_name_from_a_dict_or_a_series():
    claims = {"Ada": 22, "Bo": 2}
    problem = Problem([22, 2], "cea", 2, "50%", agents=["Ada", "Bo"])
    assert Problem(claims, "CEA", 2, endowment=12) == problem
    assert Problem(pandas.Series(claims), "cea", 2, "1/2", endowment=12) == problem


def test_a_problem_is_a_frozen_value():
    problem = Problem(**GOOD)
    assert {replace(problem, alpha="1/3")} == {Problem(**{**GOOD, "alpha": "1/3"})}
    with pytest.raises(FrozenInstanceError):
        problem.theta = 3


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"claims": [2, 0, 3]}, "agent '2' must be positive"),
        ({"claims": [2, "-1", 3]}, "agent '2' must be positive"),
        ({"claims": [2, "six", 3]}, "agent '2' is not a number"),
        ({"claims": [2, "1/0", 3]}, "agent '2' divides by zero"),
        ({"claims": [2, True, 3]}, "agent '2' is not a rational"),
        ({"claims": [2, float("nan"), 3]}, "agent '2' is not a rational"),
        ({"claims": [2, "1e999999999"]}, "agent '2' has too large an exponent"),
        ({"claims": [2, "9" * 5000]}, "agent '2' is too long"),
        ({"claims": [2, 10**5000]}, "agent '2' is too long"),
        ({"claims": [2, Fraction(1, 10**5000)]}, "agent '2' is too long"),
        ({"claims": "2,6"}, "the claims must be a list"),
        ({"claims": []}, "no claims"),
        ({"claims": {2, 6, 22}}, "a set has no order"),
        ({"agents": {"A", "B", "C"}}, "a set has no order"),
        ({"claims": pandas.Series([9.4, 6.1])}, r"astype\(str\)"),
        ({"alpha": 1 / 3}, r'write "1/3" or Fraction\(1, 3\)'),
        ({"agents": ["A", "B", "A"]}, "'A' is repeated: agents 1 and 3"),
        ({"agents": ["A", "B"]}, "2 agents but 3 claims"),
        ({"agents": ["A", "", "C"]}, "non-empty"),
        ({"theta": 0}, "theta must be a whole number from 1 to .* 3, not 0"),
        ({"theta": 4}, "theta must be a whole number from 1 to .* 3, not 4"),
        ({"theta": "2.5"}, "theta must be a whole number"),
        ({"theta": None}, "theta is missing"),
        ({"alpha": 0}, "alpha must be positive"),
        ({"alpha": "3/2"}, r"alpha must be in \(0, 1\]"),
        ({"alpha": None}, "budget is missing"),
        ({"endowment": 14}, "alpha and the endowment disagree"),
        ({"alpha": None, "endowment": 31}, "above the claims of 30"),
        ({"rule": "talmut"}, "unknown rule 'talmut' .did you mean talmud"),
        ({"preferences": "convex"}, "monotonic or single-peaked"),
        ({"overshoot_weight": 2}, "needs single-peaked"),
        ({"preferences": "single-peaked", "overshoot_weight": 0}, "weight must be positive"),
        ({"endowments": {(1, 2): 4}}, "not both"),
        ({**TABLE, "endowments": {(1, 9): 4}}, "entry 1 .* unknown agent '9'"),
        ({**TABLE, "endowments": {(1, 2): 4, (2, 1): 5}}, "entry 2 .* repeats the coalition"),
        ({**TABLE, "endowments": {(1, 2): 9}}, r"of \{'1', '2'\} is 9, above the claims of 8"),
        ({**TABLE, "endowments": {(1, 2): -1}}, "must not be negative"),
        ({"rule": lambda c: [(0, 0), (1, c / 2)]}, "agent '1' end at 1, not at her claim 2"),
        ({"rule": lambda c: [(0, 0), (1, 2 * c), (2, c)]}, "agent '1' decrease at knot 3"),
        ({"rule": lambda c: [(1, 0), (0, c)]}, "agent '1' decrease at knot 2"),
        ({"rule": lambda c: [(0, 0), (0, c)]}, "agent '1' jump at knot 2"),
        ({"rule": lambda c: [(0, 1), (1, c)]}, "must start at an award of 0"),
        ({"rule": Knots({1: [(0, 0), (1, 2)]})}, "no knots for agent '2'"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(InputError, match=message):
        Problem(**{**GOOD, **change})


@pytest.mark.parametrize(
    ("partition", "message"),
    [
        ([[1, 3]], "misses agent '2'"),
        ([[1, 3], [2, 3]], "repeats agent '3', in coalitions 1 and 2"),
        ([[1, 1, 3], [2]], "coalition 1 of the partition repeats agent '1'"),
        ([[1, 3], [2, 4]], "unknown agent '4'"),
        ([[1, 2, 3], []], "coalition 2 of the partition is empty"),
        (["13", "2"], "must be a list"),
    ],
)
def test_a_bad_partition_is_named(partition, message):
    with pytest.raises(InputError, match=message):
        verify(Problem(**GOOD), partition)


@pytest.mark.parametrize(
    ("function", "rule", "most"),
    [
        (solve, "average", 16),
        (solve, "random-arrival", 12),
        (structure, "average", 12),
        (enumerate_stable, "average", 12),
    ],
)
def test_exponential_work_is_refused_with_the_size_allowed(function, rule, most):
    with pytest.raises(LimitError, match=f"at most {most} agents"):
        function(Problem(range(1, most + 2), rule, 2, "1/2"))


@pytest.mark.parametrize(
    "call",
    [
        *(solve, structure, enumerate_stable, exact.preferences, exact.top_coalitions),
        *(partial(exact.check, b"{}"), partial(exact.explain, agent=1), exact.read_problem),
        *(partial(function, partition=[[1]]) for function in (verify, exact.assortativity)),
        *(partial(function, coalition=[1]) for function in (exact.transfers, exact.subcoalition)),
    ],
)
def test_a_value_of_the_wrong_type_is_named(call):
    with pytest.raises(InputError, match="list"):
        call([2, 6, 22])
