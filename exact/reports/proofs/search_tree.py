"""Why no partition is stable: the leaves of the certificate's search tree."""

from collections.abc import Iterator

from exact.model.partitions import Coalition
from exact.reports.blocks import Block, Grid, Heading, Paragraph
from exact.reports.inline import InBraces, joined
from exact.reports.proofs.exhaustive import Coalitions, preference_blocks
from exact.reports.proofs.step_tree import step_tree_blocks
from exact.results.decoded.trees import Nodes, Steps, Tree


def search_blocks(coalitions: Coalitions, tree: Tree) -> Iterator[Block]:
    if coalitions.payments.form.has_amounts:
        yield from preference_blocks(coalitions)
    yield Heading("Why every partition is blocked")
    if not coalitions.are_all:
        yield Paragraph(
            "No agent prefers a coalition that is not listed to being alone. So a stable partition "
            "would stay stable if such coalitions were split into single agents. Below, only "
            "single agents and listed coalitions count as coalitions."
        )
    if isinstance(tree, Steps):
        yield from step_tree_blocks(coalitions, tree)
    else:
        yield from _node_blocks(tree)


def _node_blocks(tree: Nodes) -> Iterator[Block]:
    yield Paragraph(
        "Place the agents one after another, trying each coalition of those still unplaced. Every "
        "partition then holds the coalitions of exactly one row below, and that row's coalition "
        "blocks it. Each of its members strictly prefers it to her own coalition, or, if she is "
        "still unplaced, to every coalition of the unplaced agents."
    )
    rows = ((joined(map(InBraces, placed)), InBraces(blocker)) for placed, blocker in _leaves(tree))
    count = sum(len(node.branches) for node in tree) - (len(tree) - 1)
    yield Grid(["Coalitions placed", "Blocked by"], rows, count)


def _leaves(tree: Nodes) -> Iterator[tuple[list[Coalition], Coalition]]:
    """The coalitions placed so far, and one that blocks. The tree can be too deep to recurse."""
    pending = [(0, branch) for branch in reversed(tree[0].branches)]
    placed: list[Coalition] = []
    while pending:
        depth, (coalition, end) = pending.pop()
        placed[depth:] = [coalition]
        if isinstance(end, int):
            pending += [(depth + 1, branch) for branch in reversed(tree[end].branches)]
        else:
            yield list(placed), end
