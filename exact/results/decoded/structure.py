"""What a certificate shows about the structure of the preferences."""

from typing import Literal, NamedTuple

from exact.model.partitions import Coalition, members_of, named
from exact.results.decoded.base import AboutProblem
from exact.results.decoded.values import Json, read_coalitions


class Disagreement(NamedTuple):
    """The first agent prefers the first coalition, and the second agent the second."""

    coalitions: tuple[Coalition, ...]
    agents: tuple[str, ...]


class Obstacles(NamedTuple):
    """Only the method `graph` finds any. By `path` there are none, and `none` does not look."""

    method: Literal["graph", "path", "none"]
    disagreement: Disagreement | None
    cycle: tuple[Coalition, ...] | None


def read_obstacles(written: Json) -> Obstacles:
    pair, cycle = written.get("misaligned"), written.get("cycle")
    return Obstacles(
        written.get("method", "graph"),
        Disagreement(read_coalitions(pair["coalitions"]), tuple(pair["agents"])) if pair else None,
        read_coalitions(cycle) if cycle else None,
    )


class StructureCertificate(AboutProblem):
    @property
    def properties(self) -> dict[str, bool]:
        return dict(self._statement)

    @property
    def obstacles(self) -> Obstacles:
        return read_obstacles(self._evidence)

    @property
    def order(self) -> list[Coalition]:
        """Where no obstacle was found by the graph: all coalitions, so that no one loses."""
        return [named(self.problem.agents, members_of(mask)) for mask in self._evidence["order"]]

    @property
    def without_top_coalition(self) -> Coalition | None:
        names = self._evidence.get("without_top_coalition")
        return tuple(names) if names else None
