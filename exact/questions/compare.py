"""`compare`: rules, θ and α side by side."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from exact.analysis.amounts import gini
from exact.arguments import Name
from exact.errors import InputError, LimitError
from exact.model.claimants import Claims, read_claimants
from exact.model.problem import Endowments, Problem, Weights, require_claims
from exact.progress import showing_progress, track
from exact.questions.solve import solve
from exact.rationals import Number
from exact.results.comparison import Comparison, ComparisonRow
from exact.rules.catalogue import RuleLike


def compare(
    claims: Claims,
    rule: RuleLike | Iterable[RuleLike],
    theta: int | Iterable[int] | None = None,
    alpha: Number | Iterable[Number] | None = None,
    *,
    endowment: Number | Iterable[Number] | None = None,
    endowments: Endowments | None = None,
    agents: Iterable[Name] | None = None,
    preferences: str = "monotonic",
    overshoot_weight: Weights | None = None,
    algorithm: str = "auto",
) -> Comparison:
    """Solve for every combination. `rule`, `theta` and the budget are each one value or a list.

    >>> rows = compare([2, 6, 22, 30, 34], ["cea", "cel"], theta=[2, 3], alpha="1/2").rows
    >>> [(row.rule, row.theta, int(row.paid)) for row in rows]
    [('cea', 2, 44), ('cea', 3, 33), ('cel', 2, 30), ('cel', 3, 15)]
    """
    if isinstance(claims, Problem):
        raise InputError("compare takes the claims, like problem.claims, and lists of what varies")
    names, amounts = read_claimants(claims, agents, allow_zero=preferences == "single-peaked")
    common: dict[str, Any] = {"agents": names, "endowments": endowments}
    common.update(preferences=preferences, overshoot_weight=overshoot_weight)
    choices = {"rule": rule, "theta": theta, "alpha": alpha, "endowment": endowment}
    # All are validated before the first is solved.
    problems = [
        Problem(amounts, **dict(zip(choices, chosen, strict=True)), **common)
        for chosen in product(*(_each(value, what) for what, value in choices.items()))
    ]
    rows = [_row(problem, algorithm) for problem in track(problems, "Comparing", len(problems))]
    return Comparison(dict(zip(names, amounts, strict=True)), tuple(rows))


def _each(value: object, what: str) -> list[Any]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [value]
    if not (values := list(value)):
        raise InputError(f"the list for {what} is empty")
    return values


def _row(problem: Problem, algorithm: str) -> ComparisonRow:
    try:
        with showing_progress(False):
            outcome = solve(problem, algorithm)
    except LimitError as error:
        raise LimitError(
            f"the rule {problem.rule} is past a limit: {error}; "
            "leave it out of --rule, or compare on a smaller problem"
        ) from None
    return ComparisonRow(
        require_claims(problem, "compare"),
        problem.theta,
        problem.alpha,
        outcome.verdict,
        outcome.partition,
        outcome.payoffs,
        outcome.paid,
        outcome.unfunded,
        gini(outcome.payoffs.values()),
        outcome.budget,
        outcome.certificate,
    )
