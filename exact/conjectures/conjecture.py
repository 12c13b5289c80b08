"""A statement about all problems of a family, as a check that runs on one problem."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from exact.conjectures.cases import Extent
from exact.conjectures.family import Family
from exact.conjectures.notation import braces, coalition_text
from exact.model.partitions import named
from exact.model.problem import Problem
from exact.model.table import Table
from exact.questions.preferences import preferences
from exact.questions.verify import verify
from exact.results.certificate import Certificate
from exact.results.outcome import Outcome


class Failure(NamedTuple):
    """What goes wrong. Certificates cost more than the search, so they are built on request."""

    words: str
    certify: Callable[[], list[Certificate]]


#: `vacuous` is for a problem that does not meet the hypothesis.
CaseResult: TypeAlias = Failure | Literal["holds", "vacuous"]


@dataclass(frozen=True)
class Conjecture:
    check: Callable[[Problem], CaseResult]
    family: Family
    extent: Extent = field(default_factory=Extent)


def seen_in_payoffs(problem: Problem, words: str) -> Failure:
    """A failure that can be read off the certified payoffs and rankings."""
    return Failure(words, lambda: [preferences(problem).certificate])


def is_stable(
    table: Table, partition: list[list[int]], certify: Callable[[], Outcome] | None = None
) -> CaseResult:
    """Go through every coalition. `certify` may add the algorithm's steps to the certificate."""
    blocking, problem = table.blocking_coalition(partition), table.problem
    if blocking is None:
        return "holds"
    names = [named(problem.agents, members) for members in partition]
    words = f"{coalition_text(table, blocking)} blocks {braces(map(braces, names))}"
    return Failure(words, lambda: [(certify() if certify else verify(problem, names)).certificate])
