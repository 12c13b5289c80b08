"""The evidence of `solve --best`: a stable partition, and a bound on what any other pays."""

from dataclasses import replace
from fractions import Fraction

from exact.algorithms.run import Run
from exact.analysis.efficiency import highest_payoffs
from exact.analysis.paying_most import best_in_table, best_on_path
from exact.analysis.work import Work
from exact.errors import LimitError
from exact.evidence.demands import demands_document
from exact.evidence.stability import Bound, Evidence, by_table, by_thresholds
from exact.evidence.table import table_document
from exact.evidence.trees import tree_document
from exact.model.problem import Problem
from exact.model.scaled_problem import ScaledProblem
from exact.model.table import MAX_STRUCTURE_AGENTS, Need, table_for

#: Splitting an unlisted coalition then keeps a partition stable, and pays no less.
_NEED = Need(
    "finding the best partition of this kind of problem",
    MAX_STRUCTURE_AGENTS,
    lambda table: max(table.unlisted_over_alone()) <= 0,
    "an agent would rather get 0 in an unlisted coalition than be alone, so finding the best",
)
_BY_BUDGET: dict[str, object] = {"method": "budget"}


def paying_most(first: Evidence, work: Work) -> Evidence:
    """Improve on a stable partition. At the limit on work, return the best found."""
    problem = first.problem
    if problem.theta and _paid(first) == _budget(problem):
        return replace(first, bound=Bound(_paid(first), _BY_BUDGET))
    scaled = ScaledProblem.of(problem)
    if scaled and not scaled.past_peaks:
        return _on_path(first, scaled, work)
    return _in_table(first, work)


def _on_path(first: Evidence, scaled: ScaledProblem, work: Work) -> Evidence:
    problem = first.problem
    to_beat = [list(problem.form.members(part)) for part in first.partition or ()]
    better, search = best_on_path(scaled, to_beat, work)
    best = by_thresholds(problem, scaled, Run("given", better)) if better else first
    if search is None:
        return replace(best, bound=Bound(_budget(problem), _BY_BUDGET))
    tree = demands_document(search, problem.agents)
    return replace(best, bound=Bound(_paid(best), {"method": "demands", "tree": tree}))


def _in_table(first: Evidence, work: Work) -> Evidence:
    problem = first.problem
    table = table_for(problem, _NEED, at_hand=first.table)
    levels = table_document(table)
    if problem.theta:
        ceiling = Bound(_budget(problem), _BY_BUDGET)
    else:
        ceiling = Bound(highest_payoffs(table), {"method": "payoffs", "table": levels})
    better, tree = best_in_table(table, _paid(first), ceiling.amount, work)
    best = by_table(first.table or table, better) if better else first
    if tree is None:
        return replace(best, bound=ceiling)
    written = {"method": "search", "table": levels, "tree": tree_document(table, tree)}
    return replace(best, bound=Bound(_paid(best), written))


def _paid(found: Evidence) -> Fraction:
    payoffs = dict(zip(found.problem.agents, found.payoffs, strict=True))
    return _writable(found.problem.form.paid(found.partition or (), payoffs))


def _budget(problem: Problem) -> Fraction:
    return _writable(problem.budget)


def _writable(amount: Fraction | None) -> Fraction:
    if amount is None:
        raise LimitError(
            "the amounts have so many denominators that their sum is too long to write, "
            "so no total can be certified; round them, or leave out --best"
        )
    return amount
