"""Kind `structure`: weak pairwise alignment, acyclicity and the top-coalition property."""

from certificates.core.fields import items, record, require, same, whole
from certificates.core.game import Game
from certificates.core.read_problem import read_game
from certificates.core.table import Table, mask_of, subsets
from certificates.preferences.graph import (
    check_graph,
    higher_level_is_better,
    lower_level_is_better,
)
from certificates.preferences.rank_sets import MAX_STRUCTURE_AGENTS
from certificates.sentences import Proved, proved

PROPERTIES = ("weakly_pairwise_aligned", "acyclic", "top_coalition_property")


def check(stated: object, statement: object, evidence: object) -> Proved:
    game = read_game(stated)
    if isinstance(evidence, dict) and "method" in evidence:
        return _check_by_path(game, statement, evidence)
    keys = ("table", "misaligned", "cycle", "order", "top_coalitions", "without_top_coalition")
    levels, misaligned, cycle, order, tops, lacking = record(evidence, "evidence", *keys)
    table = Table(game, levels, MAX_STRUCTURE_AGENTS)
    require(table.is_long, "evidence.table", "must be a list")
    graph = check_graph(table, misaligned, cycle, order, "evidence")
    if lacking is None:
        _require_top_coalitions(table, tops)
    else:
        require(tops is None, "evidence.top_coalitions", "must be null")
        _require_no_top_coalition(table, lacking)
    found = (misaligned is None, cycle is None, lacking is None)
    same(statement, dict(zip(PROPERTIES, found, strict=True)), "statement")
    top_property = "holds" if lacking is None else "fails"
    claim = f"Preferences are {graph}; the top-coalition property {top_property}."
    coalitions = f"the preferences over all {len(table.numbers)} coalitions"
    return proved(game, claim, [coalitions, "their graph, in NetworkX"])


def _check_by_path(game: Game, statement: object, evidence: object) -> Proved:
    same(evidence, {"method": "path"}, "evidence")
    higher = higher_level_is_better(game)
    require(higher or lower_level_is_better(game), "evidence", "does not follow from the rule")
    same(statement, dict.fromkeys(PROPERTIES, True), "statement")
    claim = "Preferences are weakly pairwise aligned and acyclic; the top-coalition property holds."
    how = (
        "each award rises with one common level, and every agent "
        f"weakly prefers a {'higher' if higher else 'lower'} level"
    )
    return proved(game, claim, [how])


def _require_top_coalitions(table: Table, tops: object) -> None:
    everyone = table.numbers[-1]
    for k, top in enumerate(items(tops, "evidence.top_coalitions", everyone)):
        place = f"evidence.top_coalitions[{k}]"
        require(_is_top(table, whole(top, place, 1, everyone), k + 1), place, "is no top coalition")


def _require_no_top_coalition(table: Table, names: object) -> None:
    place = "evidence.without_top_coalition"
    among = mask_of(table.game.coalition(names, place))
    require(not any(_is_top(table, mask, among) for mask in subsets(among)), place, "has one")


def _is_top(table: Table, mask: int, among: int) -> bool:
    best = (table.rank[agent][mask] == table.best[agent][among] for agent in table.members[mask])
    return not mask & ~among and all(best)
