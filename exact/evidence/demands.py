"""A tree of demands, as a certificate writes it."""

from collections.abc import Iterator, Sequence

from exact.analysis.demand_search import DemandSearch, Node
from exact.analysis.demands import Place, Shortfall, Threat
from exact.analysis.levels import Level
from exact.model.partitions import named


def demands_document(search: DemandSearch, agents: Sequence[str]) -> dict[str, object]:
    nodes = search.nodes[::-1]
    levels = sorted(set(_levels_in(search)), key=lambda level: level.key)
    level_index = {level: k for k, level in enumerate(levels)}
    node_index = {node: k for k, node in enumerate(nodes)}

    def written(node: Node) -> dict[str, object]:
        ends = ["leaf" if child is None else node_index[child] for _, child in node.branches]
        match node.step:
            case Threat(members, level):
                names = [agents[agent] for agent in members]
                return {"threat": names, "level": level_index[level], "branches": ends}
            case Place(agent):
                placed = [named(agents, sorted(members)) for members, _ in node.branches]
                return {"place": agents[agent], "branches": list(zip(placed, ends, strict=True))}
            case Shortfall(level):
                return {"shortfall": level_index[level]}

    units = search.demands.levels.scaled.units
    return {
        "levels": [units.level_text(level.value) for level in levels],
        "nodes": list(map(written, nodes)),
    }


def _levels_in(search: DemandSearch) -> Iterator[Level]:
    """A shortfall's level is a demand, so it comes from a threat too."""
    for node in search.nodes:
        if isinstance(node.step, Threat):
            members, level = node.step
            yield level
            yield from (level.lowest[agent] for agent in members)
