"""The searches behind Appendix A, the named rules and the variants of Theorem 4 can fail."""

from fractions import Fraction

import pytest

from exact import CertificateError, Problem, Rule, axioms, check, render
from exact.conjectures.conjecture import Failure
from exact.paper import other_rules, theorem_4_variants
from exact.paper.audit import audit_statement
from exact.rules import named
from tests.brute_force import Game


def words_of(answer):
    assert isinstance(answer, Failure)
    return answer.words


def test_a_rule_whose_awards_fall_is_caught():
    def changes_favourite(claims, endowment):
        served = 0 if endowment <= 1 else -1
        awards = [Fraction(0)] * len(claims)
        awards[served] = min(claims[served], endowment)
        awards[-1 - served] += endowment - awards[served]
        return awards

    problem = Problem([4, 4], Rule(changes_favourite), 1, "1/8")
    assert "do not all rise" in words_of(other_rules.has_the_axioms(problem))


def test_awards_that_move_far_with_a_claim_are_caught(monkeypatch):
    problem = Problem([2, 6], "proportional", 1, "1/2")
    assert other_rules.has_the_axioms(problem) == "holds"
    monkeypatch.setattr(other_rules, "NUDGE", Fraction(1, 10))
    assert "seem to jump" in words_of(other_rules.has_the_axioms(problem))


@pytest.mark.parametrize(
    ("rule", "swapped"),
    [
        ("talmud", "piniles"),
        ("reverse-talmud", "piniles"),
        ("piniles", "constrained-egalitarian"),
        ("constrained-egalitarian", "talmud"),
        ("priority", "cea"),
    ],
)
def test_a_named_rule_with_another_formula_is_caught(rule, swapped, monkeypatch):
    problems = [Problem([100, 200, 300], rule, 1, alpha) for alpha in ("1/3", "2/3")]
    assert list(map(other_rules.is_the_textbook_rule, problems)) == ["holds", "holds"]
    monkeypatch.setitem(named.PATHS, rule, named.PATHS[swapped])
    assert any(isinstance(other_rules.is_the_textbook_rule(each), Failure) for each in problems)


@pytest.mark.parametrize(
    ("claims", "alpha", "partition", "blockers"),
    [
        ((1, 2, 3, 5, 9), "3/4", ["145", "23"], ["235"]),
        ((1, 2, 2, 3), "5/7", ["234", "1"], []),
        ((2, 3, 3, 8), "1/2", ["234", "1"], []),
        ((3, 4, 5, 10), "11/20", ["234", "1"], []),
    ],
)
def test_the_literal_reading_mends_some_counterexamples_and_has_its_own(
    claims, alpha, partition, blockers
):
    problem = Problem(claims, "cea", 3, alpha)
    found = theorem_4_variants.literal_partition(problem)
    assert ["".join(problem.agents[k] for k in part) for part in found] == partition
    game = Game(problem)
    assert game.blockers(game.partition(partition)) == list(map(game.coalition, blockers))


def test_the_family_for_every_theta_needs_theta_above_two(monkeypatch):
    monkeypatch.setattr(theorem_4_variants, "_THETAS", range(2, 4))
    with pytest.raises(CertificateError, match="not blocked for θ = 2"):
        audit_statement("theorem-4-every-theta")


def test_axioms_says_what_an_answer_rests_on():
    by_name = axioms("talmud")
    assert "not computed" in by_name.answers["consistency"].detail
    assert "in the claims" in by_name.answers["continuity"].detail
    assert "by the rule's name alone" in " ".join(render(by_name, "text").split())
    assert "known by its name" in str(check(by_name.certificate))

    by_knots = axioms(lambda claim: [(0, 0), (1, claim)], [4, 7])
    assert "checked for the claims 4, 7" in by_knots.answers["consistency"].detail
    assert "name" not in render(by_knots, "text")
