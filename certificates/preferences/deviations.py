"""Three other kinds of stability: the strict core, Nash stability and individual stability.

A deviation is always told by the coalition that would form.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from certificates.core.fields import Ratio, Rejected, choice, items, quoted, record, require, tag
from certificates.core.game import Coalition, Game, Partition, in_order
from certificates.core.table import Table
from certificates.core.thresholds import PLACE
from certificates.core.verdict import EVIDENCE, Outcome, payoffs_in, read_gains
from certificates.core.work import spend

ADJECTIVES = {
    "strict-core": "strict-core stable",
    "nash": "Nash stable",
    "individual": "individually stable",
}


def split_stability(statement: object) -> tuple[str | None, object]:
    """The kind of stability that a statement names, None for the paper's, and its other keys."""
    if not isinstance(statement, dict) or "stability" not in statement:
        return None, statement
    others = {key: value for key, value in statement.items() if key != "stability"}
    return choice(statement["stability"], "statement.stability", ADJECTIVES), others


def deviators(
    stability: str, members: Sequence[int], gains: list[int], homes: list[Coalition]
) -> list[int]:
    """The members who make this coalition a deviation, given the sign of what each gains."""
    if stability != "nash" and min(gains) < 0:
        return []
    gainers = [agent for agent, gain in zip(members, gains, strict=True) if gain > 0]
    if stability == "strict-core" or len(members) == 1 or not gainers:
        return gainers
    # The others are a coalition of the partition, and one of the first two members is among them.
    hosts = [homes[agent] for agent in members[:2] if len(homes[agent]) == len(members) - 1]
    outside = [set(members).difference(host) for host in hosts]
    return [agent for agent in gainers if {agent} in outside]


def check_other_outcome(game: Game, stability: str, statement: object, evidence: object) -> Outcome:
    """Check a verdict under another kind of stability, as `check_outcome` does for the core."""
    written, verdict = record(statement, "statement", "partition", "verdict")
    levels, _, coverage, _, tabled = record(evidence, "evidence", *EVIDENCE)
    methods = ["exhaustive"] if stability == "strict-core" else ["exhaustive", "moves"]
    is_stable = choice(verdict, "statement.verdict", ("stable", "blocked")) == "stable"
    method = tag(coverage, PLACE, "method", methods if is_stable else ["blocking"])
    table = Table(game, tabled) if method == "exhaustive" else None
    partition = game.partition(written, "statement.partition")
    payoffs = payoffs_in(game, partition, levels)
    if table:
        record(coverage, PLACE, "method")
        require_no_deviation(table, stability, partition, PLACE, table.numbers)
    elif method == "moves":
        _require_no_move(game, stability, partition, payoffs, coverage)
    else:
        _require_deviation(game, stability, partition, payoffs, coverage)
    return Outcome(partition, payoffs, table)


def _homes(partition: Partition) -> list[Coalition]:
    home = {agent: part for part in map(in_order, partition) for agent in part}
    return [home[agent] for agent in range(len(home))]


def _require_deviation(
    game: Game, stability: str, partition: Partition, payoffs: list[Ratio], coverage: Any
) -> None:
    *_, name = record(coverage, PLACE, "method", "coalition", "level", "gains", "agent")
    found = deviators(stability, *read_gains(game, payoffs, coverage), _homes(partition))
    require(bool(found), PLACE, f"is no deviation under {stability}")
    require(game.agent(name, f"{PLACE}.agent") in found, f"{PLACE}.agent", "is not who deviates")


def _require_no_move(
    game: Game, stability: str, partition: Partition, payoffs: list[Ratio], coverage: object
) -> None:
    """Go through each agent's moves: to be alone, and to join each other coalition."""
    _, alone, joining = record(coverage, PLACE, "method", "alone", "joining")
    places = [f"{PLACE}.alone", *(f"{PLACE}.joining[{k}]" for k in range(len(partition)))]
    rows = [alone, *items(joining, f"{PLACE}.joining", len(partition))]
    for host, row, place in zip([[], *partition], rows, places, strict=True):
        levels = items(row, place, len(payoffs) - len(host))
        outsiders = sorted(set(range(len(payoffs))).difference(host))
        spend(len(outsiders) * (2 + len(host) // 2))
        for k, (agent, level) in enumerate(zip(outsiders, levels, strict=True)):
            *hosts_get, she_gets = game.payoffs([*host, agent], level, f"{place}[{k}]")
            if game.gain(agent, payoffs[agent], she_gets) > 0:
                gains = (game.gain(i, payoffs[i], x) for i, x in zip(host, hosts_get, strict=True))
                if stability == "nash" or all(gain >= 0 for gain in gains):
                    raise Rejected(f"{place}[{k}]", f"{quoted(game.agents[agent])} would move")


def require_no_deviation(
    table: Table, stability: str, partition: Partition, place: str, numbers: Iterable[int]
) -> None:
    """None of the listed coalitions with these numbers is a deviation, and no unlisted one."""
    now, homes = table.ranks_in(partition), _homes(partition)
    for number in numbers:
        members = table.members[number]
        spend(3 + len(members) // 2)
        gains = [table.rank[agent][number] - now[agent] for agent in members]
        if deviators(stability, members, gains, homes):
            raise Rejected(place, f"{quoted(table.game.names(members))} is a deviation")
    if not table.is_long:
        unlisted = _unlisted_deviates(table, stability, partition, now)
        require(not unlisted, place, "a coalition that is not listed is a deviation")


def _unlisted_deviates(table: Table, stability: str, partition: Partition, now: list[int]) -> bool:
    gainers = {agent for agent, own in enumerate(now) if table.unlisted_rank[agent] > own}
    willing = {agent for agent, own in enumerate(now) if table.unlisted_rank[agent] >= own}
    if stability == "strict-core":
        listed = sum(not gainers.isdisjoint(table.members[k]) for k in table.within(willing))
        return listed < (1 << len(willing)) - (1 << len(willing - gainers))
    hosts = [set(host) for host in partition if stability == "nash" or willing.issuperset(host)]
    # This stops at the first unlisted coalition, so it is no longer than the list.
    moves = ({*host, agent} for agent in gainers for host in hosts if agent not in host)
    spend(table.size if gainers else 0)
    return any(in_order(members) not in table.number_of for members in moves)
