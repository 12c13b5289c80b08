"""`structure`: weak pairwise alignment, acyclicity and the top-coalition property."""

from __future__ import annotations

from exact.analysis.structure import is_ordered_by_levels
from exact.evidence.certificate import certify
from exact.evidence.problems import problem_document
from exact.evidence.structure import graph_evidence
from exact.model.partitions import named
from exact.model.problem import Problem, require_problem
from exact.model.table import MAX_STRUCTURE_AGENTS, Need, table_for
from exact.progress import track
from exact.results.structure import Structure

_TASK = "the answer does not follow from the rule here, so structure compares all coalitions, which"


def structure(problem: Problem) -> Structure:
    """Decide weak pairwise alignment, acyclicity and the top-coalition property, each by itself.

    Parameters
    ----------
    problem : Problem
        Of at most 12 agents, unless the three properties follow from its rule.

    Returns
    -------
    Structure
        The three answers, with a witness for each property that fails.

    Examples
    --------
    >>> from exact import Problem, structure
    >>> structure(Problem([2, 6, 22], "cel", theta=2, alpha="1/2")).acyclic
    True
    """
    require_problem(problem)
    if len(problem.agents) > MAX_STRUCTURE_AGENTS and is_ordered_by_levels(problem):
        return _by_the_rule(problem)
    table = table_for(problem, Need(_TASK, MAX_STRUCTURE_AGENTS))
    graph = graph_evidence(table)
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
    stated = problem_document(problem, table.payments)
    return Structure(
        problem,
        weakly_pairwise_aligned=not misaligned,
        acyclic=not cycle,
        top_coalition_property=not without,
        misaligned_coalitions=misaligned and misaligned["coalitions"],
        misaligned_agents=misaligned and misaligned["agents"],
        cycle=cycle,
        without_top_coalition=without,
        certificate=certify("structure", stated, statement, evidence),
    )


def _by_the_rule(problem: Problem) -> Structure:
    """Certify all three properties from the order of the levels, with which everyone agrees."""
    statement = dict.fromkeys(
        ("weakly_pairwise_aligned", "acyclic", "top_coalition_property"), True
    )
    certificate = certify("structure", problem_document(problem), statement, {"method": "path"})
    return Structure(problem, True, True, True, None, None, None, None, certificate, "rule")
