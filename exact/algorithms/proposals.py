"""Letting blocking coalitions form until none is left: a quick try before a search."""

from collections import deque

from exact.model.table import Table
from exact.progress import track

#: Preferences can cycle, so it gives up after this many turns for each coalition of the table.
_PATIENCE = 10


def settle_by_proposals(table: Table) -> list[int] | None:
    """A partition that no coalition of the table blocks, or None, which proves nothing.

    Agents enter one by one. Whoever enters or is deserted forms her best blocking coalition. In a
    marriage problem this always ends (Roth and Vande Vate, "Random paths to stability in
    two-sided matching").
    """
    members, rank, n = table.members, table.rank, len(table.rank)
    alone = [next(k for k in ranks if len(members[k]) == 1) for ranks in rank]
    offers = [_offers(table, agent) for agent in range(n)]
    home: dict[int, int] = {}
    # Each agent's rank for her home. Until she enters, nothing tempts her.
    now = [max(ranks.values()) for ranks in rank]
    unsettled: deque[int] = deque()

    def move(agent: int, number: int) -> None:
        home[agent], now[agent] = number, rank[agent][number]

    def best_block(agent: int) -> int | None:
        for number, partner, her_rank in offers[agent]:
            if her_rank <= now[partner]:
                continue  # most offers fail on this one look
            if rank[agent][number] <= now[agent]:
                return None
            if all(rank[i][number] > now[i] for i in members[number]):
                return number
        return None

    turns_left = _PATIENCE * len(members)
    for newcomer in track(range(n), "Letting blocking coalitions form", n):
        move(newcomer, alone[newcomer])
        unsettled.append(newcomer)
        # A cycle among those present may end when a later agent enters.
        for _ in range(min(len(members), turns_left)):
            if not unsettled:
                break
            turns_left -= 1
            if number := best_block(unsettled.popleft()):
                deserted = {k for i in members[number] for k in members[home[i]]}
                deserted.difference_update(members[number])
                for agent in members[number]:
                    move(agent, number)
                for agent in deserted:
                    move(agent, alone[agent])
                unsettled.extend(sorted(deserted))
    return None if unsettled else list(dict.fromkeys(home.values()))


def _offers(table: Table, agent: int) -> list[tuple[int, int, int]]:
    """Her coalitions, best first, each with a partner there and that partner's rank for it."""
    offers = []
    for tied in table.ranking(agent):
        for number in tied:
            members = table.members[number]
            partner = members[0] if members[-1] == agent else members[-1]
            offers.append((number, partner, table.rank[partner][number]))
    return offers
