"""All stable partitions, by a search tree that doubles as the proof that none is missing."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from exact.analysis.branching import Branching
from exact.analysis.deviations import Stability
from exact.analysis.listed_search import ListedSearch, Steps
from exact.errors import LimitError
from exact.model.table import Table
from exact.progress import track

MAX_BRANCHES = 10_000_000
MAX_PARTITIONS = 200_000
#: Partitions times agents. It keeps a list and its certificate under 1 GB.
MAX_ENTRIES = 5_000_000
_BRANCHES_A_TICK = 1000
Found = TypeVar("Found")


class Node(NamedTuple):
    """One agent's open coalitions. Each ends in a deviation's number, a further node, or a leaf."""

    agent: int
    coalitions: list[int]
    ends: list["int | Node | Literal['stable']"]


Tree: TypeAlias = Node | Steps


class Search(NamedTuple):
    partitions: list[list[int]]  # of coalitions' numbers
    #: None if the search was cut short.
    tree: Tree | None


def search(table: Table, stop_at: int | None = None, stability: Stability = "core") -> Search:
    """Go through the partitions of a table. Stop early once `stop_at` stable ones are found."""
    walk = _Placements(table, stability) if table.complete else ListedSearch(table)
    most = min(MAX_PARTITIONS, MAX_ENTRIES // len(table.rank))
    found = collect(walk, stop_at, most, has_best=table.problem.form.has_amounts)
    return Search(found, None if len(found) == stop_at else walk.tree)


def collect(
    partitions: Iterable[Found], stop_at: int | None, most: int, has_best: bool
) -> list[Found]:
    """The first `stop_at` partitions, or all of them. Refuse to list more than `most`."""
    found = []
    for partition in partitions:
        found.append(partition)
        if len(found) == stop_at:
            break
        if len(found) > most:
            best = ", or solve --best for one that pays most" if has_best else ""
            raise LimitError(
                f"there are more than {most:,} stable partitions, the most that is listed; "
                f"use --limit to see some of them{best}"
            )
    return found


class _Placements:
    """Yields the stable partitions of a complete table, placing one agent's coalition at a time."""

    def __init__(self, table: Table, stability: Stability) -> None:
        self.branching = Branching(table, stability)
        agent, coalitions = self.branching.choices() or (0, [])
        self.tree = Node(agent, coalitions, [])

    def __iter__(self) -> Iterator[list[int]]:
        branching, ticks = self.branching, MAX_BRANCHES // _BRANCHES_A_TICK
        remaining_ticks = iter(track(range(ticks), "Searching partitions, up to the limit", ticks))
        trail, branches = [(self.tree, iter(self.tree.coalitions))], 0
        while trail:
            node, untried = trail[-1]
            for coalition in untried:
                if branches % _BRANCHES_A_TICK == 0 and next(remaining_ticks, None) is None:
                    raise LimitError(
                        f"the search passed its limit of {MAX_BRANCHES:,} branches without an "
                        "answer; `verify` can still decide any one partition"
                    )
                branches += 1
                if deviation := branching.place(coalition):
                    node.ends.append(deviation)
                elif choices := branching.choices():
                    child = Node(*choices, [])
                    node.ends.append(child)
                    trail.append((child, iter(child.coalitions)))
                    break
                else:
                    node.ends.append("stable")
                    yield list(branching.placed)
                    branching.undo()
            else:
                trail.pop()
                if trail:
                    branching.undo()
