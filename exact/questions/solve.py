"""`solve`: a stable partition, or the proof that there is none."""

from __future__ import annotations

from exact.algorithms.choice import NOT_PUBLISHED, require_known, run_algorithm
from exact.errors import InputError
from exact.evidence.stability import Evidence, by_thresholds, solved_by_table
from exact.memory import collector_paused
from exact.model.problem import Problem
from exact.model.scaled_problem import ScaledProblem
from exact.model.table import table_for
from exact.questions.outcomes import certified_outcome
from exact.rationals import Number
from exact.results.outcome import Outcome


@collector_paused()
def solve(problem: Problem, algorithm: str = "auto", *, round_to: Number | None = None) -> Outcome:
    """Find a stable partition, or prove that there is none.

    Parameters
    ----------
    problem : Problem
        With θ, α and a parametric rule, a stable partition always exists.
    algorithm : {"auto", "published", "top-coalition"}
        "published" runs the paper's algorithm as printed: CEA, θ-CEA or θ-CEL, or for α > 1 that
        of the uniform rule, of equal surplus or of Remark 1. Only its result can be blocked.
        "top-coalition" lets a top coalition leave until no agent is left, under any parametric
        rule. "auto" takes the printed algorithm where that is always stable (CEA with θ = 2,
        θ-CEL, Remark 1), and "top-coalition" elsewhere. For any other problem, these two search
        a table of its coalitions.
    round_to : number, optional
        A unit, like "0.01". The outcome then also has payoffs that can be paid in it.

    Returns
    -------
    Outcome
        The verdict, the partition and its payoffs, with a certificate that the checker accepted.

    Examples
    --------
    >>> from exact import Problem, solve
    >>> problem = Problem([2, 3, 3, 8], rule="cea", theta=3, alpha="1/2")
    >>> solve(problem).partition
    (('2', '3', '4'), ('1',))
    >>> solve(problem, algorithm="published").blocking_coalition
    ('2', '3', '4')
    """
    require_known(algorithm)
    return certified_outcome(problem, lambda: _solved(problem, algorithm), round_to)


def _solved(problem: Problem, algorithm: str) -> Evidence:
    if scaled := ScaledProblem.of(problem):
        return by_thresholds(problem, scaled, run_algorithm(scaled, algorithm))
    if algorithm == "published":
        raise InputError(NOT_PUBLISHED)
    return solved_by_table(table_for(problem))
