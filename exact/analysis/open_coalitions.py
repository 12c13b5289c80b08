"""The coalitions of a table that a search has not ruled out, and the steps that they force."""

from collections import deque
from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from typing import NamedTuple, TypeAlias

from exact.model.table import Table


class Threat(NamedTuple):
    """The coalition blocks unless `agent` does as well. No other member can, without her."""

    coalition: int
    agent: int


class Place(NamedTuple):
    """The agent is in one of these, which are all that are open to her."""

    agent: int
    coalitions: list[int]


ListedStep: TypeAlias = Threat | Place


class OpenCoalitions:
    def __init__(self, table: Table) -> None:
        self.rank, self.members = table.rank, table.members
        agents = range(len(self.rank))
        self.open = [set(ranks) for ranks in self.rank]
        #: The closed coalitions in order, and the depth of the step that closed each.
        self.closed: list[int] = []
        self.closed_at = [0] * len(self.members)
        #: For each agent and rank: her coalitions, and how many of them are open.
        self._tied = [table.ranking(agent)[::-1] for agent in agents]
        self._left = [[len(tied) for tied in own] for own in self._tied]
        self._best = [len(own) - 1 for own in self._tied]
        #: Coalitions that may have become threats, and agents who may have to be placed.
        self._suspects = deque(table.number_of([agent]) or 0 for agent in agents)
        self._cornered: list[int] = []
        #: A heap of (open coalitions, agent), with stale entries. It lacks those in `_touched`.
        self._by_choices: list[tuple[int, int]] = []
        self._touched = set(agents)
        for agent in agents:
            self._lower_hopes(agent)

    def next_step(self) -> ListedStep | None:
        """A step that does not branch if there is one. None if the open coalitions are stable."""
        while self._cornered or self._suspects:
            step = self._forced_place() if self._cornered else self._forced_threat()
            if step:
                return step
        agent = self._with_fewest_choices()
        return None if agent is None else self._place(agent)

    def branches(self, step: ListedStep) -> list[list[int]]:
        """What each branch closes."""
        if isinstance(step, Place):
            return [self.rivals(number) for number in step.coalitions]
        worse = self._worse_than(step.coalition, step.agent)
        return [worse] if len(worse) < len(self.open[step.agent]) else []

    def rivals(self, number: int) -> list[int]:
        """The other open coalitions of its members."""
        return list({k for agent in self.members[number] for k in self.open[agent]} - {number})

    def relied_on(self, step: ListedStep) -> set[int]:
        """The depths of the steps without which this one would have more branches."""
        if isinstance(step, Place):
            gone = self.rank[step.agent].keys() - self.open[step.agent]
            return {self.closed_at[number] for number in gone}
        is_dead_end = not self.branches(step)
        depths = set()
        for agent in self.members[step.coalition]:
            if agent != step.agent or is_dead_end:
                for tied in self._tied[agent][self.rank[agent][step.coalition] :]:
                    depths |= {self.closed_at[k] for k in tied if k not in self.open[agent]}
        return depths

    def close(self, numbers: Iterable[int], depth: int) -> None:
        for number in numbers:
            self.closed.append(number)
            self.closed_at[number] = depth
            self._touched.update(self.members[number])
            for agent in self.members[number]:
                own, rank = self.open[agent], self.rank[agent][number]
                own.remove(number)
                self._left[agent][rank] -= 1
                if len(own) <= 1:
                    self._cornered.append(agent)
                if own and rank == self._best[agent]:
                    self._lower_hopes(agent)

    def reopen(self, kept: int) -> None:
        """Go back to a state in which no step was forced."""
        self._suspects.clear()
        self._cornered.clear()
        while len(self.closed) > kept:
            number = self.closed.pop()
            self._touched.update(self.members[number])
            for agent in self.members[number]:
                rank = self.rank[agent][number]
                self.open[agent].add(number)
                self._left[agent][rank] += 1
                self._best[agent] = max(self._best[agent], rank)

    def partition(self) -> list[int]:
        return list(dict.fromkeys(number for own in self.open for number in own))

    def _lower_hopes(self, agent: int) -> None:
        """Find her best open rank. She would now join any coalition above it."""
        tied, left, best = self._tied[agent], self._left[agent], self._best[agent]
        while not left[best]:
            self._suspects.extend(tied[best])
            best -= 1
        if left[best] == 1:
            self._suspects.extend(k for k in tied[best] if k in self.open[agent])
        self._best[agent] = best

    def _forced_place(self) -> Place | None:
        agent = self._cornered.pop()
        own = self.open[agent]
        if own and all(len(self.open[other]) == 1 for other in self.members[min(own)]):
            return None
        return self._place(agent)

    def _forced_threat(self) -> Threat | None:
        number = self._suspects.popleft()
        members = self.members[number]
        free = [agent for agent in members if self._can_do_without(number, agent)]
        if len(free) > 1:
            return None
        agent = (free or members)[0]
        return Threat(number, agent) if self._worse_than(number, agent) else None

    def _can_do_without(self, number: int, agent: int) -> bool:
        """Whether another coalition that is open to her is at least as good."""
        rank, best = self.rank[agent][number], self._best[agent]
        if rank != best:
            return rank < best
        return self._left[agent][rank] > 1 or number not in self.open[agent]

    def _worse_than(self, number: int, agent: int) -> list[int]:
        ranks = self.rank[agent]
        offered = ranks[number]
        return [k for k in self.open[agent] if ranks[k] < offered]

    def _place(self, agent: int) -> Place:
        ranks = self.rank[agent]
        return Place(agent, sorted(self.open[agent], key=lambda number: (-ranks[number], number)))

    def _with_fewest_choices(self) -> int | None:
        heap = self._by_choices
        for agent in self._touched:
            heappush(heap, (len(self.open[agent]), agent))
        self._touched.clear()
        if len(heap) > 4 * len(self.open):
            heap[:] = [(len(own), agent) for agent, own in enumerate(self.open)]
            heapify(heap)
        while heap:
            choices, agent = heap[0]
            if choices > 1 and choices == len(self.open[agent]):
                return agent
            heappop(heap)
        return None
