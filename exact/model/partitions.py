"""Coalitions and partitions. Inside the solver an agent is her position; a mask is a coalition."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import TypeAlias, TypeVar

from exact.arguments import agent_name, as_list
from exact.errors import InputError
from exact.rationals import shorten

Coalition: TypeAlias = tuple[str, ...]
Partition: TypeAlias = tuple[Coalition, ...]
#: A coalition as its members' positions, in increasing order.
Members: TypeAlias = tuple[int, ...]
Member = TypeVar("Member", int, str)


def read_coalition(names: object, position: Mapping[str, int], what: str) -> list[int]:
    """The members' positions, in increasing order."""
    members: set[int] = set()
    for value in names if type(names) is list else as_list(names, what):
        name = value if type(value) is str else agent_name(value)
        agent = position.get(name)
        if agent is None:
            raise InputError(f"{what} names the unknown agent {shorten(name)!r}")
        if agent in members:
            raise InputError(f"{what} repeats agent {name!r}")
        members.add(agent)
    if not members:
        raise InputError(f"{what} is empty")
    return sorted(members)


def read_partition(coalitions: object, position: Mapping[str, int]) -> list[list[int]]:
    partition = [
        read_coalition(names, position, f"coalition {k} of the partition")
        for k, names in enumerate(as_list(coalitions, "the partition"), start=1)
    ]
    home = [0] * len(position)
    for k, members in enumerate(partition, start=1):
        for agent in members:
            if home[agent]:
                name = list(position)[agent]
                raise InputError(
                    f"the partition repeats agent {name!r}, in coalitions {home[agent]} and {k}"
                )
            home[agent] = k
    if not all(home):
        missing = [repr(name) for name, agent in position.items() if not home[agent]]
        more = f" and {len(missing) - 5} more" if len(missing) > 5 else ""
        agents = "agents" if len(missing) > 1 else "agent"
        raise InputError(f"the partition misses {agents} {', '.join(missing[:5])}{more}")
    return partition


def mask_of(members: Iterable[int]) -> int:
    return sum(1 << agent for agent in members)


def members_of(mask: int) -> list[int]:
    return [agent for agent in range(mask.bit_length()) if mask >> agent & 1]


def subsets_of(mask: int) -> Iterator[int]:
    """Every subset, the empty one first, in increasing order."""
    subset = 0
    yield subset
    while subset != mask:
        subset = (subset - mask) & mask
        yield subset


def by_size(agents: Sequence[Member]) -> Iterator[tuple[Member, ...]]:
    """Every coalition of these agents, the smallest first."""
    return (members for size in range(len(agents)) for members in combinations(agents, size + 1))


def named(agents: Sequence[str], members: Iterable[int]) -> Coalition:
    return tuple([agents[agent] for agent in members])
