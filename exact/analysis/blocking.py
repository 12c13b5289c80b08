"""Whether any coalition blocks a partition, in polynomial time, with the evidence either way."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from exact.algorithms.run import Run
from exact.model.market import Market
from exact.model.pools import pool_of
from exact.progress import track
from exact.rules.paths import Quotient, threshold


class Row(NamedTuple):
    """Rules out every coalition in which one of `agents` is the hardest to please."""

    level: Quotient
    cutoff: Quotient | None
    agents: list[int]


class Block(NamedTuple):
    members: list[int]
    level: Quotient | None


class Assessment(NamedTuple):
    levels: Sequence[Quotient | None]
    payoffs: list[Quotient]
    #: Rows, the easiest to please first, if the partition is stable.
    coverage: list[Row] | Block


#: Agents who gain only on the far side of a level.
Group: TypeAlias = tuple[Quotient, list[int]]


def assess(market: Market, run: Run) -> Assessment:
    levels = run.levels or market.levels(run.partition)
    payoffs = market.payoffs(run.partition, levels)
    if run.cutoffs:
        return Assessment(levels, payoffs, _rows_of_top_coalitions(market, run))
    if market.weight and market.theta > 1:
        for agent, payoff in enumerate(payoffs):
            if market.reluctance(agent, payoff) > 0:
                return Assessment(levels, payoffs, Block([agent], None))
    # A coalition's own level is a cautious threshold for its members, and gives far fewer rows.
    # If those rows fail, only each agent's exact threshold shows whether a coalition blocks.
    coverage = _cover(market, _groups_by_coalition(market, run.partition, levels))
    if isinstance(coverage, Block):
        coverage = _cover(market, _groups_by_agent(market, payoffs))
    return Assessment(levels, payoffs, coverage)


def _rows_of_top_coalitions(market: Market, run: Run) -> list[Row]:
    rows: list[Row] = []
    for k, (members, level) in enumerate(zip(run.partition, run.levels, strict=True)):
        if level is None:
            rows.append(Row(market.units.floor, None, members))
        elif rows and level is rows[-1].level:
            rows[-1].agents.extend(members)
        else:
            rows.append(Row(level, run.cutoffs[k], list(members)))
    return rows[::-1]


def _groups_by_coalition(
    market: Market, partition: list[list[int]], levels: Sequence[Quotient | None]
) -> list[Group]:
    groups: list[Group] = []
    for members, level in zip(partition, levels, strict=True):
        if level is not None or not market.weight:
            groups.append((level or market.units.floor, members))
        else:
            for agent in members:
                groups += _exact_group(market, agent, (0, 1))
    return groups


def _groups_by_agent(market: Market, payoffs: list[Quotient]) -> list[Group]:
    groups: list[Group] = []
    for agent, payoff in enumerate(payoffs):
        groups += _exact_group(market, agent, payoff)
    return groups


def _exact_group(market: Market, agent: int, payoff: Quotient) -> list[Group]:
    """The agent at her threshold, or nothing if she cannot gain at all."""
    if market.weight:
        if payoff[0] == market.claims[agent] * payoff[1]:
            return []
        payoff = payoff if payoff[0] else market.tolerance(agent)
    elif market.share <= market.share_under and payoff[0] == market.claims[agent] * payoff[1]:
        return []
    level = threshold(market.paths[agent], *payoff)
    return [] if level is None else [(level, [agent])]


def _cover(market: Market, groups: list[Group]) -> list[Row] | Block:
    """Go from the hardest to please down. At each level, those left would all gain beyond it."""
    keys = market.sort_keys([level for level, _ in groups])
    order = sorted(range(len(groups)), key=keys.__getitem__, reverse=market.sign > 0)
    willing = {agent for _, agents in groups for agent in agents}
    pool = pool_of(market, [agent for agent in market.units.order if agent in willing])
    rows: list[Row] = []
    left, previous = len(willing), None
    for k in track(order, "Searching for a blocking coalition", len(order)):
        level, agents = groups[k]
        if previous is None or keys[k] != previous:
            cutoff = None
            if left >= market.theta:
                members, slacks = pool.leaders(level)
                if sum(slacks) > 0:
                    return Block(sorted(members), market.level(members))
                cutoff = slacks[-1], level[1] * market.share_under
            rows.append(Row(level, cutoff, []))
        rows[-1].agents.extend(agents)
        pool.remove(agents)
        left, previous = left - len(agents), keys[k]
    return rows[::-1]


def row_numbers(rows: Sequence[Row], agents: int) -> list[int | None]:
    numbers: list[int | None] = [None] * agents
    for k, row in enumerate(rows):
        for agent in row.agents:
            numbers[agent] = k
    return numbers
