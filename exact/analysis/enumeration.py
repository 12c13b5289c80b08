"""All stable partitions, by a search tree that doubles as the proof that none is missing."""

from collections.abc import Iterable
from functools import cache, lru_cache, reduce
from operator import or_
from typing import NamedTuple

from exact.analysis.contours import Contours, lowest
from exact.errors import LimitError
from exact.model.partitions import subsets_of
from exact.model.table import Table
from exact.progress import track

MAX_BRANCHES = 10_000_000
MAX_PARTITIONS = 200_000
_AWAY_FROM_THE_TOP = 16


class Search(NamedTuple):
    partitions: list[list[int]]  # of masks
    #: The tree as a certificate writes it, or None if the search was cut short.
    tree: dict[str, object] | None


class _Enough(Exception):
    pass


def search(table: Table, stop_at: int | None = None) -> Search:
    """Place one agent's coalition at a time. Stop early once `stop_at` partitions are found."""
    contours = Contours(table)
    found: list[list[int]] = []
    branches_left = MAX_BRANCHES

    def allowed(mask: int, ranks: list[list[int]]) -> int:
        coalitions = contours.all
        for agent in table.members[mask]:
            coalitions &= contours.allowed_by(agent, ranks[agent][mask])
        return coalitions

    # An unplaced agent is counted on only if she gains over the best that is still open to her.
    allowed_by_placed = lru_cache(maxsize=2**13)(lambda mask: allowed(mask, table.rank))
    allowed_by_unplaced = lru_cache(maxsize=2**13)(lambda mask: allowed(mask, table.best))

    @cache
    def choosiest(unplaced: int) -> int:
        """Whom to place next, so that most of her branches are blocked at once.

        That is an agent with few best coalitions, above all if one of them is a top coalition.
        """
        options, in_a_top = (
            list(subsets_of(unplaced)),
            reduce(or_, table.top_coalitions(unplaced), 0),
        )

        def open_ways(agent: int) -> int:
            ranks = [table.rank[agent][mask] for mask in options]
            ties = ranks.count(table.best[agent][unplaced])
            return ties if in_a_top >> agent & 1 else _AWAY_FROM_THE_TOP * ties

        return min(table.members[unplaced], key=open_ways)

    def grow(placed: list[int], unplaced: int, threats: int) -> dict[str, object]:
        nonlocal branches_left
        agent, count = choosiest(unplaced), 2 ** (unplaced.bit_count() - 1)
        if (branches_left := branches_left - count) < 0:
            raise LimitError(f"the search passed its limit of {MAX_BRANCHES:,} branches")
        partners: Iterable[int] = subsets_of(unplaced ^ 1 << agent)
        branches: list[object] = []
        for others in partners if placed else track(partners, "Searching partitions", count):
            coalition = others | 1 << agent
            rest, still = unplaced ^ coalition, threats & allowed_by_placed(coalition)
            if blockers := still & allowed_by_unplaced(rest):
                branches.append(lowest(blockers))
            elif rest:
                branches.append(grow([*placed, coalition], rest, still))
            else:
                branches.append("stable")
                found.append([*placed, coalition])
                if len(found) == stop_at:
                    raise _Enough
                if len(found) > MAX_PARTITIONS:
                    raise LimitError(
                        f"there are more than {MAX_PARTITIONS:,} stable partitions, the most that "
                        "is listed; use --limit to see some of them"
                    )
        return {"agent": table.problem.agents[agent], "branches": branches}

    try:
        return Search(found, grow([], table.everyone, contours.all))
    except _Enough:
        return Search(found, None)
