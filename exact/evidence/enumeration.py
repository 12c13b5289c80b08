"""`enumerate_stable`: all stable partitions."""

from dataclasses import dataclass, field

from exact.analysis.enumeration import search
from exact.errors import InputError
from exact.evidence.certificate import Certificate, certify
from exact.evidence.problems import problem_document
from exact.evidence.result import Result
from exact.memory import collector_paused
from exact.model.partitions import Partition, named
from exact.model.problem import Problem
from exact.model.table import MAX_STRUCTURE_AGENTS, Table


@dataclass(frozen=True)
class Enumeration(Result):
    """`complete` is False if a limit cut the list short: then more stable partitions exist."""

    problem: Problem = field(repr=False)
    stable_partitions: tuple[Partition, ...]
    complete: bool
    certificate: Certificate = field(repr=False)


@collector_paused()
def enumerate_stable(problem: Problem, limit: int | None = None) -> Enumeration:
    """List the stable partitions, or the first `limit` of them.

    >>> len(enumerate_stable(Problem([2, 6, 22], "cel", theta=2, alpha="1/2")).stable_partitions)
    5
    """
    if limit is not None and (type(limit) is not int or limit < 1):
        raise InputError(f"the limit must be a whole number of at least 1, not {limit!r}")
    table = Table(problem, MAX_STRUCTURE_AGENTS, "enumerate")
    found = search(table, stop_at=limit and limit + 1)
    coalitions = [named(problem.agents, members) for members in table.members]
    partitions = tuple(
        tuple(coalitions[mask] for mask in sorted(masks, key=table.members.__getitem__))
        for masks in found.partitions[:limit]
    )
    complete = found.tree is not None
    statement = {"stable_partitions": partitions, "complete": complete}
    evidence = {"table": table.levels[1:], "tree": found.tree}
    certificate = certify("enumeration", problem_document(problem), statement, evidence)
    return Enumeration(problem, partitions, complete, certificate)
