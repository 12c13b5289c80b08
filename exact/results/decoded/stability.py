"""The certificates of `solve`, `verify` and `enumerate`."""

from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypeAlias

from exact.analysis.deviations import Stability
from exact.model.partitions import Coalition, Partition
from exact.results.decoded.base import AboutProblem
from exact.results.decoded.structure import Obstacles, read_obstacles
from exact.results.decoded.trees import Tree, read_tree
from exact.results.decoded.values import Level, Levels, read_coalitions, read_level, read_table
from exact.results.steps import Step, read_steps


class Deviation(NamedTuple):
    coalition: Coalition
    level: Level
    #: Who moves, under another kind of stability than the paper's.
    agent: str | None


class ThresholdRow(NamedTuple):
    level: Fraction
    cutoff: Fraction | None


class Thresholds(NamedTuple):
    rows: list[ThresholdRow]
    #: For each agent the index of her row, or None if she gets her claim.
    row_of: list[int | None]


class Exhaustive(NamedTuple):
    """Each coalition of the table, or each move of one agent, is compared with the partition."""

    table: Levels


class Search(NamedTuple):
    table: Levels
    tree: Tree


Coverage: TypeAlias = Deviation | Thresholds | Exhaustive | Search


class _AboutStability(AboutProblem):
    @property
    def stability(self) -> Stability:
        kind: Stability = self._statement.get("stability", "core")
        return kind


class StabilityCertificate(_AboutStability):
    @property
    def verdict(self) -> str:
        return str(self._statement["verdict"])

    @cached_property
    def partition(self) -> Partition | None:
        written = self._statement["partition"]
        return None if written is None else read_coalitions(written)

    @property
    def paid_at_most(self) -> Fraction | None:
        """The bound of `--best` on what any stable partition pays."""
        written = self._statement.get("paid_at_most")
        return None if written is None else Fraction(written)

    @cached_property
    def levels(self) -> list[Level]:
        """One for each coalition of the partition."""
        return list(map(read_level, self._evidence["levels"]))

    @cached_property
    def coverage(self) -> Coverage:
        written = self._evidence["coverage"]
        match written["method"]:
            case "blocking":
                level = read_level(written["level"])
                return Deviation(tuple(written["coalition"]), level, written.get("agent"))
            case "thresholds":
                rows = [
                    ThresholdRow(Fraction(row["level"]), read_level(row["cutoff"]))
                    for row in written["rows"]
                ]
                return Thresholds(rows, written["thresholds"])
            case "moves":
                return Exhaustive(Levels(is_long=False, levels=()))
            case "exhaustive":
                return Exhaustive(read_table(self._evidence["table"]))
        tree = read_tree(written["tree"], self.problem.agents)
        return Search(read_table(self._evidence["table"]), tree)

    @property
    def algorithm(self) -> str:
        return str(self._evidence["comparisons"]["algorithm"])

    @property
    def steps(self) -> tuple[Step, ...]:
        return read_steps(self.problem, self._evidence["comparisons"]["steps"])

    @property
    def obstacles(self) -> Obstacles:
        return read_obstacles(self._evidence["structure"])


class EnumerationCertificate(_AboutStability):
    @property
    def partitions(self) -> list[Partition]:
        return list(map(read_coalitions, self._statement["stable_partitions"]))

    @property
    def is_complete(self) -> bool:
        return bool(self._statement["complete"])
