"""Every coalition's payoffs and every agent's ranking. Coalitions are masks here."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from certificates.arithmetic import order_keys
from certificates.fields import PastLimit, Ratio, Rejected, items
from certificates.problem import Problem
from certificates.words import coalition_text

MAX_AGENTS = 16
MAX_SEARCH_AGENTS = 12
MAX_RANDOM_ARRIVAL_AGENTS = 12


def mask_of(members: Iterable[int]) -> int:
    return sum(1 << agent for agent in members)


def subsets(mask: int) -> Iterator[int]:
    """The non-empty subsets, in increasing order."""
    subset = 0
    while subset := (subset - mask) & mask:
        yield subset


class Table:
    def __init__(self, problem: Problem, levels: object, most: int) -> None:
        n = len(problem.agents)
        if problem.rule == "random-arrival":
            most = min(most, MAX_RANDOM_ARRIVAL_AGENTS)
        if n > most:
            raise PastLimit("problem.agents", f"this check allows {most} agents, not {n}")
        self.problem, self.everyone = problem, 2**n - 1
        self.members = [[i for i in range(n) if mask >> i & 1] for mask in range(2**n)]
        self.payoffs: list[list[Ratio]] = [[]]
        utilities: list[dict[int, Ratio]] = [{} for _ in range(n)]
        for mask, level in enumerate(items(levels, "evidence.table", self.everyone), start=1):
            members = self.members[mask]
            self.payoffs.append(problem.payoffs(members, level, f"evidence.table[{mask - 1}]"))
            for agent, payoff in zip(members, self.payoffs[mask], strict=True):
                utilities[agent][mask] = problem.utility(agent, payoff)
        #: rank[agent][mask] counts her indifference classes from 0 up; it is −1 where she is not.
        self.rank = [[-1] * 2**n for _ in range(n)]
        for ranks, own in zip(self.rank, utilities, strict=True):
            keys = order_keys(list(own.values()))
            classes = {key: rank for rank, key in enumerate(sorted(set(keys)))}
            for mask, key in zip(own, keys, strict=True):
                ranks[mask] = classes[key]

    @cached_property
    def best(self) -> list[list[int]]:
        """best[agent][mask] is her highest rank among the subsets of the mask."""
        best = [list(ranks) for ranks in self.rank]
        for ranks in best:
            for mask, members in enumerate(self.members):
                for other in members:
                    if ranks[mask ^ 1 << other] > ranks[mask]:
                        ranks[mask] = ranks[mask ^ 1 << other]
        return best

    @cached_property
    def at_least(self) -> list[list[int]]:
        """Bit m of at_least[agent][r] is set when she is in mask m and ranks it r or higher."""
        sets = [[0] * (max(ranks) + 2) for ranks in self.rank]
        for own, ranks in zip(sets, self.rank, strict=True):
            for mask, rank in enumerate(ranks):
                if rank >= 0:
                    own[rank] |= 1 << mask
            for rank in reversed(range(len(own) - 1)):
                own[rank] |= own[rank + 1]
        return sets

    def is_top(self, mask: int, among: int) -> bool:
        best = (self.rank[agent][mask] == self.best[agent][among] for agent in self.members[mask])
        return not mask & ~among and all(best)

    def require_stable(self, partition: list[list[int]], place: str) -> None:
        now = {agent: self.rank[agent][mask_of(part)] for part in partition for agent in part}
        candidates: Iterable[int] = range(1, self.everyone + 1)
        if len(now) <= MAX_SEARCH_AGENTS:
            # The same test on all coalitions at once: drop each that a member ranks no higher.
            left = (1 << self.everyone + 1) - 2
            for agent, rank in now.items():
                left &= ~self.at_least[agent][0] | self.at_least[agent][rank + 1]
            candidates = [left.bit_length() - 1] if left else []
        for mask in candidates:
            if all(self.rank[agent][mask] > now[agent] for agent in self.members[mask]):
                raise Rejected(place, f"{coalition_text(self.problem, self.members[mask])} blocks")
