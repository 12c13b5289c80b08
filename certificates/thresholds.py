"""Threshold rows: evidence of linear size that none of the 2ⁿ − 1 coalitions blocks."""

from heapq import heappop, heappush

from certificates.arithmetic import ZERO, compare, total
from certificates.fields import Ratio, Rejected, items, ratio, record, require, whole
from certificates.paths import Award
from certificates.problem import Problem

PLACE = "evidence.coverage"


def check_thresholds(problem: Problem, payoffs: list[Ratio], coverage: object) -> None:
    _, rows, thresholds = record(coverage, PLACE, "method", "rows", "thresholds")
    award = problem.award
    if award is None or not problem.theta:
        raise Rejected(PLACE, "threshold rows need a path rule, theta and alpha")
    surplus = problem.has_surplus()
    sign = -1 if surplus and problem.weight else 1  # above their peaks, agents want less

    levels: list[Ratio] = []
    cutoffs: list[Ratio | None] = []
    for k, row in enumerate(items(rows, f"{PLACE}.rows")):
        place = f"{PLACE}.rows[{k}]"
        level, cutoff = record(row, place, "level", "cutoff")
        levels.append(ratio(level, place))
        cutoffs.append(None if cutoff is None else ratio(cutoff, place))
        require(k == 0 or sign * compare(levels[k], levels[k - 1]) > 0, place, "is out of order")

    entering: list[list[int]] = [[] for _ in levels]
    for agent, row in enumerate(items(thresholds, f"{PLACE}.thresholds", len(payoffs))):
        place, payoff = f"{PLACE}.thresholds[{agent}]", payoffs[agent]
        if row is None:
            content = compare(payoff, problem.claims[agent]) == 0 and (sign < 0 or not surplus)
            require(content, place, "is null, but the agent could gain")
            continue
        entering[whole(row, place, 0, len(levels) - 1)].append(agent)
        there = award(agent, levels[row])
        if sign > 0:
            require(compare(there, payoff) <= 0, place, "the agent gains at this level")
        else:
            past = compare(there, problem.claims[agent]) >= 0
            require(past and not problem.prefers(agent, there, payoff), place, "is too low")
            leaves = problem.theta > 1 and problem.prefers(agent, ZERO, payoff)
            require(not leaves, place, "the agent prefers the 0 that she gets alone")
    require(all(entering), f"{PLACE}.rows", "a row is no agent's threshold")
    _check_rows(problem, award, sign, list(zip(levels, cutoffs, entering, strict=True)))


def _check_rows(
    problem: Problem, award: Award, sign: int, rows: list[tuple[Ratio, Ratio | None, list[int]]]
) -> None:
    """Check θ·μ + Σ max(0, slack − μ) ≤ 0 in each row, without evaluating every agent each time.

    From row to row a slack can only fall. So an agent whose last known slack is at most this
    row's cutoff adds nothing, and a heap finds the others. It is keyed by ⌊−slack·scale⌋, which
    orders a slack against a cutoff exactly if the slack's denominator is at most `fine`.
    """
    claims, theta, (share, share_under) = problem.claims, problem.theta, problem.alpha
    fine = 2 * share_under * max(under for _, under in claims) ** 3
    fine *= max((level[1] for level, _, _ in rows), default=1)
    scale = fine * max((cutoff[1] for _, cutoff, _ in rows if cutoff), default=1)
    heap: list[tuple[int, int]] = []
    due: list[int] = []
    for k, (level, cutoff, entering) in enumerate(rows):
        place = f"{PLACE}.rows[{k}]"
        due += entering
        if len(heap) + len(due) < theta:
            require(cutoff is None, place, "has too few agents for a cutoff")
            continue
        if cutoff is None or cutoff[0] > 0:
            raise Rejected(place, "needs a cutoff of at most 0")
        bar = -cutoff[0] * scale // cutoff[1]
        while heap and heap[0][0] < bar:
            due.append(heappop(heap)[1])
        above = []
        for agent in due:
            (claim, claim_under), (takes, takes_under) = claims[agent], award(agent, level)
            under = share_under * claim_under
            slack = sign * (share * claim * takes_under - takes * under)
            under *= takes_under
            heappush(heap, (-slack * scale // under - (under > fine), agent))
            if slack * cutoff[1] > cutoff[0] * under:
                above.append((slack, under))
        due = []
        require(len(above) < theta, place, "theta or more slacks exceed the cutoff")
        above.append(((theta - len(above)) * cutoff[0], cutoff[1]))
        require(total(above)[0] <= 0, place, "the slacks leave room for a blocking coalition")
