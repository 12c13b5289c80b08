"""A row that is `tested` means something only if its check can fail."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exact import Problem, solve, strategies
from exact.algorithms import willing_runs
from exact.algorithms.run import Run
from exact.conjectures.cases import Extent, batches
from exact.conjectures.conjecture import Failure
from exact.conjectures.counterexamples import search
from exact.paper import cea_pairs, checks, coalition_sizes, open_questions, theta_cea
from exact.paper.audit import audit_statement
from exact.paper.contents import STATEMENTS
from tests.brute_force import Game, partitions_of


def fails(name, **changes):
    conjecture = STATEMENTS[name].conjecture
    family = replace(conjecture.family, **changes)
    cases = (case for batch in batches(family, Extent(4, 5, 0)) for case in batch)
    return any(isinstance(conjecture.check(family.problem(*case)), Failure) for case in cases)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("theorem-1", {"rules": ("cea",)}),
        ("proposition-1", {"theta": 2}),
        ("proposition-2", {"rules": ("random-arrival",), "theta": 2}),
        ("lemma-1", {"rules": ("minimal-overlap",), "theta": 2}),
        ("lemma-2", {"rules": ("random-arrival",), "theta": 2}),
        ("lemma-3", {"rules": ("random-arrival",), "theta": 2}),
        ("theorem-2", {"rules": ("random-arrival",), "theta": 2}),
        ("lemma-4", {"rules": ("cel",)}),
        ("lemma-5", {"rules": ("cel",)}),
        ("lemma-6", {"rules": ("talmud",)}),
        ("lemma-7", {"rules": ("cel",)}),
        ("lemma-8", {"rules": ("priority",)}),
        ("lemma-9", {"rules": ("cel",)}),
        ("transfer-agents", {"rules": ("proportional",)}),
        ("gallo-inarra", {"rules": ("random-arrival",)}),
        ("theorem-1-without-continuity", {"rules": ("cea",)}),
        ("all-stable-strict", {"rules": ("cel",)}),
        ("all-stable-cel", {"rules": ("cea",)}),
        ("all-stable-cea", {"rules": ("cel",)}),
        ("cel-unique", {"rules": ("cea",), "theta": 2}),
        ("additive-endowments", {"rules": ("random-arrival",)}),
        ("repair-of-theta-cea", {"rules": ("cel",)}),
        ("footnote-overstating", {"theta": 2}),
        ("parametric-rules", {"rules": ("random-arrival",)}),
        ("talmud-partners", {"rules": ("piniles",)}),
        ("talmud-partners", {"rules": ("cel",)}),
        ("remark-1", {"preferences": "single-peaked"}),
    ],
)
def test_a_check_fails_outside_its_hypothesis(name, changes):
    assert fails(name, **changes)


@pytest.mark.parametrize(
    "name",
    [
        *("theorem-3", "theorem-5", "step-counts", "assortativity"),
        *(
            "repair-of-theorem-4",
            "repair-of-theorem-6",
            "repair-of-theorem-7",
            "repair-willing-runs",
        ),
    ],
)
def test_a_check_fails_for_a_wrong_algorithm(name, monkeypatch):
    def singletons(scaled, algorithm):
        honest = right(scaled, algorithm)
        return Run(honest.algorithm, [[k] for k in scaled.units.order], tests=honest.tests)

    right = checks.run_algorithm
    monkeypatch.setattr(checks, "run_algorithm", singletons)
    assert fails(name)


@pytest.mark.parametrize(
    ("name", "module", "function"),
    [
        ("theta-cea-choice", checks, "run_algorithm"),
        ("footnote-cea-step", cea_pairs, "cea_algorithm"),
        ("beta-delta-gamma", cea_pairs, "cea_algorithm"),
    ],
)
def test_a_check_fails_for_a_wrong_step(name, module, function, monkeypatch):
    def always_case_i(*arguments):
        run = right(*arguments)
        extra = {"delta": Fraction(1)} if run.algorithm == "cea" else {}
        return replace(run, tests=[[replace(t, case="i", **extra) for t in s] for s in run.tests])

    right = getattr(module, function)
    monkeypatch.setattr(module, function, always_case_i)
    assert fails(name)


def test_lemma_10_fails_with_a_wrong_bound(monkeypatch):
    monkeypatch.setattr(theta_cea, "terms", lambda problem: (problem.theta, 1 - problem.alpha))
    assert fails("lemma-10")


def test_a_stable_partition_that_pays_least_need_not_be_efficient(monkeypatch):
    paid = open_questions._paid
    monkeypatch.setattr(open_questions, "_paid", lambda table, masks: -paid(table, masks))
    assert fails("best-is-efficient")


def test_theorem_1_for_additive_endowments_fails_if_cea_passes_for_strict(monkeypatch):
    monkeypatch.setattr(open_questions, "flat_stretch", lambda claims, rule: None)
    assert fails("additive-endowments", rules=("cea",))


@pytest.mark.parametrize("name", ["lemma-4", "lemma-6", "lemma-7", "footnote-cea-step"])
def test_a_search_agrees_with_the_symbolic_proof(name):
    conjecture = replace(STATEMENTS[name].conjecture, extent=Extent(3, 5, 20))
    assert search(conjecture, workers=1).counterexample is None


@pytest.mark.parametrize("theta", range(1, 7))
def test_theorem_2_looks_at_every_partition_of_its_shape(theta):
    shape = sorted([theta] * (6 // theta) + [6 % theta] * bool(6 % theta))
    expected = {p for p in partitions_of(set(range(6))) if sorted(map(len, p)) == shape}
    found = [frozenset(map(frozenset, p)) for p in coalition_sizes._teams(list(range(6)), theta)]
    assert set(found) == expected
    assert len(found) == len(expected)


def test_a_problem_with_a_table_of_endowments_is_refused():
    with pytest.raises(ValueError, match="theta and alpha"):
        coalition_sizes.theorem_2(Problem([1, 2], "cea", endowments={}))


def test_the_search_tells_the_lowest_member_from_the_lowest_unwilling(monkeypatch):
    right = willing_runs._offer_to
    monkeypatch.setattr(willing_runs, "_offer_to", lambda s, run: (run[0], right(s, run)[1]))
    assert fails("repair-willing-runs")


def test_case_ii_leaves_every_member_indifferent():
    problem = Problem([1, 1, 1, 2], "cea", 3, "5/6")
    game, (first, second) = Game(problem), solve(problem, "published").steps[0].tests
    assert (first.case, second.case) == ("ii", "ii")
    chosen, refused = (game.payoffs[game.coalition(names)] for names in ("124", "134"))
    assert [chosen[0], chosen[3]] == [refused[0], refused[3]] == [1, Fraction(4, 3)]
    detail = audit_statement("theta-cea-case-ii").detail
    assert "claims (1, 1, 1, 2) under the CEA rule, with θ = 3 and α = 5/6" in detail


def test_a_replacement_out_of_order_can_help():
    game = Game(Problem([1, 1, 2, 2, 3], "cel", 3, "1/6"))
    before, after = (game.payoffs[game.coalition(names)][2] for names in ("135", "345"))
    assert (before, after) == (0, Fraction(1, 18))
    assert "raises agent 3 from 0 to 1/18" in audit_statement("proof-of-theorem-5-order").detail


@given(strategies.problems(rules="cel", min_agents=3, max_agents=5))
def test_a_newcomer_with_the_highest_claim_never_helps(problem):
    """The order of replacement that the audit proposes for the proof of Theorem 5."""
    game, claims = Game(problem), problem.claims
    for before in map(frozenset, combinations(range(len(claims)), problem.theta)):
        highest = max(claims[agent] for agent in before)
        for k in (k for k in range(len(claims)) if k not in before and claims[k] >= highest):
            for stayers in (before - {j} for j in before):
                after = game.payoffs[stayers | {k}]
                assert all(after[i] <= game.payoffs[before][i] for i in stayers)


@given(st.integers(1, 50), st.integers(1, 99), st.integers(3, 6))
def test_in_pairs_no_overstatement_is_strictly_dominant(peak, percent, agents):
    """Against these reports the truth already gives agent 1 her peak."""
    reports = [peak, *[peak + 1] * (agents - 2), 1000 * peak]
    problem = Problem(reports, "cea", 2, Fraction(percent, 100), preferences="single-peaked")
    assert solve(problem, "published").payoffs["1"] == peak
