"""What `preferences` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from exact.model.partitions import Coalition
from exact.model.problem import Problem
from exact.results.certificate import Certificate
from exact.results.result import Result


@dataclass(frozen=True)
class Preferences(Result):
    """Every coalition's payoffs and every agent's ranking: what `preferences` returns.

    A coalition is a tuple of names. The smallest come first, as in the paper's tables.

    Attributes
    ----------
    problem : Problem
        The problem that was asked about.
    endowments : dict of coalition to Fraction
        Empty if the problem has no claims.
    payoffs : dict of coalition to tuple of Fraction
        For each coalition, its members' payoffs in turn. Empty under rankings.
    rankings : dict of str to tuple
        For each agent her indifference classes, best first, each a tuple of coalitions.
    certificate : Certificate
        The proof of the payoffs and the rankings.
    coalitions : tuple of coalitions
        Those that are shown: all, or the single agents and the listed ones.

    Examples
    --------
    >>> from exact import Problem, preferences
    >>> preferences(Problem([2, 6, 22], "cea", theta=2, alpha="1/2")).rankings["3"][0]
    (('1', '3'),)
    """

    problem: Problem = field(repr=False)
    endowments: dict[Coalition, Fraction]
    payoffs: dict[Coalition, tuple[Fraction, ...]]
    rankings: dict[str, tuple[tuple[Coalition, ...], ...]]
    certificate: Certificate = field(repr=False)
    coalitions: tuple[Coalition, ...] = field(default=(), repr=False)

    @property
    def complete(self) -> bool:
        """Whether all coalitions are shown."""
        return len(self.coalitions) + 1 == 1 << len(self.problem.agents)
