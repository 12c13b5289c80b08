"""The paper's statements about all problems: what each says, its check, and the range searched."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from exact.conjectures.cases import Extent
from exact.conjectures.conjecture import Answer, Conjecture
from exact.conjectures.family import Family
from exact.model.problem import Problem
from exact.paper import general, partners, runs
from exact.rules.catalogue import SUPPLY_RULES
from exact.rules.named import PATHS


class Statement(NamedTuple):
    title: str
    conjecture: Conjecture
    #: What holds in its place. It is reported only if the search finds a counterexample.
    repair: str | None


def _strictly_monotonic(claim: Fraction) -> list[tuple[int, Fraction]]:
    """Theorem 1 would be trivial with the proportional rule alone."""
    return [(0, Fraction(0)), (1, claim / (1 + claim)), (2, claim)]


PARAMETRIC_RULES = tuple(rule for rule in PATHS if rule not in SUPPLY_RULES)
_PARAMETRIC = Family(PARAMETRIC_RULES)
_CEA, _CEL, _PAIRS = Family(("cea",)), Family(("cel",)), Family(("cea",), theta=2)
_UNIFORM = Family(("uniform",), preferences="single-peaked", excess_supply=True)
_SURPLUS = replace(_UNIFORM, rules=("equal-surplus",))

# A search over many rules takes smaller claims, so that each costs about the same.
_WIDE, _MEDIUM, _NARROW = Extent(4, 6, 200), Extent(4, 4, 100), Extent(4, 2, 100)

_WILLING = (
    "The printed partition is stable exactly when no agent prefers 0 to her payoff. "
    "The willing-runs algorithm always gives a stable partition."
)
_WEAKLY = "The preference is weak. The algorithm's choice is not affected."


def _statement(
    title: str,
    check: Callable[[Problem], Answer],
    family: Family,
    extent: Extent = _MEDIUM,
    repair: str | None = None,
) -> Statement:
    return Statement(title, Conjecture(check, family, extent), repair)


STATEMENTS = {
    "theorem-1": _statement(
        "Under a strictly monotonic rule, fewer than θ agents go unfunded and coalitions larger "
        "than θ pay proportionally",
        general.theorem_1,
        Family(("proportional", _strictly_monotonic)),
        Extent(4, 3, 100),
    ),
    "theorem-2": _statement(
        "Some stable partition has as many coalitions of size θ as possible",
        general.theorem_2,
        _PARAMETRIC,
        _NARROW,
    ),
    "theorem-3": _statement(
        "The CEA algorithm gives a stable partition", runs.published_is_stable, _PAIRS, _WIDE
    ),
    "theorem-4": _statement(
        "The θ-CEA algorithm gives a stable partition",
        runs.published_is_stable,
        _CEA,
        _WIDE,
        "For θ = 2 it is Theorem 3. For every θ, the top-coalition algorithm gives a stable "
        "partition with the same coalition sizes.",
    ),
    "theorem-5": _statement(
        "The θ-CEL algorithm gives a stable partition",
        partial(runs.published_is_stable, least_theta=1),
        _CEL,
        Extent(4, 5, 200),
    ),
    "theorem-6": _statement(
        "Under excess supply, the uniform algorithm gives a stable partition",
        runs.published_is_stable,
        replace(_UNIFORM, theta=2),
        repair=_WILLING,
    ),
    "theorem-7": _statement(
        "Under excess supply, the equal surplus algorithm gives a stable partition",
        runs.published_is_stable,
        replace(_SURPLUS, theta=2),
        repair=_WILLING,
    ),
    "proposition-1": _statement(
        "With no minimal size, the singletons are stable and stable payoffs are proportional",
        general.proposition_1,
        Family((*PARAMETRIC_RULES, "average", "minimal-overlap"), theta=1),
        _NARROW,
    ),
    "proposition-2": _statement(
        "A coalition larger than θ holds θ agents who weakly prefer to be on their own",
        general.proposition_2,
        _PARAMETRIC,
        _NARROW,
    ),
    "lemma-1": _statement(
        "If a coalition pays proportionally, so do its funded subcoalitions",
        general.lemma_1,
        _PARAMETRIC,
        _NARROW,
    ),
    "lemma-2": _statement(
        "If a coalition larger than θ does not, all but one member weakly prefer to drop that one",
        general.lemma_2,
        _PARAMETRIC,
        _NARROW,
    ),
    "lemma-3": _statement(
        "Some top coalition has at least θ agents", general.lemma_3, _PARAMETRIC, _NARROW
    ),
    "lemma-4": _statement("Agent n is a best partner for everyone else", partners.lemma_4, _PAIRS),
    "lemma-5": _statement("If α ≤ β, n − 1 is a best partner for n", partners.lemma_5, _PAIRS),
    "lemma-6": _statement("If α ≥ γ, 1 is a best partner for n", partners.lemma_6, _PAIRS),
    "lemma-7": _statement("Between β and γ, δ decides n's best partner", partners.lemma_7, _PAIRS),
    "lemma-8": _statement(
        "Of two newcomers paid in full, a coalition weakly prefers the lower claim",
        partners.lemma_8,
        replace(_CEA, theta=1),
    ),
    "lemma-9": _statement(
        "Of two newcomers not paid in full, a coalition weakly prefers the higher claim",
        partners.lemma_9,
        replace(_CEA, theta=1),
    ),
    "lemma-10": _statement(
        "Between one of each kind, λ against (1 − α)·cᵢ + α·cⱼ decides",
        partners.lemma_10,
        replace(_CEA, theta=1),
    ),
    "remark-1": _statement(
        "Under excess supply and monotonic preferences, grouping from the top down is stable",
        partial(runs.published_is_stable, least_theta=1),
        Family(SUPPLY_RULES, excess_supply=True),
    ),
    "beta-delta-gamma": _statement("β ≤ δ ≤ γ", partners.thresholds_in_order, _PAIRS),
    "footnote-cea-step": _statement(
        "The test with δ and the test with λ choose the same pair", partners.two_forms_agree, _PAIRS
    ),
    "footnote-alignment": _statement(
        "A problem's preferences are weakly pairwise aligned only if the rule is consistent",
        general.alignment_needs_consistency,
        Family(("average",), theta=1),
        repair="One problem does not settle what the rule does in others. The paper uses only the "
        "converse: a resource monotonic and consistent rule gives alignment.",
    ),
    "cea-case-ii": _statement(
        "In case (ii) of the CEA algorithm, agent n strictly prefers agent 1 to agent n − 1",
        runs.strict_in_case_ii,
        _PAIRS,
        repair=_WEAKLY,
    ),
    "theta-cea-case-ii": _statement(
        "In case (ii) of a later step of the θ-CEA set algorithm, every member strictly gains",
        partial(runs.strict_in_case_ii, later_steps=True),
        _CEA,
        _WIDE,
        _WEAKLY,
    ),
    "theta-cea-choice": _statement(
        "Each step of the θ-CEA set algorithm adds a best next member", runs.best_next_member, _CEA
    ),
    "step-counts": _statement(
        "The CEA, θ-CEA and θ-CEL algorithms take the stated number of steps",
        runs.step_counts,
        Family(("cea", "cel")),
        Extent(5, 3, 100),
    ),
    "assortativity": _statement(
        "CEA pairs neighbours if case (i) always applies and opposites if case (ii) does; "
        "θ-CEL groups neighbours",
        runs.assortative,
        Family(("cea", "cel")),
        Extent(5, 3, 100),
    ),
    "transfer-agents": _statement(
        "A funded CEA coalition has a recipient, and a transfer agent unless claims are equal",
        partners.transfers_unless_equal,
        replace(_CEA, theta=1),
    ),
    "uniform-larger-theta": _statement(
        "Theorem 6 extends to θ > 2",
        partial(runs.published_is_stable, least_theta=3),
        _UNIFORM,
        repair=_WILLING,
    ),
    "equal-surplus-larger-theta": _statement(
        "Theorem 7 extends to θ > 2",
        partial(runs.published_is_stable, least_theta=3),
        _SURPLUS,
        repair=_WILLING,
    ),
    "proof-of-theorem-2": _statement(
        "With exactly θ agents, only the grand coalition is stable",
        general.only_the_grand_coalition,
        Family(("cea", "cel")),
        repair="The grand coalition is one of the stable partitions, which is all the proof needs.",
    ),
    "proof-of-theorem-4": _statement(
        "The agent added last to the first coalition has its highest subsidy (Part 4, Case 3)",
        runs.last_added_has_top_subsidy,
        _CEA,
        _WIDE,
        "An earlier member can have a higher one, so Part 4 fails. See the repair of Theorem 4.",
    ),
    "proof-of-theorem-5": _statement(
        "Whoever replaces an agent paid 0 gets more than her proportional share (Case 2)",
        runs.newcomer_gets_over_her_share,
        _CEL,
        repair="She gets at least her share, which is all the proof needs.",
    ),
    "repair-of-theorem-4": _statement(
        "The top-coalition algorithm gives a stable partition", runs.repaired_is_stable, _CEA
    ),
    "repair-of-theorem-6": _statement(
        "The repaired Theorem 6, for all θ ≥ 2", runs.stable_when_all_are_willing, _UNIFORM
    ),
    "repair-of-theorem-7": _statement(
        "The repaired Theorem 7, for all θ ≥ 2", runs.stable_when_all_are_willing, _SURPLUS
    ),
}
