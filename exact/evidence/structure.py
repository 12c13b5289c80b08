"""`structure`: weak pairwise alignment, acyclicity and the top-coalition property."""

from dataclasses import dataclass, field
from typing import Any

from exact.analysis.structure import analyse_graph
from exact.evidence.certificate import Certificate, certify
from exact.evidence.problems import problem_document
from exact.evidence.result import Result
from exact.model.partitions import Coalition, named
from exact.model.problem import Problem, has_surplus
from exact.model.table import MAX_STRUCTURE_AGENTS, Table
from exact.progress import track
from exact.rules.catalogue import is_path

MAX_GRAPH_AGENTS = 10


@dataclass(frozen=True)
class Structure(Result):
    """Each property that fails comes with its witness."""

    problem: Problem = field(repr=False)
    weakly_pairwise_aligned: bool
    acyclic: bool
    top_coalition_property: bool
    #: Two coalitions, and two agents in both: the first prefers the first, the second the second.
    misaligned_coalitions: tuple[Coalition, Coalition] | None
    misaligned_agents: tuple[str, str] | None
    #: Each coalition is preferred to the one before it, and the first to the last.
    cycle: tuple[Coalition, ...] | None
    without_top_coalition: Coalition | None
    certificate: Certificate = field(repr=False)


def structure(problem: Problem) -> Structure:
    """Decide the three properties of the induced preferences, each by itself.

    >>> structure(Problem([2, 6, 22], "cel", theta=2, alpha="1/2")).acyclic
    True
    """
    table = Table(problem, MAX_STRUCTURE_AGENTS, "structure")
    graph = _graph_evidence(table)
    sets = track(range(1, table.everyone + 1), "Finding top coalitions", table.everyone)
    tops = [next(iter(table.top_coalitions(among)), None) for among in sets]
    lacking = (among for among, top in enumerate(tops, start=1) if top is None)
    smallest = min(lacking, key=int.bit_count, default=None)
    without = named(problem.agents, table.members[smallest]) if smallest else None
    misaligned, cycle = graph["misaligned"], graph["cycle"]
    statement = {
        "weakly_pairwise_aligned": not misaligned,
        "acyclic": not cycle,
        "top_coalition_property": not without,
    }
    evidence = {
        "table": table.levels[1:],
        **graph,
        "top_coalitions": None if without else tops,
        "without_top_coalition": without,
    }
    return Structure(
        problem,
        **statement,
        misaligned_coalitions=misaligned and misaligned["coalitions"],
        misaligned_agents=misaligned and misaligned["agents"],
        cycle=cycle,
        without_top_coalition=without,
        certificate=certify("structure", problem_document(problem), statement, evidence),
    )


def structure_part(problem: Problem, table: Table | None) -> dict[str, Any]:
    """The structure evidence of a stability certificate: the graph if there is a table."""
    if table:
        return {"method": "graph", **_graph_evidence(table)}
    monotonic = problem.preferences == "monotonic" or not has_surplus(problem)
    return {"method": "path" if is_path(problem.rule) and monotonic else "none"}


def _graph_evidence(table: Table) -> dict[str, Any]:
    agents, graph = table.problem.agents, analyse_graph(table)

    def coalitions(masks: list[int] | tuple[int, ...]) -> tuple[Coalition, ...]:
        return tuple(named(agents, table.members[mask]) for mask in masks)

    misaligned = graph.misaligned and {
        "coalitions": coalitions(graph.misaligned.coalitions),
        "agents": named(agents, graph.misaligned.agents),
    }
    cycle = graph.cycle and coalitions(graph.cycle)
    return {"misaligned": misaligned, "cycle": cycle, "order": graph.order}
