"""What `enumerate_stable` returns."""

from dataclasses import dataclass, field
from fractions import Fraction

from exact.analysis.deviations import Stability
from exact.model.partitions import Partition
from exact.model.problem import Problem
from exact.results.certificate import Certificate
from exact.results.result import Result


@dataclass(frozen=True)
class StableOutcome:
    """One stable partition. Under rankings `payoffs` is empty and `paid` is None."""

    partition: Partition
    payoffs: dict[str, Fraction]
    paid: Fraction | None
    #: Whether no partition at all is Pareto-better, or None if the list cannot tell.
    efficient: bool | None


@dataclass(frozen=True)
class Enumeration(Result):
    """`complete` is False if a limit cut the list short: then more stable partitions exist."""

    problem: Problem = field(repr=False)
    stable_partitions: tuple[Partition, ...]
    complete: bool
    certificate: Certificate = field(repr=False)
    stability: Stability = "core"
    #: In the order of `stable_partitions`. They follow from the certificate, and are not in it.
    outcomes: tuple[StableOutcome, ...] = field(default=(), repr=False)
    #: The index of the partition that `solve` finds, if it is in the list.
    picked: int | None = None

    @property
    def budget(self) -> Fraction | None:
        """The endowment of all agents together, if the problem has claims."""
        return self.problem.budget
