"""Appendix G: excess supply, Theorems 6 and 7, and their repairs."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from exact.conjectures.cases import Case, Extent
from exact.conjectures.conjecture import CaseResult, Conjecture
from exact.conjectures.family import Family
from exact.model.partitions import mask_of
from exact.model.problem import Problem
from exact.model.table import Table
from exact.paper.checks import (
    MEDIUM,
    is_input,
    published_is_stable,
    repaired_is_stable,
    run_of,
    seen_in_run,
)
from exact.paper.statement import Statement
from exact.rules.catalogue import SUPPLY_RULES


def stable_when_all_are_willing(problem: Problem) -> CaseResult:
    if not is_input(problem):
        return "vacuous"
    table, partition = Table(problem), run_of(problem).partition
    willing = all(
        table.rank[agent][mask_of(members)] >= table.rank[agent][1 << agent]
        for members in partition
        for agent in members
    )
    if willing == (table.blocking_coalition(partition) is None):
        return "holds"
    return seen_in_run(problem, "no one prefers 0, yet the printed partition is blocked")


_WILLING = (
    "An agent can always leave and get 0, which may be nearer her peak. The printed partition is "
    "stable exactly when no agent prefers 0 to her payoff, for every θ ≥ 2. Without that "
    "hypothesis, the willing-runs algorithm gives a stable partition: take the θ lowest peaks "
    "left, and form them unless one prefers 0; then the lowest such agent stays alone."
)
#: The paper lets each agent have her own preferences. With these, the second tolerates least.
_OWN_WEIGHTS = 1, 4, 1, Fraction(1, 2), 2
_SYMMETRIC = Family(SUPPLY_RULES, preferences="single-peaked", excess_supply=True)


def _about(number: int, rule: str) -> Iterator[Statement]:
    family = replace(_SYMMETRIC, rules=(rule,))
    yield Statement(
        f"theorem-{number}",
        f"Under excess supply, the {rule.replace('-', ' ')} algorithm gives a stable partition",
        Conjecture(published_is_stable, replace(family, theta=2), MEDIUM),
        f"theorem_{number}_is_false",
        also=Case((1, 5, 6), rule, 2, Fraction(3, 2)),
        repair=_WILLING,
    )
    yield Statement(
        f"repair-of-theorem-{number}",
        f"For θ ≥ 2, the {rule.replace('-', ' ')} algorithm's partition is stable exactly when "
        "no agent prefers 0 to her payoff",
        Conjecture(
            stable_when_all_are_willing, replace(family, overshoot_weight=_OWN_WEIGHTS), MEDIUM
        ),
        f"theorem_{number}_repaired",
    )
    yield Statement(
        f"{rule}-larger-theta",
        f"Theorem {number} extends to θ > 2",
        Conjecture(partial(published_is_stable, least_theta=3), family, MEDIUM),
        repair=f"The repair of Theorem {number} covers every θ ≥ 2.",
    )


STATEMENTS = (
    *_about(6, "uniform"),
    *_about(7, "equal-surplus"),
    Statement(
        "remark-1",
        "Under excess supply and monotonic preferences, grouping from the top down is stable",
        Conjecture(
            partial(published_is_stable, least_theta=1),
            Family(SUPPLY_RULES, excess_supply=True),
            MEDIUM,
        ),
        "remark_1",
    ),
    Statement(
        "repair-willing-runs",
        "The willing-runs algorithm gives a stable partition, whatever each agent's single-peaked "
        "preferences",
        Conjecture(
            repaired_is_stable,
            replace(_SYMMETRIC, overshoot_weight=_OWN_WEIGHTS),
            Extent(4, 3, 100),
        ),
        "willing_runs_is_stable",
    ),
)
