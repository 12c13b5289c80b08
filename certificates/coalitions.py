"""The kinds that describe coalitions: `top-coalitions`, `subcoalition` and `assortativity`."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable

from certificates.arithmetic import order_keys
from certificates.fields import Proved, items, record, require, same
from certificates.problem import read_problem
from certificates.table import MAX_AGENTS, Table, mask_of, subsets
from certificates.words import coalition_text, listing, partition_text, problem_text


def check_top_coalitions(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    names, listed = record(statement, "statement", "among", "top_coalitions")
    members = problem.coalition(names, "statement.among")
    table = Table(problem, record(evidence, "evidence", "table")[0], MAX_AGENTS)
    among = mask_of(members)
    tops = [table.members[mask] for mask in subsets(among) if table.is_top(mask, among)]
    same(listed, [problem.names(top) for top in tops], "statement.top_coalitions")
    shown = listing(tops, lambda top: coalition_text(problem, top)) or "none"
    claim = f"The top coalitions of {coalition_text(problem, members)} are: {shown}."
    return Proved(problem_text(problem), claim, ["every subset of the set"])


def check_subcoalition(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    outer, inner = record(statement, "statement", "coalition", "subcoalition")
    large = problem.coalition(outer, "statement.coalition")
    small = problem.coalition(inner, "statement.subcoalition")
    inside = set(small) < set(large) and len(small) == problem.theta
    require(inside, "statement.subcoalition", "must be theta of the coalition's members, not all")
    levels = items(record(evidence, "evidence", "levels")[0], "evidence.levels", 2)
    before = dict(zip(large, problem.payoffs(large, levels[0], "evidence.levels[0]"), strict=True))
    after = problem.payoffs(small, levels[1], "evidence.levels[1]")
    for k, agent in enumerate(small):
        loses = problem.prefers(agent, before[agent], after[k])
        require(not loses, f"statement.subcoalition[{k}]", "prefers the whole coalition")
    claim = (
        f"Each member of {coalition_text(problem, small)} weakly prefers it to "
        f"{coalition_text(problem, large)}."
    )
    return Proved(problem_text(problem), claim, ["each member's two payoffs"])


def check_assortativity(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    written, labels = record(statement, "statement", "partition", "labels")
    record(evidence, "evidence")
    partition = problem.partition(written, "statement.partition")
    keys = order_keys(problem.claims)
    spans = [(min(keys[i] for i in part), max(keys[i] for i in part)) for part in partition]
    ordered = sorted((keys[agent], spans[k]) for k, part in enumerate(partition) for agent in part)
    claims = [key for key, _ in ordered]
    lowest = _range_minimum([low for _, (low, _) in ordered])
    minus_highest = _range_minimum([-high for _, (_, high) in ordered])
    expected = []
    for part, (low, high) in zip(partition, spans, strict=True):
        start, end = bisect_right(claims, low), bisect_left(claims, high)
        if end - start <= sum(low < keys[agent] < high for agent in part):
            expected.append("positive" if len(part) > 1 else "single")
        else:
            nested = low <= lowest(start, end) and -minus_highest(start, end) <= high
            expected.append("negative" if len(part) == 2 and nested else "mixed")
    same(labels, expected, "statement.labels")
    claim = f"The coalitions of {partition_text(problem, partition)} are {listing(expected, str)}."
    return Proved(problem_text(problem), claim, ["each coalition against the order of the claims"])


def _range_minimum(values: list[int]) -> Callable[[int, int], int]:
    """min(values[start:end]) in constant time, since nested pairs would make it quadratic."""
    runs = [values]  # runs[k][i] is the least of the 2^k values from i on
    for k in range(len(values).bit_length() - 1):
        runs.append([a if a < b else b for a, b in zip(runs[k], runs[k][2**k :], strict=False)])

    def least(start: int, end: int) -> int:
        k = (end - start).bit_length() - 1
        return min(runs[k][start], runs[k][end - 2**k])

    return least
