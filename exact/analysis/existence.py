"""A stable partition of a table, or the proof that there is none."""

from typing import NamedTuple

from exact.algorithms.listed_top_coalitions import successive_top_coalitions
from exact.algorithms.proposals import settle_by_proposals
from exact.analysis.deviations import deviation_in
from exact.analysis.enumeration import Tree, search
from exact.analysis.first_in_order import MAX_AGENTS_IN_ORDER, first_stable_partition
from exact.errors import LimitError
from exact.model.problem import MAX_AGENTS
from exact.model.table import Table


class Solution(NamedTuple):
    partition: list[list[int]]
    #: Whether each coalition is a top coalition of the agents left.
    by_top_coalitions: bool = False


def stable_partition_of(table: Table) -> Solution | Tree:
    """Take top coalitions while there are any. If that leaves agents over, search."""
    found = _among_the_table(table)
    if max(table.unlisted_over_alone()) <= 0:
        return found
    # Then a partition into listed coalitions may be blocked where one into others is not.
    if isinstance(found, Solution) and not deviation_in(table, found.partition, "core"):
        return Solution(found.partition)
    raise LimitError(
        "an agent would rather get 0 in an unlisted coalition than be alone, so all coalitions "
        f"must be searched, which allows at most {MAX_AGENTS} agents; `verify` can still "
        "decide any one partition"
    )


def _among_the_table(table: Table) -> Solution | Tree:
    tops = [table.members[number] for number in successive_top_coalitions(table)]
    if sum(map(len, tops)) == len(table.rank):
        return Solution(tops, by_top_coalitions=True)
    numbers = None if table.complete else settle_by_proposals(table)
    if numbers is None:
        found = search(table, stop_at=1)
        if found.tree:
            return found.tree
        (numbers,) = found.partitions
        if not table.complete and len(table.rank) <= MAX_AGENTS_IN_ORDER:
            numbers = first_stable_partition(table)
    return Solution([table.members[number] for number in numbers])
