"""`solve` and `verify`: a partition, its verdict, and the certificate of both."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import Literal, TypeAlias

from exact.algorithms.choice import NOT_PUBLISHED, require_known, run_algorithm
from exact.algorithms.run import Run
from exact.errors import InputError
from exact.evidence.certificate import Certificate, accepted, serialize
from exact.evidence.findings import Findings, by_table, by_thresholds, solve_by_table
from exact.evidence.problems import problem_document
from exact.evidence.result import Result
from exact.evidence.steps import Step, read_steps
from exact.evidence.structure import MAX_GRAPH_AGENTS, structure_part
from exact.memory import collector_paused
from exact.model.claimants import Name
from exact.model.market import Market
from exact.model.partitions import Coalition, Partition, read_partition
from exact.model.problem import Problem, positions
from exact.model.table import Table

Verdict: TypeAlias = Literal["stable", "blocked", "none-exists"]


@dataclass(frozen=True)
class Outcome(Result):
    """A partition and whether it is stable. `partition` is None if no stable one exists."""

    problem: Problem = field(repr=False)
    algorithm: str
    verdict: Verdict
    partition: Partition | None
    payoffs: dict[str, Fraction]
    blocking_coalition: Coalition | None
    #: What each member of the blocking coalition would get in it.
    blocking_payoffs: dict[str, Fraction]
    certificate: Certificate = field(repr=False)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The algorithm's trace, as the checker replayed it."""
        written = self.certificate.document["evidence"]["comparisons"]["steps"]
        return read_steps(self.problem, written)

    @cached_property
    def cycle(self) -> tuple[Coalition, ...] | None:
        """A cycle in the preferences, if the certificate shows one."""
        if len(self.problem.agents) > MAX_GRAPH_AGENTS:
            return None
        cycle = self.certificate.document["evidence"]["structure"]["cycle"]
        return tuple(map(tuple, cycle)) if cycle else None


@collector_paused()
def solve(problem: Problem, algorithm: str = "auto") -> Outcome:
    """Find a partition. Only `algorithm="published"` can return one that is blocked.

    >>> problem = Problem([2, 3, 3, 8], rule="cea", theta=3, alpha="1/2")
    >>> solve(problem).partition
    (('2', '3', '4'), ('1',))
    >>> solve(problem, algorithm="published").blocking_coalition
    ('2', '3', '4')
    """
    require_known(algorithm)
    data, outcome_with = _solved(problem, algorithm)
    return outcome_with(accepted(data))


@collector_paused()
def verify(problem: Problem, partition: Iterable[Iterable[Name]]) -> Outcome:
    """Decide whether this partition is stable.

    >>> verify(Problem([2, 6, 22], "cea", theta=2, alpha="1/2"), [[1, 3], [2]]).verdict
    'stable'
    """
    data, outcome_with = _verified(problem, read_partition(partition, positions(problem)))
    return outcome_with(accepted(data))


#: A certificate's bytes, and an outcome that lacks only the checker's word. All else that the
#: solver built is freed before the checker needs the memory.
_Draft: TypeAlias = tuple[bytes, Callable[[Certificate], Outcome]]


def _solved(problem: Problem, algorithm: str) -> _Draft:
    if market := Market.of(problem):
        return _draft(problem, by_thresholds(problem, market, run_algorithm(market, algorithm)))
    if algorithm == "published":
        raise InputError(NOT_PUBLISHED)
    table = Table(problem)
    return _draft(problem, solve_by_table(table), table)


def _verified(problem: Problem, partition: list[list[int]]) -> _Draft:
    if market := Market.of(problem):
        return _draft(problem, by_thresholds(problem, market, Run("given", partition)))
    table = Table(problem)
    return _draft(problem, by_table(table, partition, "given"), table)


def _draft(problem: Problem, found: Findings, table: Table | None = None) -> _Draft:
    partition, gains = found.partition, found.gains
    verdict: Verdict = "none-exists" if partition is None else "blocked" if gains else "stable"
    payoffs = dict(zip(problem.agents, found.payoffs, strict=False))
    offers = {name: then for name, (_, then) in gains.items()}
    fields = problem, found.algorithm, verdict, partition, payoffs, tuple(gains) or None, offers
    return _serialize(problem, found, verdict, table), partial(Outcome, *fields)


def _serialize(problem: Problem, found: Findings, verdict: Verdict, table: Table | None) -> bytes:
    small = len(problem.agents) <= MAX_GRAPH_AGENTS
    if small and table is None:
        table = Table(problem)
    tabled = small or found.coverage["method"] in ("exhaustive", "search")
    evidence = {
        "levels": found.levels,
        "comparisons": {"algorithm": found.algorithm, "steps": found.steps},
        "coverage": found.coverage,
        "structure": structure_part(problem, table if small else None),
        "table": table.levels[1:] if table and tabled else None,
    }
    statement = {"partition": found.partition, "verdict": verdict}
    return serialize("stability", problem_document(problem), statement, evidence)
