"""Kind `stability`: the verdict, and with it the algorithm's steps and the structure."""

from typing import Any

from certificates.algorithms.steps import check_comparisons
from certificates.core.arithmetic import compare, total
from certificates.core.fields import record, require, same, tag
from certificates.core.game import Game
from certificates.core.read_problem import read_game
from certificates.core.table import Table
from certificates.core.thresholds import PLACE
from certificates.core.verdict import EVIDENCE, Outcome, check_outcome
from certificates.preferences.deviations import ADJECTIVES, check_other_outcome, split_stability
from certificates.preferences.graph import check_graph, higher_level_is_better
from certificates.sentences import (
    Proved,
    amount_text,
    coalition_text,
    name_text,
    partition_text,
    proved,
)

MAX_GRAPH_AGENTS = 10


def check(stated: object, statement: object, evidence: Any) -> Proved:
    game, (stability, statement) = read_game(stated), split_stability(statement)
    if isinstance(statement, dict) and "paid_at_most" in statement:
        require(stability is None, "statement", "a bound is only for the paper's stability")
        return _check_with_bound(game, statement, evidence)
    return _check_verdict(game, stability, statement, evidence)[1]


def _check_with_bound(game: Game, statement: object, evidence: Any) -> Proved:
    from certificates.most_paid import METHODS, check_bound  # most checks do without

    written, verdict, stated = record(
        statement, "statement", "partition", "verdict", "paid_at_most"
    )
    same(verdict, "stable", "statement.verdict")
    record(evidence, "evidence", *EVIDENCE, "bound")
    of_verdict = {key: evidence[key] for key in EVIDENCE}
    plain = {"partition": written, "verdict": verdict}
    outcome, stable = _check_verdict(game, None, plain, of_verdict)
    bound, paid = check_bound(game, stated, evidence["bound"]), total(outcome.payoffs)
    if compare(paid, bound) == 0:
        more = f"It pays {amount_text(paid)}, and no stable partition pays more."
    else:
        more = f"No stable partition pays more than {amount_text(bound)}; this one pays less."
    parts = [*stable.parts, f"bound: {METHODS[evidence['bound']['method']]}"]
    return stable._replace(statement=f"{stable.statement} {more}", parts=parts)


def _check_verdict(
    game: Game, stability: str | None, statement: object, evidence: Any
) -> tuple[Outcome, Proved]:
    if stability is None:
        outcome = check_outcome(game, statement, evidence)
    else:
        outcome = check_other_outcome(game, stability, statement, evidence)
        tag(evidence["comparisons"], "evidence.comparisons", "algorithm", ["given"])
    coverage = evidence["coverage"]
    parts = [
        f"comparisons: {check_comparisons(game, outcome, evidence)}",
        f"coverage: {_coverage_text(game, stability, outcome.table, coverage)}",
        f"structure: {_check_structure(game, outcome.table, evidence)}",
    ]
    return outcome, proved(game, _verdict_text(game, stability, outcome, coverage), parts)


def _check_structure(game: Game, table: Table | None, evidence: dict[str, Any]) -> str:
    place, is_small = "evidence.structure", len(game.agents) <= MAX_GRAPH_AGENTS
    if table is None and is_small:
        table = Table(game, evidence["table"])
        require(table.is_long, "evidence.table", "must be a list")
    elif table is None:
        require(evidence["table"] is None, "evidence.table", "must be null")

    if table and table.is_long and is_small:
        keys = ("method", "misaligned", "cycle", "order")
        method, misaligned, cycle, order = record(evidence["structure"], place, *keys)
        same(method, "graph", f"{place}.method")
        found = check_graph(table, misaligned, cycle, order, place)
        return f"{found}, on the graph of all preferences (NetworkX)"
    if higher_level_is_better(game):
        same(evidence["structure"], {"method": "path"}, place)
        return "weakly pairwise aligned and acyclic, since awards rise with one common level"
    same(evidence["structure"], {"method": "none"}, place)
    why = "the table is short" if is_small else "too many agents for the graph"
    return f"not checked: {why}, and it does not follow from the rule"


def _verdict_text(game: Game, stability: str | None, outcome: Outcome, coverage: Any) -> str:
    if not outcome.partition:
        return "No partition is stable."
    partition = f"The partition {partition_text(game, outcome.partition)}"
    if coverage["method"] != "blocking":
        return f"{partition} is {ADJECTIVES[stability] if stability else 'stable'}."
    members = coalition_text(game, game.coalition(coverage["coalition"], PLACE))
    if stability is None:
        return f"{partition} is blocked by {members}."
    how = "in" if stability == "strict-core" else "by moving to form"
    gain = f"{name_text(coverage['agent'])} gains {how} {members}"
    harmless = "" if stability == "nash" else ", and no member loses"
    return f"{partition} is not {ADJECTIVES[stability]}: {gain}{harmless}."


def _coverage_text(game: Game, stability: str | None, table: Table | None, coverage: Any) -> str:
    method = coverage["method"]
    if table and method == "exhaustive" and table.is_long:
        return f"all {len(table.numbers)} coalitions, one by one"
    if table and method == "exhaustive":
        return f"the {len(table.numbers)} listed coalitions one by one, and the others together"
    if method == "thresholds":
        count = len(coverage["rows"])
        rows = "1 threshold row" if count == 1 else f"{count} threshold rows"
        return f"all 2^{len(game.agents)} - 1 coalitions, by {rows}"
    if method == "moves":
        return "every move of one agent, to be alone or to join another coalition"
    if method == "search":
        return "a search tree blocks every partition"
    if stability is None:
        return "each member of the blocking coalition gains strictly"
    return "what each member of the deviating coalition has now, and would have then"
