"""The stability core's entry point: this partition is stable, or this coalition blocks it."""

from fractions import Fraction

from certificates.arithmetic import ZERO
from certificates.fields import Ratio, choice, items, record, require, same, tag
from certificates.problem import Problem, read_problem
from certificates.thresholds import PLACE, check_thresholds

EVIDENCE = ("levels", "comparisons", "coverage", "structure", "table")
METHODS = {"stable": "thresholds", "blocked": "blocking"}


def check_verdict(
    stated: object, statement: object, evidence: object
) -> tuple[Problem, list[list[int]], list[Ratio]]:
    """Raise `Rejected` unless the statement is true. Reads only `levels` and `coverage`."""
    problem = read_problem(stated)
    written, verdict = record(statement, "statement", "partition", "verdict")
    levels, _, coverage, _, _ = record(evidence, "evidence", *EVIDENCE)
    tag(coverage, PLACE, "method", [METHODS[choice(verdict, "statement.verdict", METHODS)]])
    partition = problem.partition(written, "statement.partition")
    check_coverage = check_thresholds if verdict == "stable" else _check_blocking
    payoffs = payoffs_in(problem, partition, levels)
    check_coverage(problem, payoffs, coverage)
    return problem, partition, payoffs


def payoffs_in(problem: Problem, partition: list[list[int]], levels: object) -> list[Ratio]:
    payoffs = [ZERO] * len(problem.agents)
    for k, level in enumerate(items(levels, "evidence.levels", len(partition))):
        awards = problem.payoffs(partition[k], level, f"evidence.levels[{k}]")
        for agent, award in zip(partition[k], awards, strict=True):
            payoffs[agent] = award
    return payoffs


def _check_blocking(problem: Problem, payoffs: list[Ratio], coverage: object) -> None:
    _, names, level, gains = record(coverage, PLACE, "method", "coalition", "level", "gains")
    members = problem.coalition(names, f"{PLACE}.coalition")
    offers = problem.payoffs(members, level, f"{PLACE}.level")
    for k, gain in enumerate(items(gains, f"{PLACE}.gains", len(members))):
        place, now, then = f"{PLACE}.gains[{k}]", payoffs[members[k]], offers[k]
        require(problem.prefers(members[k], then, now), place, "the agent does not gain")
        amounts = {"now": str(Fraction(*now)), "then": str(Fraction(*then))}
        same(gain, {"agent": names[k], **amounts}, place)
