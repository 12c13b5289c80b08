"""What `falsify` returns."""

from __future__ import annotations

from dataclasses import dataclass, field

from exact.model.problem import Problem
from exact.results.certificate import Certificate
from exact.results.result import Result


@dataclass(frozen=True)
class Falsification(Result):
    """The end of a search for a counterexample: what `falsify` returns.

    Attributes
    ----------
    statement : str
        The id, or the function's name.
    counterexample : Problem or None
        None if the search found none, which proves nothing beyond its range.
    certificate : Certificate or None
        The certificate about the counterexample.
    cases : int
        How many problems met the hypothesis, up to the first counterexample.
    detail : str
        The counterexample in words, or the range that was searched.

    Examples
    --------
    >>> from exact import falsify, solve
    >>> problem = falsify("theorem-4").counterexample
    >>> solve(problem, algorithm="published").verdict
    'blocked'
    """

    statement: str
    counterexample: Problem | None
    certificate: Certificate | None = field(repr=False)
    cases: int
    detail: str
