"""Who would leave a partition, under each kind of stability.

A deviation is told by the coalition that would form:

- core: every member gains. This is the stability of Gallo and Klaus.
- strict-core: no member loses, and one gains.
- nash: one agent gains by joining another coalition of the partition, or by going alone.
- individual: the same, and no one whom she joins loses.
"""

from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Literal, NamedTuple, TypeAlias, cast, get_args

from exact.errors import InputError, LimitError
from exact.model.payments import Payments
from exact.model.table import Table
from exact.progress import track
from exact.rationals import shorten

Stability: TypeAlias = Literal["core", "strict-core", "nash", "individual"]
Parts: TypeAlias = Sequence[Sequence[int]]
MOVES: tuple[Stability, ...] = ("nash", "individual")
#: The most payoffs that are computed in going through every agent's moves.
MAX_MOVE_PAYOFFS = 10_000_000


class Deviation(NamedTuple):
    members: Sequence[int]
    #: The agent who moves, or under strict-core one who gains. None under core, where all gain.
    mover: int | None = None


class Moves(NamedTuple):
    """The levels of all single agents, and of each coalition with each outsider added."""

    alone: list[str | None]
    joining: list[list[str | None]]


def read_stability(stability: object) -> Stability:
    if stability not in get_args(Stability):
        kinds = ", ".join(get_args(Stability))
        raise InputError(f"unknown stability {shorten(repr(stability))}; choose from {kinds}")
    return cast(Stability, stability)


def deviation_in(table: Table, partition: Parts, stability: Stability) -> Deviation | None:
    """Return a smallest deviation in the table, or else one that the table leaves out."""
    now = table.ranks_in(partition)
    if stability == "core":
        number = table.blocking_coalition(partition)
        listed = Deviation(table.members[number]) if number else None
    else:
        found = (
            _weak_blocks(table, now)
            if stability == "strict-core"
            else _moves(table, partition, now, stability)
        )
        listed = min(found, key=lambda deviation: len(deviation.members), default=None)
    return listed or next(_unlisted_deviations(table, partition, now, stability), None)


def _weak_blocks(table: Table, now: dict[int, int]) -> Iterator[Deviation]:
    for number, members in enumerate(table.members):
        if all(table.rank[agent][number] >= now[agent] for agent in members):
            gainers = [agent for agent in members if table.rank[agent][number] > now[agent]]
            if gainers:
                yield Deviation(members, gainers[0])


def _moves(
    table: Table, partition: Parts, now: dict[int, int], stability: Stability
) -> Iterator[Deviation]:
    home = {agent: k for k, part in enumerate(partition) for agent in part}
    for number, members in enumerate(table.members):
        movers = members if len(members) == 1 else []
        # All members but the mover share one coalition, so it holds the first or the last.
        for host in sorted({home[agent] for agent in members[:1] + members[-1:]}):
            outsiders = [agent for agent in members if home[agent] != host]
            if len(outsiders) == 1 and len(partition[host]) == len(members) - 1:
                movers = movers + outsiders
        for mover in movers:
            if table.rank[mover][number] > now[mover] and (
                stability == "nash" or all(table.rank[i][number] >= now[i] for i in members)
            ):
                yield Deviation(members, mover)


def _unlisted_deviations(
    table: Table, partition: Parts, now: dict[int, int], stability: Stability
) -> Iterator[Deviation]:
    """Find unlisted coalitions that deviate. They pay 0, a gain to someone far past her peak."""
    eager = [agent for agent, rank in enumerate(table.unlisted) if rank > now[agent]]
    if not eager:
        return
    willing = {agent for agent, rank in enumerate(table.unlisted) if rank >= now[agent]}
    hosts = [part for part in partition if stability == "nash" or willing.issuperset(part)]
    for agent in eager:
        if stability in MOVES:
            for part in hosts:
                if agent not in part and table.number_of((agent, *part)) is None:
                    yield Deviation(sorted((agent, *part)), agent)
        elif members := table.unlisted_with(
            agent, eager if stability == "core" else sorted(willing)
        ):
            yield Deviation(members, None if stability == "core" else agent)


def try_every_move(payments: Payments, partition: Parts, stability: Stability) -> Deviation | Moves:
    """Nash or individual stability without a table: about n² payoffs, and no search."""
    agents = range(len(payments.problem.agents))
    now: dict[int, tuple[int, int]] = {}
    for part in partition:
        liked, under, _ = payments.likings(part, payments.share(part))
        now.update((agent, (over, under)) for agent, over in zip(part, liked, strict=True))

    def gain(agent: int, over: int, under: int) -> int:
        return over * now[agent][1] - now[agent][0] * under

    levels: list[list[str | None]] = []
    allowance = MAX_MOVE_PAYOFFS
    for part in track([(), *partition], "Trying each agent's moves", len(partition) + 1):
        inside = set(part)
        levels.append([])
        for mover in (agent for agent in agents if agent not in inside):
            if (allowance := allowance - len(part) - 1) < 0:
                raise LimitError(
                    f"no move tried so far is a deviation, but trying all would take more than "
                    f"the {MAX_MOVE_PAYOFFS:,} payoffs that are allowed; 2,000 agents always fit"
                )
            members = sorted((*part, mover))
            share = payments.share(members)
            liked, under, _ = payments.likings(members, share)
            if gain(mover, liked[members.index(mover)], under) > 0 and (
                stability == "nash" or min(map(gain, members, liked, repeat(under))) >= 0
            ):
                return Deviation(members, mover)
            levels[-1].append(share.level)
    return Moves(levels[0], levels[1:])
