"""That the coalitions of a partition, in order, are top coalitions of the agents left."""

from collections import Counter
from typing import Any

from certificates.core.fields import Rejected, require
from certificates.core.game import Partition
from certificates.core.problem import Problem
from certificates.core.table import Table
from certificates.core.work import spend


def top_rows(
    problem: Problem, partition: Partition, thresholds: list[Any], place: str
) -> list[int]:
    """The row of each coalition but the last. It covers all agents left, so it proves "top"."""
    rows: list[int] = []
    for k, members in enumerate(partition):
        own = set(map(thresholds.__getitem__, members))
        full = len(members) == problem.theta and len(own) == 1
        leftover = len(members) < problem.theta and k + 1 == len(partition)
        if not (full or leftover) or None in own or (rows and max(own) > rows[-1]):
            raise Rejected(f"{place}[{k}]", "the rows do not show a top coalition of theta agents")
        rows.append(max(own))
    return rows[:-1]


def require_top_in_turn(table: Table, leading: Partition, place: str) -> None:
    """Require each coalition to be top among those left, in one pass through the table."""
    n, never = len(table.rank), len(leading)
    step_of, now = [never] * n, table.ranks_in(leading)
    for k, members in enumerate(leading):
        for agent in members:
            step_of[agent] = k

    spend(2 * len(table.members) + table.size // 4)
    on_offer: Counter[int] = Counter()  # to each agent, when it is her turn
    for number in table.numbers:
        k = min(map(step_of.__getitem__, table.members[number]))
        for agent in table.members[number] if k < never else ():
            if step_of[agent] == k:
                on_offer[agent] += 1
                if table.rank[agent][number] > now[agent]:
                    raise Rejected(f"{place}[{k}]", "is no top coalition")

    left = n
    for k, members in enumerate(leading):
        for agent in members:
            all_listed = on_offer[agent].bit_length() == left  # she is in 2^(left − 1) coalitions
            content = all_listed or table.unlisted_rank[agent] <= now[agent]
            require(content, f"{place}[{k}]", "is no top coalition: an unlisted one is better")
        left -= len(members)
