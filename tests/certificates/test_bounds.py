"""Forged bounds, trees of demands and trees of steps. Then random trees, against the format."""

import json
import random
from fractions import Fraction

import pytest

import exact
from certificates import check
from certificates.core.fields import PastLimit, Rejected
from certificates.core.read_problem import read_game
from certificates.core.work import limited_to
from certificates.demands.tree import most_paid
from exact import Problem
from exact.evidence.problems import problem_document
from tests.brute_force import subsets
from tests.certificates.bound_specimens import (
    RING,
    SHORTFALL,
    best,
    listed_with_demands,
    listed_with_steps,
    none_by_steps,
)
from tests.certificates.games import game_of
from tests.certificates.specimens import PEAKED, document
from tests.certificates.tampering import edited, replaced
from tests.certificates.truth import require_true
from tests.certificates.truth_of_demands import HAIR, Rules, bound_of
from tests.random_problems import random_path_problem
from tests.support import as_json

TEAMS = Problem.from_payoffs({("A", "B"): (2, 2), ("B", "C"): (2, 5), ("A", "C"): (3, 1)})
SWAP = Problem.from_rankings({"A": ["C", "D"], "B": ["D", "C"], "C": ["B", "A"], "D": ["A", "B"]})
HONEST = {
    "demands": best(SHORTFALL),
    "budget": best(SHORTFALL, max_steps=0),
    "search": best(TEAMS),
    "payoffs": best(TEAMS, max_steps=0),
    "list": listed_with_demands(Problem({"A": 1, "B": 2, "C": 9}, "cea", 2, "1/4")),
    "steps": listed_with_steps(SWAP),
    "none": none_by_steps(RING),
}
TREE, NODE = "evidence bound tree", "evidence bound tree nodes"
NODES = HONEST["demands"]["evidence"]["bound"]["tree"]["nodes"]
STEPS = HONEST["steps"]["evidence"]["tree"]["steps"]
BRANCHING = next(k for k, step in enumerate(STEPS) if len(step.get("coalitions", ())) == 2)
#: The certificate, the place, a wrong value, and part of the message.
WRONG = [
    ("demands", "statement paid_at_most", "15", "must be '78/5'"),
    ("budget", "statement paid_at_most", "78/5", "must be '87/5'"),
    ("search", "statement paid_at_most", "4", "must be '7'"),
    ("payoffs", "statement paid_at_most", "7", "must be '10'"),
    ("demands", "statement verdict", "blocked", "must be 'stable'"),
    ("demands", "statement stability", "nash", "only for the paper's stability"),
    ("demands", "evidence bound method", "guess", "is not one of"),
    ("search", "evidence bound", {"method": "budget"}, "only under theta and alpha"),
    ("search", "evidence bound", HONEST["demands"]["evidence"]["bound"], "needs a path rule"),
    ("search", "evidence bound table", [], "must have 7 entries"),
    ("search", "evidence bound tree branches", [], "must have 4 entries"),
    ("demands", f"{TREE} levels 1", "1", "must strictly increase"),
    ("demands", f"{TREE} levels 0", "1/2", "whose demand is not listed"),
    ("demands", f"{TREE} levels 4", "32/5", "does not reach its level"),
    ("demands", NODE, [], "is empty"),
    ("demands", NODE, [*NODES, NODES[2]], "no branch leads to"),
    ("demands", NODE, NODES[:-1], "must be a whole number"),
    ("demands", f"{NODE} 0 branches", [10], "must have 2 entries"),
    ("demands", f"{NODE} 0 branches 1", 0, "must be a whole number from 1"),
    ("demands", f"{NODE} 0 threat", ["E", "D"], "does not reach its level"),
    ("demands", f"{NODE} 0 threat", ["A"], "does not reach its level"),
    ("demands", f"{NODE} 0 level", 5, "must be a whole number"),
    ("demands", f"{NODE} 11 threat", ["E", "D"], "has a member who is placed"),
    ("demands", f"{NODE} 2 shortfall", 4, "the demands can be paid"),
    ("demands", f"{NODE} 1", {"shortfall": 0}, "the demands can be paid"),
    ("demands", f"{NODE} 3 branches", NODES[3]["branches"][:1], "are not her coalitions"),
    ("demands", f"{NODE} 3 branches 1 0", ["C", "E"], "are not her coalitions"),
    ("demands", f"{NODE} 10 branches", [], "are not her coalitions"),
    ("demands", f"{NODE} 12 place", "E", "is already placed"),
    ("demands", f"{NODE} 8 branches 0 1", 9, "shares node 9 with a different state"),
    ("demands", NODE, [{**NODES[0], "branches": ["leaf"] * 2}], "must be '87/5'"),
    ("list", "evidence partitions", [], "must have 1 entries"),
    ("list", "evidence partitions 0 levels 0", "1", "partitions[0]: levels[0]: does not spend"),
    ("list", "evidence partitions 0 coverage method", "exhaustive", "is not one of"),
    ("list", "evidence partitions 0 coverage thresholds 1", 7, "the index of a row"),
    ("list", "evidence tree nodes 0 branches 0", "leaf", "at which an agent is left"),
    ("list", "statement stability", "nash", "only for the paper's stability"),
    ("list", "statement complete", False, "a cut list has entries and no tree"),
    ("steps", "evidence tree steps", STEPS[:-1], "a branch has no step"),
    ("steps", "evidence tree steps", [*STEPS, "stable"], "no branch leads to"),
    ("steps", "evidence tree steps 0", "stable", "is no leaf"),
    ("steps", "evidence tree steps 0", {"threat": ["A", "Z"]}, "no agent"),
    ("steps", f"evidence tree steps {BRANCHING} coalitions", [["A", "C"]], "must have 2 entries"),
    ("steps", f"evidence tree steps {BRANCHING} coalitions 0", ["A", "B"], "are not the coal"),
    ("steps", "statement stability", "strict-core", "only for stability in the paper's sense"),
    ("none", "evidence coverage tree steps", [{"threat": ["A", "B"]}], "a branch has no step"),
    ("none", "evidence coverage tree steps", [{"place": "A", "coalitions": []}], "must have 3"),
]


