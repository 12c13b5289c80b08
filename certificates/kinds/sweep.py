"""Kind `sweep`: the partition and its verdict for every α in (0, 1)."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from certificates.algorithms.catalogue import TITLES, applies
from certificates.algorithms.published import greedy, margin, runs
from certificates.algorithms.top_coalitions import top_rows
from certificates.core.fields import (
    PastLimit,
    Rejected,
    choice,
    items,
    ratio,
    record,
    require,
    same,
    whole,
)
from certificates.core.problem import Problem
from certificates.core.read_problem import read_claimants
from certificates.every_alpha.sweep_cell import Cell, Sweep
from certificates.sentences import Proved, listing, partition_text, proved

ALGORITHMS = ("given", "cea", "theta-cea", "theta-cel", "top-coalition")
MAX_SWEEP_AGENTS = 100


def check(stated: object, statement: object, evidence: object) -> Proved:
    agents, claims, rule, theta = record(stated, "problem", "agents", "claims", "rule", "theta")
    problem = read_claimants(agents, claims, rule)
    problem = replace(problem, theta=whole(theta, "problem.theta", 1, len(agents)))
    if len(agents) > MAX_SWEEP_AGENTS:
        raise PastLimit(
            "problem.agents", f"a sweep allows {MAX_SWEEP_AGENTS} agents, not {len(agents)}"
        )
    if problem.path is None:
        raise Rejected("problem.rule", "must be a path")
    algorithm, written = record(statement, "statement", "algorithm", "intervals")
    choice(algorithm, "statement.algorithm", ALGORITHMS)
    fits = algorithm == "given" or applies(algorithm, problem)
    require(fits, "statement.algorithm", "is not for this problem")

    cells = items(record(evidence, "evidence", "cells")[0], "evidence.cells")
    sweep, reached = Sweep(problem, problem.path), Fraction(0)
    intervals: list[dict[str, Any]] = []
    shown, previous = [], None
    for k, value in enumerate(cells):
        place, is_point = f"evidence.cells[{k}]", k % 2 == 1
        keys = ("from", "to", "partition", "levels", "coverage")
        start, end, names, levels, coverage = record(value, place, *keys)
        low, high = Fraction(*ratio(start, place)), Fraction(*ratio(end, place))
        require(low == reached, place, "does not start where the cell before it ends")
        require(high == low if is_point else low < high <= 1, place, "has the wrong end")
        reached = high
        cell = Cell(low, high, problem.partition(names, f"{place}.partition"), place)
        verdict = sweep.verdict(cell, levels, coverage)
        _check_algorithm(problem, algorithm, cell, levels, coverage)

        coalitions = set(map(frozenset, cell.partition))
        fixed = algorithm != "given" or previous is None or coalitions == previous[0]
        require(fixed, f"{place}.partition", "is not the given partition")
        if (coalitions, verdict) != previous:
            intervals.append({"from": start, "from_closed": is_point, "partition": names})
            shown.append(partition_text(problem, cell.partition))
        intervals[-1].update({"to": end, "to_closed": is_point, "verdict": verdict})
        previous = coalitions, verdict
    require(reached == 1 and len(cells) % 2 == 1, "evidence.cells", "must end with (..., 1)")
    same(written, intervals, "statement.intervals")

    claim = listing(range(len(shown)), lambda k: _interval_text(intervals[k], shown[k]), most=12)
    parts = [f"the cells ({len(cells)}) leave no gap in (0, 1)", "each verdict, on its whole cell"]
    if algorithm != "given":
        parts.append(f"each partition is a result of {TITLES[algorithm]}, on its whole cell")
    return proved(problem, f"For alpha {claim}.", parts, f"theta = {theta}; every alpha in (0, 1)")


def _interval_text(interval: dict[str, Any], partition: str) -> str:
    opening, closing = "(["[interval["from_closed"]], ")]"[interval["to_closed"]]
    ends = f"{opening}{interval['from']}, {interval['to']}{closing}"
    return f"in {ends} {partition} is {interval['verdict']}"


def _check_algorithm(
    problem: Problem, algorithm: str, cell: Cell, levels: list[Any], coverage: dict[str, Any]
) -> None:
    if algorithm == "given":
        return
    if algorithm == "top-coalition":
        require(coverage["method"] == "thresholds", cell.place, "needs threshold rows")
        rows = top_rows(problem, cell.partition, coverage["thresholds"], f"{cell.place}.partition")
        own = [coverage["rows"][k] for k in rows] == levels[:-1]
        require(own, f"{cell.place}.levels", "differ from the levels of the members' rows")
        return
    formed = (
        runs(problem, algorithm) if algorithm == "theta-cel" else _greedy(problem, algorithm, cell)
    )
    matches = list(map(set, formed)) == list(map(set, cell.partition[:-1]))
    require(matches, f"{cell.place}.partition", "is not the algorithm's")


def _greedy(problem: Problem, algorithm: str, cell: Cell) -> list[list[int]]:
    """The coalitions formed in the middle of the cell, once no test is seen to change its case."""
    middle, formed = replace(problem, alpha=cell.middle.as_integer_ratio()), []
    for members, tests in greedy(middle, algorithm):
        formed.append(members)
        for test in tests:
            # No claim in the group lies between the two candidates', where the bound moves. So
            # the margin is affine in α, and its two ends decide.
            ends = [
                margin(algorithm, test.claims, alpha.as_integer_ratio())
                for alpha in (cell.low, cell.high)
            ]
            keeps = min(ends) >= 0 if test.margin >= 0 else max(ends) <= 0
            require(keeps, cell.place, "a test of the algorithm changes its case inside the cell")
    return formed
