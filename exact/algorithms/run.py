"""What an algorithm returns: a partition in order of formation, and the trace of its steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, Literal, NamedTuple, TypeAlias, TypeVar

from exact.rules.paths import Quotient

AgentKey = TypeVar("AgentKey")
PrintedCase: TypeAlias = Literal["i", "ii"]


@dataclass(frozen=True)
class PairTest(Generic[AgentKey]):
    """A step of the CEA algorithm: α against δ. The payoffs are the highest agent's."""

    lowest: AgentKey
    second: AgentKey
    highest: AgentKey
    beta: Fraction
    delta: Fraction
    gamma: Fraction
    with_second: Fraction
    with_lowest: Fraction
    case: PrintedCase
    tie: bool


@dataclass(frozen=True)
class SetTest(Generic[AgentKey]):
    """A step of the θ-CEA set algorithm: λ with the highest agent added, against the bound."""

    lowest: AgentKey
    highest: AgentKey
    lambda_: Fraction
    rival_lambda: Fraction
    bound: Fraction
    case: PrintedCase
    tie: bool


class Offer(NamedTuple):
    """A step of the willing-runs algorithm: what the agent who decides it would get in the run."""

    level: Quotient
    payoff: Quotient
    formed: bool
    tie: bool


@dataclass(frozen=True)
class Run:
    """Each algorithm fills in the parts of the trace that it has, one entry for each step."""

    algorithm: str
    partition: list[list[int]]
    tests: Sequence[Sequence[PairTest[int] | SetTest[int]]] = ()
    offers: Sequence[Offer] = ()
    #: The level of every coalition, where the algorithm has computed them anyway.
    levels: Sequence[Quotient | None] = ()
    cutoffs: Sequence[Quotient] = ()
