"""How a search through a complete table picks an agent to place, and sees a hopeless branch.

An unplaced agent is counted on to deviate only if that beats the best that is still open to her.
"""

from functools import cache, lru_cache, reduce
from operator import and_, or_

from exact.analysis.contours import Contours, lowest
from exact.analysis.deviations import MOVES, Stability
from exact.model.partitions import subsets_of
from exact.model.table import Table

_AWAY_FROM_THE_TOP = 16


class Branching:
    """All coalitions are tested at once, as the bits of an integer."""

    def __init__(self, table: Table, stability: Stability) -> None:
        self.table, self.stability, self.contours = table, stability, Contours(table)
        self.placed: list[int] = []
        self.unplaced = table.everyone
        #: After each placement: what no placed agent refuses, and what one of them wants.
        self._threats = [(self.contours.all, 0)]
        self._stance = lru_cache(maxsize=2**14)(self._stance_of)
        self._choices = cache(self._choices_among)

    def choices(self) -> tuple[int, list[int]] | None:
        """An unplaced agent and all coalitions that are open to her, unless everyone is placed."""
        return self._choices(self.unplaced) if self.unplaced else None

    def _choices_among(self, unplaced: int) -> tuple[int, list[int]]:
        """Most branches are blocked at once for an agent with few best coalitions, one a top."""
        table, options = self.table, list(subsets_of(unplaced))
        in_a_top = reduce(or_, table.top_coalitions(unplaced), 0)

        def open_ways(agent: int) -> int:
            ties = list(map(table.rank[agent].get, options)).count(table.best[agent][unplaced])
            return ties if in_a_top >> agent & 1 else _AWAY_FROM_THE_TOP * ties

        agent = min(table.members[unplaced], key=open_ways)
        return agent, [mask for mask in options if mask >> agent & 1]

    def _stance_of(self, mask: int, is_placed: bool) -> tuple[int, int]:
        """The coalitions that none of these agents refuses, and those that one of them wants."""
        table, contours = self.table, self.contours
        ranks = table.rank if is_placed else table.best
        now = [(agent, ranks[agent][mask]) for agent in table.members[mask]]
        if self.stability == "core":
            return reduce(and_, (contours.allowed_by(*own) for own in now), contours.all), -1
        allowed = (contours.allowed_by(agent, rank - 1) for agent, rank in now)
        return reduce(and_, allowed, contours.all), reduce(
            or_, (contours.above(*own) for own in now), 0
        )

    def place(self, coalition: int) -> int:
        """A deviation from every partition with this coalition; or 0, and then it is placed."""
        rest, (allowed, wanted) = self.unplaced ^ coalition, self._threats[-1]
        if self.stability in MOVES:
            if move := self._move_against(coalition, rest):
                return move
        else:
            inside, outside = self._stance(coalition, True), self._stance(rest, False)
            allowed, wanted = allowed & inside[0], wanted | inside[1]
            if deviations := allowed & outside[0] & (wanted | outside[1]):
                return lowest(deviations)
        self.placed.append(coalition)
        self.unplaced = rest
        self._threats.append((allowed, wanted))
        return 0

    def _move_against(self, coalition: int, rest: int) -> int:
        """A move out of the new coalition or into it. All others were tried before."""
        table, rank = self.table, self.table.rank

        def is_deviation(mover: int, now: int, host: int) -> bool:
            joined = host | 1 << mover
            return rank[mover][joined] > now and (
                self.stability == "nash"
                or all(rank[agent][joined] >= rank[agent][host] for agent in table.members[host])
            )

        for host in (0, *self.placed):
            for mover in table.members[coalition]:
                if is_deviation(mover, rank[mover][coalition], host):
                    return host | 1 << mover
            for mover in table.members[host]:
                if is_deviation(mover, rank[mover][host], coalition):
                    return coalition | 1 << mover
        for mover in table.members[rest]:
            if is_deviation(mover, table.best[mover][rest], coalition):
                return coalition | 1 << mover
        return 0

    def undo(self) -> None:
        self.unplaced |= self.placed.pop()
        self._threats.pop()
