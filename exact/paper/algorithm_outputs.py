"""What Sections 4 and 5 say in passing about the partitions that their algorithms give."""

from exact.analysis.assortativity import labels_of
from exact.conjectures.cases import Extent
from exact.conjectures.conjecture import CaseResult, Conjecture
from exact.conjectures.family import Family
from exact.model.problem import Problem
from exact.paper.checks import (
    is_input,
    run_of,
    seen_in_run,
    terms,
)
from exact.paper.statement import Statement


def step_counts(problem: Problem) -> CaseResult:
    if not is_input(problem):
        return "vacuous"
    n, (theta, _) = len(problem.agents), terms(problem)
    *formed, last = run_of(problem).partition
    steps = n // theta if n % theta else (n - theta) // theta
    if [len(members) for members in formed] == [theta] * steps and len(last) <= theta:
        return "holds"
    return seen_in_run(problem, f"the run does not form {steps} coalitions of θ and a last one")


def assortative(problem: Problem) -> CaseResult:
    if not is_input(problem):
        return "vacuous"
    run, n = run_of(problem), len(problem.agents)
    cases = {test.case for tests in run.tests for test in tests}
    if run.algorithm == "theta-cel":
        as_stated = set(labels_of(problem.claims, run.partition)) <= {"positive", "single"}
    elif run.algorithm != "cea" or len(cases) == 2:
        return "vacuous"
    elif cases == {"i"}:
        as_stated = run.partition == [[*range(max(0, k - 2), k)] for k in range(n, 0, -2)]
    else:
        as_stated = run.partition == [sorted({k, n - 1 - k}) for k in range((n + 1) // 2)]
    return "holds" if as_stated else seen_in_run(problem, "the partition is not assortative")


_BOTH, _FIVE_AGENTS = Family(("cea", "cel")), Extent(5, 3, 100)

STATEMENTS = (
    Statement(
        "step-counts",
        "The CEA, θ-CEA and θ-CEL algorithms take the stated number of steps",
        Conjecture(step_counts, _BOTH, _FIVE_AGENTS),
    ),
    Statement(
        "assortativity",
        "CEA pairs neighbours if case (i) always applies and opposites if case (ii) does; "
        "θ-CEL groups neighbours",
        Conjecture(assortative, _BOTH, _FIVE_AGENTS),
    ),
)
