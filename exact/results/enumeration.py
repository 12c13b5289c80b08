"""What `enumerate_stable` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from exact.analysis.deviations import Stability
from exact.model.partitions import Partition
from exact.model.problem import Problem
from exact.results.certificate import Certificate
from exact.results.result import Result


@dataclass(frozen=True)
class StableOutcome:
    """One stable partition of an `Enumeration`.

    Attributes
    ----------
    partition : tuple of tuples of str
        The coalitions.
    payoffs : dict of str to Fraction
        What each agent gets. Empty under rankings.
    paid : Fraction or None
        The sum of the payoffs. None under rankings.
    efficient : bool or None
        Whether no partition at all is Pareto-better. None if the list cannot tell.
    """

    partition: Partition
    payoffs: dict[str, Fraction]
    paid: Fraction | None
    efficient: bool | None


@dataclass(frozen=True)
class Enumeration(Result):
    """The stable partitions of a problem: what `enumerate_stable` returns.

    Attributes
    ----------
    problem : Problem
        The problem that was asked about.
    stable_partitions : tuple of partitions
        Each is a tuple of coalitions, and each coalition a tuple of names.
    complete : bool
        False if a limit cut the list short. Then more stable partitions exist, unless
        `out_of_work` is set.
    certificate : Certificate
        The proof that each is stable and, if the list is complete, that no other is.
    stability : str
        The kind of stability, as in `verify`.
    outcomes : tuple of StableOutcome
        For each partition its `partition`, `payoffs`, `paid` and `efficient`. They follow from
        the certificate, and are not in it.
    picked : int or None
        The index of the partition that `solve` finds, if that is in the list.
    out_of_work : bool
        Whether one of our own limits cut the list, and not `limit`. There may be more or not.

    Examples
    --------
    >>> from exact import Problem, enumerate_stable
    >>> found = enumerate_stable(Problem([2, 6, 22], "cel", theta=2, alpha="1/2"))
    >>> sorted(int(outcome.paid) for outcome in found.outcomes)
    [0, 4, 12, 14, 15]
    """

    problem: Problem = field(repr=False)
    stable_partitions: tuple[Partition, ...]
    complete: bool
    certificate: Certificate = field(repr=False)
    stability: Stability = "core"
    outcomes: tuple[StableOutcome, ...] = field(default=(), repr=False)
    picked: int | None = None
    out_of_work: bool = False

    @property
    def budget(self) -> Fraction | None:
        """The endowment of all agents together, if the problem has claims."""
        return self.problem.budget
