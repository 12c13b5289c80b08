"""The game of a certificate's problem, by brute force. Shares no code with the product."""

import json
from fractions import Fraction
from functools import cache, cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from types import SimpleNamespace

from tests.brute_force import ZERO, Game, subsets
from tests.generators import CONTRASTS, SUPPLY


def rational(text):
    assert str(Fraction(text)) == text
    return Fraction(text)


def clamp(value, most):
    return min(max(value, ZERO), most)


class _OnDemand(dict):
    def __init__(self, compute):
        self.compute = compute

    def __missing__(self, key):
        self[key] = self.compute(key)
        return self[key]


class StatedGame(Game):
    """Divides only the coalitions that it is asked about, so that it can take 11 agents."""

    def __init__(self, stated):
        names, self.claims = stated["agents"], list(map(rational, stated["claims"]))
        self.names, self.agents, self.rule = names, range(len(names)), stated["rule"]
        assert len(set(names)) == len(names) == len(self.claims)
        if isinstance(self.rule, dict):
            self.rule = _knots(self.rule["knots"], names, self.claims)
        self.theta, self.alpha = stated.get("theta"), rational(stated.get("alpha", "0"))
        self.peaked = stated.get("preferences") == "single-peaked"
        self.is_path = self.rule not in CONTRASTS
        rows = [(r["coalition"], rational(r["endowment"])) for r in stated.get("endowments", [])]
        self.problem = SimpleNamespace(
            agents=names,
            claims=self.claims,
            rule=self.rule,
            theta=self.theta,
            alpha=self.alpha,
            endowments=None if self.theta else rows,
            preferences=stated.get("preferences", "monotonic"),
            overshoot_weight=rational(stated.get("overshoot_weight", "1")),
        )
        self.payoffs = _OnDemand(self._payoffs)
        listed = {self.coalition(members): amount for members, amount in rows}
        above = [amount > sum(self.claims[i] for i in s) for s, amount in listed.items()]
        self.surplus = self.alpha > 1 or any(above)
        assert len(listed) == len(rows) and (self.theta or 0) <= len(names)
        assert self.rule in SUPPLY or not self.surplus

    def _payoffs(self, coalition):
        funded = len(coalition) >= (self.theta or 0)
        return self._divide(coalition) if funded else dict.fromkeys(sorted(coalition), ZERO)

    @cached_property
    def coalitions(self):
        """In increasing order of mask."""
        return sorted(subsets(self.agents), key=mask)

    def named(self, members):
        return [self.names[agent] for agent in sorted(members)]

    def ordered_partition(self, written):
        assert sorted(name for names in written for name in names) == sorted(self.names)
        return list(map(self.coalition, written))

    def claim_order(self):
        return sorted(self.agents, key=self.claims.__getitem__)

    def award(self, agent, t):
        """f(c, t), from the table in docs/certificate-format.md."""
        if not isinstance(self.rule, str):
            pieces = pairwise(self.rule.paths[agent][1])
            return sum(((y - x) * clamp((t - a) / (b - a), 1) for (a, x), (b, y) in pieces), ZERO)
        c, h, m = self.claims[agent], self.claims[agent] / 2, max(self.claims)
        return {
            "proportional": lambda: c * clamp(t, 1),
            "cea": lambda: clamp(t, c),
            "cel": lambda: clamp(c + t, c),
            "talmud": lambda: clamp(t, h) + clamp(t - m + h, h),
            "reverse-talmud": lambda: clamp(h + t, c),
            "piniles": lambda: clamp(t, h) + clamp(t - m / 2, h),
            "constrained-egalitarian": lambda: clamp(t, h) + clamp(t - m / 2 - h, h),
            "priority": lambda: c * clamp(t - agent, 1),
            "uniform": lambda: clamp(t + m, c) + max(ZERO, t - c),
            "equal-surplus": lambda: max(ZERO, c + t),
        }[self.rule]()

    def require_level(self, coalition, level):
        payoffs = self.payoffs[coalition]
        if self.is_path and any(payoffs.values()):
            assert payoffs == {agent: self.award(agent, rational(level)) for agent in coalition}
        else:
            assert level is None

    def require_table(self, table):
        for coalition, level in zip(self.coalitions, table, strict=True):
            self.require_level(coalition, level)

    def blocks(self, coalition, partition):
        home = {agent: part for part in partition for agent in part}
        return all(self.prefers(agent, coalition, home[agent]) for agent in coalition)

    def is_top(self, coalition, among):
        better = (self.prefers(i, t, coalition) for t in subsets(among) for i in t & coalition)
        return coalition <= among and not any(better)

    def has_no_improvement_cycle(self):
        """Aligned and acyclic at once. The node (agent, u) stands between her classes."""
        graph = TopologicalSorter()
        for agent in self.agents:
            utility = {s: self.utility(agent, s) for s in self.coalitions if agent in s}
            below = {high: low for low, high in pairwise(sorted(set(utility.values())))}
            for coalition, value in utility.items():
                graph.add((agent, value), coalition)
                graph.add(coalition, (agent, below.get(value)))
        try:
            graph.prepare()
        except CycleError:
            return False
        return True


def _knots(table, names, claims):
    assert table.keys() == set(names)
    paths = [[tuple(map(rational, knot)) for knot in table[name]] for name in names]
    for path, claim in zip(paths, claims, strict=True):
        assert (path[0][1], path[-1][1]) == (0, claim)
        assert all(a < b and x <= y for (a, x), (b, y) in pairwise(path))
    return SimpleNamespace(paths=list(zip(names, paths, strict=True)))


def mask(coalition):
    return sum(2**agent for agent in coalition)


def game_of(stated):
    return _game(json.dumps(stated))


@cache
def _game(text):
    game = StatedGame(json.loads(text))
    for method in ("utility", "aligned", "acyclic", "has_no_improvement_cycle", "is_top"):
        setattr(game, method, cache(getattr(game, method)))
    return game
