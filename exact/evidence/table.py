"""A table and a search through it, as a certificate writes them."""

from exact.analysis.enumeration import Node
from exact.model.partitions import named
from exact.model.table import Table


def table_document(table: Table) -> object:
    if table.complete:
        return table.levels[1:]
    numbers = map(table.number_of, table.problem.form.endowed())
    return {"listed": [table.levels[number or 0] for number in numbers]}


def tree_document(table: Table, root: Node) -> object:
    return _nested(table, root) if table.complete else _flat(table, root)


def _nested(table: Table, node: Node) -> dict[str, object]:
    ends = [_nested(table, end) if isinstance(end, Node) else end for end in node.ends]
    return {"agent": table.problem.agents[node.agent], "branches": ends}


def _flat(table: Table, root: Node) -> list[dict[str, object]]:
    """The nodes in depth-first order, with coalitions by name."""
    agents = table.problem.agents
    names = [named(agents, members) for members in table.members]

    def written(end: int | Node | str) -> object:
        return "node" if isinstance(end, Node) else names[end] if isinstance(end, int) else end

    nodes: list[dict[str, object]] = []
    waiting = [root]
    while waiting:
        agent, coalitions, ends = waiting.pop()
        branches = [(names[k], written(end)) for k, end in zip(coalitions, ends, strict=True)]
        nodes.append({"agent": agents[agent], "branches": branches})
        waiting += [end for end in reversed(ends) if isinstance(end, Node)]
    return nodes
