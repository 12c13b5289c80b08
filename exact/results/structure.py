"""What `structure` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from exact.model.partitions import Coalition
from exact.model.problem import Problem
from exact.results.certificate import Certificate
from exact.results.result import Result


@dataclass(frozen=True)
class Structure(Result):
    """Three properties of the agents' preferences: what `structure` returns.

    Each property that fails has its witness, which is None otherwise.

    Attributes
    ----------
    problem : Problem
        The problem that was asked about.
    weakly_pairwise_aligned : bool
        Whether no two agents strictly disagree about two coalitions that hold both.
    acyclic : bool
        Whether the preferences have no cycle.
    top_coalition_property : bool
        Whether every set of agents has a top coalition.
    misaligned_coalitions : pair of coalitions, or None
        Two coalitions on which two agents disagree.
    misaligned_agents : pair of str, or None
        Those agents. The first prefers the first coalition, and the second the second.
    cycle : tuple of coalitions, or None
        Each coalition is preferred to the one before it, and the first to the last.
    without_top_coalition : tuple of str, or None
        A set of agents that has no top coalition.
    certificate : Certificate
        The proof of all three answers.
    argument : {"coalitions", "rule"}
        "coalitions" if all of them were compared. "rule" if each award rises with one common
        level, which gives all three properties for any number of agents.

    Examples
    --------
    >>> from exact import Problem, structure
    >>> game = Problem.from_rankings({"A": ["B", "C"], "B": ["C", "A"], "C": ["A", "B"]})
    >>> found = structure(game)
    >>> found.acyclic, sorted(found.cycle)
    (False, [('A', 'B'), ('A', 'C'), ('B', 'C')])
    """

    problem: Problem = field(repr=False)
    weakly_pairwise_aligned: bool
    acyclic: bool
    top_coalition_property: bool
    misaligned_coalitions: tuple[Coalition, Coalition] | None
    misaligned_agents: tuple[str, str] | None
    cycle: tuple[Coalition, ...] | None
    without_top_coalition: Coalition | None
    certificate: Certificate = field(repr=False)
    argument: Literal["coalitions", "rule"] = "coalitions"
