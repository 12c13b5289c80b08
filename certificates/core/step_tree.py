"""A tree of steps through a table, which shows that only its stable leaves can be stable.

Each step closes some coalitions in each of its branches. Every stable partition into listed
coalitions follows a line of branches on which all of its own coalitions stay open.
"""

from collections.abc import Iterator

from .fields import items, record, require
from .game import in_order
from .table import Table
from .work import spend


def leaves_of_steps(table: Table, written: object, place: str) -> list[list[int]]:
    """The stable leaves in depth-first order, each as the sorted numbers of its coalitions."""
    (steps,) = record(written, place, "steps")
    state, leaves = _OpenCoalitions(table), []
    # Advancing one of these puts `state` into the next branch of its step. The first is the root.
    unfinished: list[Iterator[bool]] = [iter([True])]
    for k, step in enumerate(items(steps, f"{place}.steps")):
        here = f"{place}.steps[{k}]"
        require(_enter_next_branch(unfinished), here, "is a step that no branch leads to")
        if step == "stable":
            leaves.append(state.partition(here))
        elif isinstance(step, dict) and "threat" in step:
            (names,) = record(step, here, "threat")
            unfinished.append(state.threaten(table.game.coalition(names, f"{here}.threat")))
        else:
            name, coalitions = record(step, here, "place", "coalitions")
            agent = table.game.agent(name, f"{here}.place")
            numbers = state.options(agent, coalitions, f"{here}.coalitions")
            unfinished.append(state.place(numbers))
    require(not _enter_next_branch(unfinished), f"{place}.steps", "a branch has no step")
    return leaves


def _enter_next_branch(unfinished: list[Iterator[bool]]) -> bool:
    while unfinished:
        if next(unfinished[-1], False):
            return True
        unfinished.pop()
    return False


class _OpenCoalitions:
    def __init__(self, table: Table) -> None:
        self.table = table
        #: For each agent, the numbers of the open coalitions that hold her.
        self.open = [set(ranks) for ranks in table.rank]
        self.closed: list[int] = []  # in the order of closing

    def threaten(self, members: list[int]) -> Iterator[bool]:
        """The first member who does at least as well as in this coalition. Else it blocks."""
        start = len(self.closed)
        for agent, offered in zip(members, self.table.ranks_of(members), strict=True):
            rank = self.table.rank[agent]
            spend(4 + len(self.open[agent]) // 2)
            as_good = [number for number in self.open[agent] if rank[number] >= offered]
            worse = [number for number in self.open[agent] if rank[number] < offered]
            if as_good:
                before = len(self.closed)
                self._close(worse)
                yield True
                self._reopen(before)
            self._close(as_good)
        self._reopen(start)

    def options(self, agent: int, written: object, place: str) -> list[int]:
        """The written coalitions, which must be all that are open to her, each once."""
        game, number_of = self.table.game, self.table.number_of
        entries = items(written, place, len(self.open[agent]))
        numbers = [number_of.get(in_order(game.coalition(names, place))) for names in entries]
        require(set(numbers) == self.open[agent], place, "are not the coalitions open to her")
        return [number for number in numbers if number is not None]

    def place(self, numbers: list[int]) -> Iterator[bool]:
        """Each of these coalitions in turn is the only one open to its members."""
        for number in numbers:
            before = len(self.closed)
            for agent in self.table.members[number]:
                spend(4)
                self._close(list(self.open[agent] - {number}))
            yield True
            self._reopen(before)

    def partition(self, place: str) -> list[int]:
        spend(2 * len(self.open))
        one_each = all(len(own) == 1 for own in self.open)
        require(one_each, place, "is no leaf: each agent must have exactly one open coalition")
        return sorted({number for own in self.open for number in own})

    def _close(self, numbers: list[int]) -> None:
        members = self.table.members
        spend(sum(len(members[number]) for number in numbers))
        for number in numbers:
            self.closed.append(number)
            for agent in members[number]:
                self.open[agent].remove(number)

    def _reopen(self, kept: int) -> None:
        while len(self.closed) > kept:
            number = self.closed.pop()
            for agent in self.table.members[number]:
                self.open[agent].add(number)
