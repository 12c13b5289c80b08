"""Kind `enumeration`, and the search tree which shows that a list of stable partitions is whole."""

from certificates.fields import Proved, Rejected, items, record, require, whole
from certificates.problem import read_problem
from certificates.table import MAX_SEARCH_AGENTS, Table, mask_of, subsets
from certificates.words import listing, partition_text, problem_text


def check_enumeration(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    written, complete = record(statement, "statement", "stable_partitions", "complete")
    levels, tree = record(evidence, "evidence", "table", "tree")
    table = Table(problem, levels, MAX_SEARCH_AGENTS)
    place, partitions = "statement.stable_partitions", []
    for k, value in enumerate(items(written, place)):
        partitions.append(problem.partition(value, f"{place}[{k}]"))
        table.require_stable(partitions[k], f"{place}[{k}]")
    listed = [sorted(map(mask_of, partition)) for partition in partitions]
    require(len(set(map(tuple, listed))) == len(listed), place, "repeats a partition")

    shown = listing(partitions, lambda partition: partition_text(problem, partition), most=8)
    parts = [f"each listed partition against all {table.everyone} coalitions"]
    require(isinstance(complete, bool), "statement.complete", "must be true or false")
    if not complete:
        require(tree is None and bool(listed), "evidence", "a cut list has entries and no tree")
        claim = f"These partitions ({len(listed)}) are stable, and there may be more: {shown}."
        return Proved(problem_text(problem), claim, parts)
    leaves = check_tree(table, tree, "evidence.tree")
    require(leaves == listed, place, "differs from the stable leaves of the tree")
    claim = f"These are all the stable partitions ({len(listed)}): {shown}."
    parts.append("a search tree blocks every other partition")
    return Proved(problem_text(problem), claim if listed else "No partition is stable.", parts)


def check_tree(table: Table, root: object, root_place: str) -> list[list[int]]:
    """The partitions that the tree does not block, each as sorted masks."""
    leaves = []
    home = [0] * len(table.rank)  # each placed agent's coalition

    def visit(node: object, unplaced: int, place: str) -> None:
        name, branches = record(node, place, "agent", "branches")
        first = mask_of(table.problem.coalition([name], f"{place}.agent"))
        require(bool(first & unplaced), f"{place}.agent", "is already placed")
        choices = [first | others for others in (0, *subsets(unplaced ^ first))]
        for k, branch in enumerate(items(branches, f"{place}.branches", len(choices))):
            here, rest = f"{place}.branches[{k}]", unplaced ^ choices[k]
            for agent in table.members[choices[k]]:
                home[agent] = choices[k]
            if branch == "stable" and not rest:
                leaves.append(sorted(set(home)))
            elif isinstance(branch, dict):
                visit(branch, rest, here)
            else:
                blocker = whole(branch, here, 1, table.everyone)
                for agent in table.members[blocker]:
                    ranks = table.rank[agent]
                    now = table.best[agent][rest] if rest >> agent & 1 else ranks[home[agent]]
                    if ranks[blocker] <= now:
                        raise Rejected(here, "this coalition does not block the branch")

    visit(root, table.everyone, root_place)
    return leaves
