"""Weak pairwise alignment, acyclicity and the top-coalition property; and kind `structure`."""

from certificates.fields import Proved, items, record, require, same, whole
from certificates.problem import Problem, read_problem
from certificates.table import MAX_SEARCH_AGENTS, Table, mask_of, subsets
from certificates.words import problem_text

MAX_GRAPH_AGENTS = 10


def check_structure(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    keys = ("table", "misaligned", "cycle", "order", "top_coalitions", "without_top_coalition")
    levels, misaligned, cycle, order, tops, lacking = record(evidence, "evidence", *keys)
    table = Table(problem, levels, MAX_SEARCH_AGENTS)
    graph = _check_graph(table, misaligned, cycle, order, "evidence")
    if lacking is None:
        for k, top in enumerate(items(tops, "evidence.top_coalitions", table.everyone)):
            place = f"evidence.top_coalitions[{k}]"
            is_top = table.is_top(whole(top, place, 1, table.everyone), k + 1)
            require(is_top, place, "is no top coalition")
    else:
        require(tops is None, "evidence.top_coalitions", "must be null")
        place = "evidence.without_top_coalition"
        among = mask_of(problem.coalition(lacking, place))
        require(not any(table.is_top(mask, among) for mask in subsets(among)), place, "has one")
    found = {
        "weakly_pairwise_aligned": misaligned is None,
        "acyclic": cycle is None,
        "top_coalition_property": lacking is None,
    }
    same(statement, found, "statement")
    top_property = "holds" if lacking is None else "fails"
    claim = f"Preferences are {graph}; the top-coalition property {top_property}."
    parts = [f"the preferences over all {table.everyone} coalitions", "their graph, in NetworkX"]
    return Proved(problem_text(problem), claim, parts)


def check_alignment_and_acyclicity(problem: Problem, value: object, table: Table | None) -> str:
    """The `structure` part of a stability certificate."""
    place = "evidence.structure"
    if table and len(problem.agents) <= MAX_GRAPH_AGENTS:
        method, *witnesses = record(value, place, "method", "misaligned", "cycle", "order")
        same(method, "graph", f"{place}.method")
        misaligned, cycle, order = witnesses
        return f"{_check_graph(table, misaligned, cycle, order, place)}, by the NetworkX graph"
    if problem.awards and not (problem.weight and problem.has_surplus()):
        same(value, {"method": "path"}, place)
        return "weakly pairwise aligned and acyclic, by the path argument"
    same(value, {"method": "none"}, place)
    return "not checked: too many agents for the graph, and the path argument does not apply"


def _check_graph(table: Table, misaligned: object, cycle: object, order: object, place: str) -> str:
    problem = table.problem
    if misaligned is None:
        for mask in range(1, table.everyone + 1):
            better, worse = _opinions(table, mask)
            require(not better & worse, f"{place}.misaligned", "is null, but two agents disagree")
    else:
        here = f"{place}.misaligned"
        pair, agents = record(misaligned, here, "coalitions", "agents")
        one, other = (mask_of(problem.coalition(v, here)) for v in items(pair, here, 2))
        i, j = (table.rank[agent] for agent in problem.coalition(items(agents, here, 2), here))
        require(i[one] > i[other] >= 0 and j[other] > j[one] >= 0, here, "they do not disagree")

    if cycle is None:
        seen = 0
        for k, value in enumerate(items(order, f"{place}.order", table.everyone)):
            here = f"{place}.order[{k}]"
            mask = whole(value, here, 1, table.everyone)
            require(not seen & (_dominating(table, mask) | 1 << mask), here, "comes too late")
            seen |= 1 << mask
    else:
        require(order is None, f"{place}.order", "must be null")
        here = f"{place}.cycle"
        ring = [mask_of(problem.coalition(value, here)) for value in items(cycle, here)]
        require(0 < len(ring) == len(set(ring)), here, "is empty or repeats a coalition")
        for k, mask in enumerate(ring):
            improves = _dominating(table, ring[k - 1]) >> mask & 1
            require(bool(improves), f"{here}[{k}]", "is not preferred to the one before")

    both = misaligned is None and cycle is None
    require(_graph_is_acyclic(table) == both, place, "NetworkX finds otherwise")
    aligned = "weakly pairwise aligned" if misaligned is None else "not weakly pairwise aligned"
    return f"{aligned} and {'acyclic' if cycle is None else 'cyclic'}"


def _opinions(table: Table, mask: int) -> tuple[int, int]:
    """Bit sets of the coalitions that some common member ranks above, and below, this one."""
    better = worse = 0
    for agent in table.members[mask]:
        at_least, rank = table.at_least[agent], table.rank[agent][mask]
        better |= at_least[rank + 1]
        worse |= at_least[0] & ~at_least[rank]
    return better, worse


def _dominating(table: Table, mask: int) -> int:
    better, worse = _opinions(table, mask)
    return better & ~worse


def _graph_is_acyclic(table: Table) -> bool:
    import networkx

    # The node (agent, r) leads to all that she ranks r or higher, which keeps the edges few.
    graph: networkx.DiGraph[object] = networkx.DiGraph()
    for agent, ranks in enumerate(table.rank):
        graph.add_edges_from(((agent, rank), (agent, rank + 1)) for rank in range(max(ranks)))
        for mask, rank in enumerate(ranks):
            if rank >= 0:
                graph.add_edge((agent, rank), mask)
                graph.add_edge(mask, (agent, rank + 1))
    return networkx.is_directed_acyclic_graph(graph)