def reason(forged):
    report = check(json.dumps(forged))
    assert not report
    return report.reason


@pytest.mark.parametrize("name", HONEST)
def test_the_certificates_are_right_before_the_change(name):
    assert check(json.dumps(HONEST[name]))
    require_true(json.dumps(HONEST[name]))


@pytest.mark.parametrize(("name", "place", "value", "message"), WRONG)
def test_a_wrong_value_is_rejected(name, place, value, message):
    path = [int(key) if key.isdigit() else key for key in place.split()]
    assert message in reason(replaced(HONEST[name], path, value))


def test_the_report_tells_the_best_from_the_best_found():
    assert "It pays 15.6, and no stable partition" in check(json.dumps(HONEST["demands"])).reason
    assert "more than 17.4; this one pays less" in check(json.dumps(HONEST["budget"])).reason


def test_a_stable_partition_cannot_be_left_out_of_a_list():
    honest = listed_with_demands(SHORTFALL)
    partitions, rows = honest["statement"]["stable_partitions"], honest["evidence"]["partitions"]
    for k in range(len(partitions)):
        forged = edited(
            honest,
            statement__stable_partitions=partitions[:k] + partitions[k + 1 :],
            evidence__partitions=rows[:k] + rows[k + 1 :],
        )
        assert "differs from the leaves" in reason(forged)


def test_a_shared_node_cannot_hide_a_partition():
    problem = Problem({"A": 1, "B": 1, "C": 1}, "cea", 3, 1)
    hers = [[["A"], 1], [["A", "B"], 2], [["A", "C"], 3], [["A", "B", "C"], "leaf"]]
    nodes = [
        {"place": "A", "branches": hers},
        {"place": "B", "branches": [[["B"], 2], [["B", "C"], "leaf"]]},
        {"place": "C", "branches": [[["C"], "leaf"]]},
        {"place": "B", "branches": [[["B"], "leaf"]]},
    ]
    forged = edited(listed_with_demands(problem), evidence__tree={"levels": [], "nodes": nodes})
    assert "below a shared node" in reason(forged)


def test_a_threat_that_pays_a_member_0_is_none():
    honest = best(Problem({"A": 1, "B": 10, "C": 30}, "cel", 2, "1/10"), max_steps=0)
    threat = {"threat": ["A", "B"], "level": 1, "branches": ["leaf", "leaf"]}
    tree = {"levels": ["-10", "-89/10"], "nodes": [threat]}
    assert "gets 0" in reason(edited(honest, evidence__bound={"method": "demands", "tree": tree}))


def test_no_bound_rests_on_demands_where_agents_overshoot():
    honest = best(Problem({"A": 1, "B": 2}, "uniform", 2, 2, **PEAKED))
    forged = edited(honest, evidence__bound=HONEST["demands"]["evidence"]["bound"])
    assert "needs that more is better" in reason(forged)


