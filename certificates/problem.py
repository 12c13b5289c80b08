"""The problem of a certificate: agents, endowments, payoffs and preferences."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from certificates.arithmetic import ZERO, compare, total
from certificates.fields import (
    Ratio,
    Rejected,
    choice,
    items,
    quoted,
    ratio,
    record,
    require,
    whole,
)
from certificates.paths import FORMULAS, Awards, Knots, knotted_path, named_path, read_knots

SUPPLY_RULES = ("uniform", "equal-surplus")
NOT_PATHS = ("adjusted-proportional", "random-arrival", "minimal-overlap", "average")


@dataclass(frozen=True)
class Problem:
    agents: list[str]
    position: dict[str, int]
    claims: list[Ratio]
    rule: str  # a name, or "knots"
    knots: list[Knots]
    awards: Awards | None  # None if the rule is no path
    theta: int = 0  # 0 if the endowments are listed
    alpha: Ratio = ZERO
    listed: dict[frozenset[int], Ratio] = field(default_factory=dict)
    weight: Ratio | None = None  # None if preferences are monotonic

    def coalition(self, value: object, place: str) -> list[int]:
        try:
            members = [self.position[name] for name in items(value, place)]
        except (KeyError, TypeError):
            raise Rejected(place, f"{quoted(value)} holds something that is no agent") from None
        require(0 < len(members) == len(set(members)), place, "is empty or repeats an agent")
        return members

    def partition(self, value: object, place: str) -> list[list[int]]:
        parts = [self.coalition(v, f"{place}[{k}]") for k, v in enumerate(items(value, place))]
        placed = [agent for part in parts for agent in part]
        once = len(placed) == len(set(placed)) == len(self.agents)
        require(once, place, "must hold each agent exactly once")
        return parts

    def names(self, members: Sequence[int]) -> list[str]:
        return [self.agents[agent] for agent in members]

    def endowment(self, members: Sequence[int]) -> Ratio:
        if not self.theta:
            return self.listed.get(frozenset(members), ZERO)
        if len(members) < self.theta:
            return ZERO
        claimed, under = total([self.claims[agent] for agent in members])
        return self.alpha[0] * claimed, self.alpha[1] * under

    def payoffs(self, members: Sequence[int], level: object, place: str) -> list[Ratio]:
        return self.divide(members, self.endowment(members), level, place)

    def divide(self, members: Sequence[int], budget: Ratio, at: object, place: str) -> list[Ratio]:
        """The members' awards, once the stated level is seen to spend exactly the budget."""
        if budget[0] and self.awards:
            batches = self.awards(members, ratio(at, place))
            awards = [(award, one) for paid, one in batches for _, _, award in paid]
            require(compare(total(awards), budget) == 0, place, "does not spend the endowment")
            return awards
        require(at is None, place, "must be null")
        if not budget[0]:
            return [ZERO] * len(members)
        from certificates.contrasts import awards_by  # outside the stability core

        return awards_by(self.rule, [self.claims[agent] for agent in members], budget, place)

    def utility(self, agent: int, payoff: Ratio) -> Ratio:
        if self.weight is None:
            return payoff
        over, under = compare(payoff, self.claims[agent]), payoff[1] * self.claims[agent][1]
        return (over, under) if over <= 0 else (-over * self.weight[0], under * self.weight[1])

    def prefers(self, agent: int, payoff: Ratio, other: Ratio) -> bool:
        return compare(self.utility(agent, payoff), self.utility(agent, other)) > 0

    def exceeds_claims(self, members: Sequence[int], budget: Ratio) -> bool:
        return compare(budget, total(self.claims[agent] for agent in members)) > 0

    def has_surplus(self) -> bool:
        """Whether some coalition's endowment is above its claims."""
        listed = (self.exceeds_claims(list(part), budget) for part, budget in self.listed.items())
        return self.alpha[0] > self.alpha[1] or any(listed)


def read_claimants(
    agents: object, claims: object, rule: object, place: str = "problem", least: int = 1
) -> Problem:
    """A problem without endowments. `least` is 0 where a claim may be 0."""
    names = items(agents, f"{place}.agents")
    texts = bool(names) and all(isinstance(name, str) and name for name in names)
    require(texts, f"{place}.agents", "must be one or more non-empty strings")
    position = {name: agent for agent, name in enumerate(names)}
    require(len(position) == len(names), f"{place}.agents", "repeats a name")
    written = items(claims, f"{place}.claims", len(names))
    amounts = [ratio(claim, f"{place}.claims[{k}]") for k, claim in enumerate(written)]
    if min(amounts)[0] < least:
        raise Rejected(f"{place}.claims[{amounts.index(min(amounts))}]", "must be positive")
    if isinstance(rule, dict):
        knots = read_knots(rule, names, amounts)
        return Problem(names, position, amounts, "knots", knots, knotted_path(knots))
    name = choice(rule, "problem.rule", [*FORMULAS, *NOT_PATHS])
    awards = named_path(name, amounts) if name in FORMULAS else None
    return Problem(names, position, amounts, name, [], awards)


def read_problem(value: object) -> Problem:
    stated = value if isinstance(value, dict) else {}
    peaked, is_listed = stated.get("preferences") == "single-peaked", "endowments" in stated
    keys = ["preferences", "agents", "claims", "rule"]
    keys += (["endowments"] if is_listed else ["theta", "alpha"]) + ["overshoot_weight"] * peaked
    preferences, agents, claims, rule, *rest = record(value, "problem", *keys)
    choice(preferences, "problem.preferences", ("monotonic", "single-peaked"))
    problem = read_claimants(agents, claims, rule)
    if peaked:
        problem = replace(problem, weight=_positive(rest[-1], "problem.overshoot_weight"))
    if is_listed:
        problem = replace(problem, listed=_read_endowments(problem, rest[0]))
    else:
        theta = whole(rest[0], "problem.theta", 1, len(problem.agents))
        problem = replace(problem, theta=theta, alpha=_positive(rest[1], "problem.alpha"))
    allowed = problem.rule in SUPPLY_RULES or not problem.has_surplus()
    require(allowed, "problem", "an endowment exceeds its claims under a claims rule")
    return problem


def _positive(value: object, place: str) -> Ratio:
    number = ratio(value, place)
    require(number[0] > 0, place, "must be positive")
    return number


def _read_endowments(problem: Problem, value: object) -> dict[frozenset[int], Ratio]:
    listed: dict[frozenset[int], Ratio] = {}
    for k, entry in enumerate(items(value, "problem.endowments")):
        place = f"problem.endowments[{k}]"
        names, amount = record(entry, place, "coalition", "endowment")
        members = frozenset(problem.coalition(names, f"{place}.coalition"))
        require(members not in listed, place, "repeats a coalition")
        listed[members] = ratio(amount, f"{place}.endowment")
        require(listed[members][0] >= 0, f"{place}.endowment", "must not be negative")
    return listed
