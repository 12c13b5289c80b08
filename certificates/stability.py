"""Kind `stability`: the verdict, and with it the algorithm's steps and the structure."""

from certificates.fields import Proved, record, require, same, tag
from certificates.problem import read_problem
from certificates.replay import check_comparisons
from certificates.search import check_tree
from certificates.structure import MAX_GRAPH_AGENTS, check_alignment_and_acyclicity
from certificates.table import MAX_AGENTS, Table
from certificates.thresholds import PLACE
from certificates.verdict import EVIDENCE, check_verdict, payoffs_in
from certificates.words import coalition_text, partition_text, problem_text


def check_stability(stated: object, statement: object, evidence: object) -> Proved:
    levels, comparisons, coverage, structure, tabled = record(evidence, "evidence", *EVIDENCE)
    method = tag(coverage, PLACE, "method", ("thresholds", "blocking", "exhaustive", "search"))
    table = None
    if method in ("thresholds", "blocking"):
        problem, partition, payoffs = check_verdict(stated, statement, evidence)
        if len(problem.agents) <= MAX_GRAPH_AGENTS:
            table = Table(problem, tabled, MAX_AGENTS)
        else:
            require(tabled is None, "evidence.table", "must be null")
    else:
        problem = read_problem(stated)
        table = Table(problem, tabled, MAX_AGENTS)
        check_by_table = _check_exhaustive if method == "exhaustive" else _check_search
        partition = check_by_table(table, statement, coverage)
        payoffs = payoffs_in(problem, partition, levels)

    n, claim = len(problem.agents), f"The partition {partition_text(problem, partition)} is stable."
    if method == "blocking":
        blockers = coalition_text(problem, problem.coalition(coverage["coalition"], PLACE))
        claim = f"The partition {partition_text(problem, partition)} is blocked by {blockers}."
        covered = "each member of the blocking coalition gains strictly"
    elif method == "search":
        claim, covered = "No partition is stable.", "a search tree blocks every partition"
    elif method == "exhaustive":
        covered = f"all {2**n - 1} coalitions, one by one"
    else:
        covered = f"all 2^{n} - 1 coalitions, by threshold rows ({len(coverage['rows'])})"

    steps = check_comparisons(problem, partition, levels, payoffs, comparisons, coverage, table)
    shape = check_alignment_and_acyclicity(problem, structure, table)
    parts = [f"comparisons: {steps}", f"coverage: {covered}", f"structure: {shape}"]
    return Proved(problem_text(problem), claim, parts)


def _check_exhaustive(table: Table, statement: object, coverage: object) -> list[list[int]]:
    written, verdict = record(statement, "statement", "partition", "verdict")
    same(verdict, "stable", "statement.verdict")
    record(coverage, PLACE, "method")
    partition = table.problem.partition(written, "statement.partition")
    table.require_stable(partition, PLACE)
    return partition


def _check_search(table: Table, statement: object, coverage: object) -> list[list[int]]:
    same(statement, {"partition": None, "verdict": "none-exists"}, "statement")
    _, tree = record(coverage, PLACE, "method", "tree")
    require(not check_tree(table, tree, f"{PLACE}.tree"), PLACE, "has a stable leaf")
    return []