def test_rankings_have_no_bound():
    honest = document(exact.solve(SWAP))
    bound = {"method": "payoffs", "table": honest["evidence"]["table"]}
    forged = edited(honest, statement__paid_at_most="12", evidence__bound=bound)
    assert "is not for rankings" in reason(forged)


def test_a_list_of_her_coalitions_is_not_gone_through_past_what_is_stated():
    game = read_game(as_json(problem_document(Problem(range(1, 61), "cea", 2, 1))))
    tree = {"levels": [], "nodes": [{"place": "1", "branches": []}]}
    with limited_to(100_000), pytest.raises(Rejected, match="are not her coalitions"):
        most_paid(game, tree, "tree")


def test_coalitions_that_a_cap_filters_out_count_as_work():
    game = read_game(as_json(problem_document(Problem(range(100, 140), "proportional", 2, "1/2"))))
    nodes = [
        {"threat": ["1", "2"], "level": 1, "branches": ["leaf", 1]},
        {"threat": ["1", "3"], "level": 0, "branches": [2, "leaf"]},
        {"place": "1", "branches": []},
    ]
    with limited_to(100_000), pytest.raises(PastLimit):
        most_paid(game, {"levels": ["1/4", "1/2"], "nodes": nodes}, "tree")


class RandomTree:
    """Steps that no solver would take, each valid by the format but perhaps the last."""

    def __init__(self, rng, game):
        self.rng, self.game, self.nodes, self.is_valid = rng, game, [], True
        if isinstance(game.rule, str):
            top = max(game.claims)
            bends = {0, top, top / 2, *range(len(game.claims) + 1)}
            for c in game.claims:
                bends |= {c, -c, c / 2, -c / 2, top - c / 2, (top + c) / 2, top / 2 + c, c - top}
        else:
            bends = {level for _, path in game.rule.paths for level, _ in path}
        levels = sorted({*map(Fraction, bends), *(Fraction(k, 7) for k in range(-7, 8))})
        self.rules = Rules(game, levels, with_twins=True)
        self.add(self.rules.root, depth=4)
        self.written = {"levels": list(map(str, levels)), "nodes": self.nodes}

    def add(self, state, depth):
        rng, rules, names, k = self.rng, self.rules, self.game.names, len(self.nodes)
        if depth == 0 or not state:
            return "leaf"
        self.nodes.append(node := {})
        demands = [d for d, _ in state.values() if d in rules.levels]
        if demands and rng.random() < 0.3:
            level = rng.choice([*demands, rng.choice(rules.levels)])
            if rules.is_short(state, level) or rng.random() < 0.1:
                self.is_valid &= rules.is_short(state, level)
                node["shortfall"] = rules.levels.index(level)
                return k
        if rng.random() < 0.7 and (threat := self.threat(state)):
            members, level = threat
            node |= {"threat": [names[i] for i in members], "level": rules.levels.index(level)}
            node["branches"] = [self.add(s, depth - 1) for s in rules.threat(state, members, level)]
            return k
        agent = rng.choice(list(state))
        node["place"] = names[agent]
        node["branches"] = [
            [self.game.named(members), self.add(rules.without(state, members), min(depth - 1, 1))]
            for members in rules.coalitions(state, agent)
        ]
        return k

    def threat(self, state):
        members = list(self.rng.choice(subsets(state)))
        self.rng.shuffle(members)
        for level in self.rules.levels[::-1]:
            if self.rules.reaches(members, level) and self.rng.random() < 0.6:
                pays = all(self.game.award(i, level - HAIR) > 0 for i in members)
                return (members, level) if pays else None
        return None


@pytest.mark.parametrize("seed", range(12))
def test_a_random_tree_is_accepted_exactly_if_the_format_allows_it(seed):
    rng = random.Random(seed)
    for _ in range(12):
        stated = as_json(problem_document(random_path_problem(rng, rng.choice([3, 4, 4]))))
        game = game_of(stated)
        tree = RandomTree(rng, game)
        if tree.is_valid:
            bound = Fraction(*most_paid(read_game(stated), tree.written, "tree"))
            assert bound == bound_of(game, tree.written)
            paid = (sum(game.payoffs_by_name(p).values()) for p in game.stable_partitions())
            assert bound >= max(paid)
        else:
            with pytest.raises(Rejected, match="the demands can be paid"):
                most_paid(read_game(stated), tree.written, "tree")
