"""Kind `stability`: this partition is stable, this coalition blocks it, or none is stable."""

from fractions import Fraction

from certificates.arithmetic import ZERO
from certificates.fields import Proved, Ratio, choice, items, record, require, same, tag
from certificates.problem import Problem, read_problem
from certificates.replay import check_comparisons
from certificates.search import check_tree
from certificates.structure import MAX_GRAPH_AGENTS, check_alignment_and_acyclicity
from certificates.table import MAX_AGENTS, Table
from certificates.thresholds import PLACE, check_thresholds
from certificates.words import coalition_text, partition_text, problem_text

METHODS = {
    "stable": ("thresholds", "exhaustive"),
    "blocked": ("blocking",),
    "none-exists": ("search",),
}


def check_stability(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    n = len(problem.agents)
    written, verdict = record(statement, "statement", "partition", "verdict")
    keys = ("levels", "comparisons", "coverage", "structure", "table")
    levels, comparisons, coverage, structure, tabled = record(evidence, "evidence", *keys)
    method = tag(coverage, PLACE, "method", METHODS[choice(verdict, "statement.verdict", METHODS)])

    exists = verdict != "none-exists"
    require(exists or written is None, "statement.partition", "must be null")
    partition = problem.partition(written, "statement.partition") if exists else []
    payoffs = [ZERO] * n
    for k, level in enumerate(items(levels, "evidence.levels", len(partition))):
        awards = problem.payoffs(partition[k], level, f"evidence.levels[{k}]")
        for agent, award in zip(partition[k], awards, strict=True):
            payoffs[agent] = award

    table = None
    if n <= MAX_GRAPH_AGENTS or method in ("exhaustive", "search"):
        table = Table(problem, tabled, MAX_AGENTS)
    else:
        require(tabled is None, "evidence.table", "must be null")

    claim = f"The partition {partition_text(problem, partition)} is stable."
    if method == "blocking":
        blockers = coalition_text(problem, _check_blocking(problem, payoffs, coverage))
        claim = f"The partition {partition_text(problem, partition)} is blocked by {blockers}."
        covered = "each member of the blocking coalition gains strictly"
    elif table and method == "search":
        _, tree = record(coverage, PLACE, "method", "tree")
        require(not check_tree(table, tree, f"{PLACE}.tree"), PLACE, "has a stable leaf")
        claim, covered = "No partition is stable.", "a search tree blocks every partition"
    elif table and method == "exhaustive":
        record(coverage, PLACE, "method")
        table.require_stable(partition, PLACE)
        covered = f"all {2**n - 1} coalitions, one by one"
    else:
        check_thresholds(problem, payoffs, coverage)
        covered = f"all 2^{n} - 1 coalitions, by threshold rows ({len(coverage['rows'])})"

    steps = check_comparisons(problem, partition, levels, comparisons, coverage, table)
    shape = check_alignment_and_acyclicity(problem, structure, table)
    parts = [f"comparisons: {steps}", f"coverage: {covered}", f"structure: {shape}"]
    return Proved(problem_text(problem), claim, parts)


def _check_blocking(problem: Problem, payoffs: list[Ratio], coverage: object) -> list[int]:
    _, names, level, gains = record(coverage, PLACE, "method", "coalition", "level", "gains")
    members = problem.coalition(names, f"{PLACE}.coalition")
    offers = problem.payoffs(members, level, f"{PLACE}.level")
    for k, gain in enumerate(items(gains, f"{PLACE}.gains", len(members))):
        place, now, then = f"{PLACE}.gains[{k}]", payoffs[members[k]], offers[k]
        require(problem.prefers(members[k], then, now), place, "the agent does not gain")
        amounts = {"now": str(Fraction(*now)), "then": str(Fraction(*then))}
        same(gain, {"agent": names[k], **amounts}, place)
    return members
