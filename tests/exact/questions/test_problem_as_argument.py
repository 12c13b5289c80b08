"""`sweep`, `divide`, `axioms` and `compare` take a `Problem`, and a keyword overrides it."""

from fractions import Fraction

import pytest

from exact import InputError, Knots, Problem, Rule, axioms, compare, divide, solve, sweep

CLAIMS = {"A": 2, "B": 6, "C": 22}
PROBLEM = Problem(CLAIMS, "cea", theta=2, alpha="1/2")
TABLE = {("A", "B"): 3, ("A", "B", "C"): 9}
ENDOWED = Problem(CLAIMS, "cel", endowments=TABLE)
PEAKS = {"preferences": "single-peaked", "overshoot_weight": [1, 4, 2]}
PEAKED = Problem([0, 6, 22], "uniform", theta=2, alpha=2, **PEAKS)
KNOTS = Knots({name: [(0, 0), (k, claim)] for k, (name, claim) in enumerate(CLAIMS.items(), 1)})
FUNCTION = Rule(lambda claims, endowment: [c * endowment / sum(claims) for c in claims], "share")


@pytest.mark.parametrize("rule", ["talmud", KNOTS], ids=str)
def test_a_problem_gives_what_its_parts_give(rule):
    problem = Problem(CLAIMS, rule, theta=2, alpha="1/2")
    assert sweep(problem) == sweep(CLAIMS, rule, 2)
    assert divide(problem) == divide(CLAIMS, rule, 15)
    assert axioms(problem) == axioms(rule)
    assert compare(problem) == compare(CLAIMS, rule, 2, "1/2")


@pytest.mark.parametrize("problem", [PROBLEM, ENDOWED, PEAKED, Problem(CLAIMS, FUNCTION, 2, "1/3")])
def test_every_form_with_claims_is_kept_whole(problem):
    assert compare(problem).rows[0].certificate == solve(problem).certificate
    division = divide(problem)
    assert (division.endowment, division.rule) == (problem.budget, problem.rule)


def test_a_keyword_overrides_the_problem():
    assert sweep(PROBLEM, "cel", theta=3) == sweep(CLAIMS, "cel", 3)
    assert sweep(ENDOWED, theta=2) == sweep(CLAIMS, "cel", 2)
    assert divide(PROBLEM, endowment=3) == divide(CLAIMS, "cea", 3)
    assert divide(ENDOWED, alpha="1/3") == divide(CLAIMS, "cel", 10)
    assert list(divide(PROBLEM, agents=["X", "Y", "Z"]).awards) == ["X", "Y", "Z"]
    rows = compare(PROBLEM, ["cel", "talmud"], endowment=[3, 6]).rows
    assert [(row.rule, row.theta, row.alpha) for row in rows] == [
        (rule, 2, Fraction(1, k)) for rule in ("cel", "talmud") for k in (10, 5)
    ]
    assert compare(PROBLEM, "cel", endowments=TABLE) == compare(ENDOWED)
    assert compare(ENDOWED, "cea", 2, "1/2") == compare(PROBLEM)
    peaked = Problem(CLAIMS, "cea", theta=2, alpha="1/2", **PEAKS)
    assert compare(peaked, preferences="monotonic") == compare(PROBLEM)


@pytest.mark.parametrize("question", [sweep, divide, axioms, compare])
def test_a_game_without_claims_is_refused_by_name(question):
    with pytest.raises(InputError, match=f"{question.__name__} needs claims .* only rankings"):
        question(Problem.from_rankings({"A": ["B"], "B": ["A"]}))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: sweep(ENDOWED), "no alpha to vary"),
        (lambda: sweep(PEAKED), "a peak of 0"),
        (lambda: axioms(Knots({"A": [(0, 0)], "B": [(0, 0), (1, 1)]})), "knots end at 0"),
        (lambda: sweep(CLAIMS), "the rule is missing"),
        (lambda: sweep(CLAIMS, "cea"), "theta"),
        (lambda: divide(CLAIMS), "the rule is missing"),
        (lambda: compare(CLAIMS), "the rule is missing"),
        (lambda: divide(PROBLEM, endowment=3, alpha="1/2"), "disagree"),
    ],
)
def test_what_is_missing_is_named(ask, message):
    with pytest.raises(InputError, match=message):
        ask()


def test_the_budget_is_the_endowment_of_all_agents():
    paid = Problem.from_payoffs({("A", "B"): (1, 2)})
    assert [problem.budget for problem in (PROBLEM, ENDOWED, PEAKED, paid)] == [15, 9, 56, None]
