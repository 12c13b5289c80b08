"""A search tree, whichever way it is written: a list of nodes with the root first."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from exact.model.partitions import Coalition, members_of, named, subsets_of
from exact.results.decoded.values import Json


class Branch(NamedTuple):
    """It places a coalition, and ends in a node's index or in the coalition that closes it."""

    placed: Coalition
    end: int | Coalition


class Node(NamedTuple):
    agent: str
    branches: list[Branch]


Tree: TypeAlias = list[Node]


def read_tree(written: Json | list[Json], agents: Sequence[str]) -> Tree:
    return _flat(written) if isinstance(written, list) else _nested(written, agents)


def _flat(written: list[Json]) -> Tree:
    """Without recursion, since such a tree can be thousands deep."""
    tree: Tree = []
    waiting: list[tuple[Node, int]] = []  # the branches that lead to the next nodes, last first
    for index, entry in enumerate(written):
        if waiting:
            parent, k = waiting.pop()
            parent.branches[k] = Branch(parent.branches[k].placed, index)
        tree.append(node := Node(entry["agent"], []))
        for placed, end in entry["branches"]:
            node.branches.append(Branch(tuple(placed), () if end == "node" else tuple(end)))
        waiting += reversed([(node, k) for k, branch in enumerate(node.branches) if not branch.end])
    return tree


def _nested(root: Json, agents: Sequence[str]) -> Tree:
    tree: Tree = []
    coalition = cache(lambda mask: named(agents, members_of(mask)))

    def add(entry: Json, unplaced: int) -> int:
        index, her = len(tree), 1 << agents.index(entry["agent"])
        tree.append(node := Node(entry["agent"], []))
        for others, end in zip(subsets_of(unplaced ^ her), entry["branches"], strict=True):
            placed = her | others
            found = coalition(end) if isinstance(end, int) else add(end, unplaced ^ placed)
            node.branches.append(Branch(coalition(placed), found))
        return index

    add(root, 2 ** len(agents) - 1)
    return tree
