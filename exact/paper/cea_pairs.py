"""Section 4.1 and Appendix C: pairs under CEA, and who wants whom as a partner."""

from collections.abc import Callable
from dataclasses import replace
from itertools import permutations

from exact.algorithms.cea import cea_algorithm
from exact.algorithms.run import PairTest
from exact.algorithms.theta_cea import theta_cea_algorithm
from exact.conjectures.conjecture import CaseResult, Conjecture, seen_in_payoffs
from exact.conjectures.family import Family
from exact.evidence.certificate import certify
from exact.model.partitions import mask_of
from exact.model.problem import Problem
from exact.model.table import Table
from exact.paper.checks import (
    MEDIUM,
    WIDE,
    published_is_stable,
    terms,
    weakly_prefer,
)
from exact.paper.examples import Worked, by_comparison
from exact.paper.statement import Statement, by_search
from exact.paper.theta_cea import ONLY_WEAKLY, strict_in_case_ii
from exact.results.certificate import Certificate
from exact.results.decoded.other_kinds import SymbolicCertificate
from exact.results.finding import Finding


def _first_step(problem: Problem) -> PairTest[int] | None:
    order = range(len(problem.agents))
    steps = cea_algorithm(problem.claims, order, terms(problem)[1]).tests
    return next((test for step in steps for test in step if isinstance(test, PairTest)), None)


def _best_partners_of_n(problem: Problem, partners: list[int]) -> CaseResult:
    if not partners:
        return "vacuous"
    n = len(problem.agents) - 1
    pairs = ((mask_of([n, best]), mask_of([n, other])) for best in partners for other in range(n))
    return weakly_prefer(Table(problem), pairs)


def lemma_4(problem: Problem) -> CaseResult:
    n = len(problem.agents) - 1
    pairs = ((mask_of([i, n]), mask_of([i, j])) for i, j in permutations(range(n), 2))
    return weakly_prefer(Table(problem), pairs)


def lemma_5(problem: Problem) -> CaseResult:
    step, (_, alpha) = _first_step(problem), terms(problem)
    return _best_partners_of_n(problem, [step.second] if step and alpha <= step.beta else [])


def lemma_6(problem: Problem) -> CaseResult:
    step, (_, alpha) = _first_step(problem), terms(problem)
    return _best_partners_of_n(problem, [step.lowest] if step and alpha >= step.gamma else [])


def lemma_7(problem: Problem) -> CaseResult:
    step, (_, alpha) = _first_step(problem), terms(problem)
    if not step or not step.beta <= alpha <= step.gamma:
        return "vacuous"
    options = (step.second, alpha <= step.delta), (step.lowest, alpha >= step.delta)
    return _best_partners_of_n(problem, [partner for partner, applies in options if applies])


def thresholds_in_order(problem: Problem) -> CaseResult:
    if not (step := _first_step(problem)):
        return "vacuous"
    if step.beta <= step.delta <= step.gamma:
        return "holds"
    return seen_in_payoffs(problem, f"β, δ and γ are {step.beta}, {step.delta} and {step.gamma}")


def two_forms_agree(problem: Problem) -> CaseResult:
    if not (step := _first_step(problem)):
        return "vacuous"
    run = theta_cea_algorithm(problem.claims, range(len(problem.agents)), *terms(problem))
    if run.tests[0][0].case == step.case:
        return "holds"
    return seen_in_payoffs(problem, f"only the form with δ gives case ({step.case})")


def _by_proof(statement: Statement) -> Finding:
    """A statement whose proof is not found is searched instead."""
    if (certificate := _symbolic(statement.id)) is None:
        return by_search(statement)
    cases = len(SymbolicCertificate(certificate).cases)
    detail = f"For all claims, n and α: a polynomial identity settles each of {cases} cases."
    return replace(statement.finding("proved", detail), certificates=(certificate,))


def _symbolic(name: str) -> Certificate | None:
    from exact.paper.cea_pairs_symbolic import prove  # SymPy is slow to load

    if evidence := prove(name):
        return certify("symbolic", {"rule": "cea", "theta": 2}, {"name": name}, evidence)
    return None


def _derived_thresholds(statement: Statement) -> Finding:
    from exact.paper.cea_pairs_symbolic import thresholds

    derived = {symbol: str(formula) for symbol, formula in thresholds().items()}
    finding = by_comparison(statement, lambda: Worked(derived))
    if finding.misprints or not (certificate := _symbolic(statement.id)):
        return finding
    detail = (
        "SymPy derives the printed formulas. For all claims, they are the values of α at which an "
        "equal split ends (β, γ) and agent n changes partner (δ)."
    )
    return replace(finding, status="proved", detail=detail, certificates=(certificate,))


_PAIRS = Family(("cea",), theta=2)


def _proved(
    name: str, title: str, check: Callable[[Problem], CaseResult], coq_theorem: str | None = None
) -> Statement:
    return Statement(name, title, Conjecture(check, _PAIRS, MEDIUM), coq_theorem, examine=_by_proof)


STATEMENTS = (
    Statement(
        "theorem-3",
        "The CEA algorithm gives a stable partition",
        Conjecture(published_is_stable, _PAIRS, WIDE),
        "theorem_3",
    ),
    _proved("lemma-4", "Agent n is a best partner for everyone else", lemma_4, "lemma_4"),
    _proved("lemma-5", "If α ≤ β, n − 1 is a best partner for n", lemma_5, "lemma_5"),
    _proved("lemma-6", "If α ≥ γ, 1 is a best partner for n", lemma_6, "lemma_6"),
    _proved("lemma-7", "Between β and γ, δ decides n's best partner", lemma_7, "lemma_7"),
    Statement(
        "thresholds", "β, δ and γ follow from the definition of CEA", examine=_derived_thresholds
    ),
    _proved("beta-delta-gamma", "β ≤ δ ≤ γ", thresholds_in_order),
    _proved(
        "footnote-cea-step",
        "The test with δ and the test with λ choose the same pair",
        two_forms_agree,
    ),
    Statement(
        "cea-case-ii",
        "In case (ii) of the CEA algorithm, agent n strictly prefers agent 1 to agent n − 1",
        Conjecture(strict_in_case_ii, _PAIRS, MEDIUM),
        repair=ONLY_WEAKLY,
    ),
)
