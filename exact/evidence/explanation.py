"""`explain`: why an agent cannot do better, or why a coalition does not block."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from heapq import nlargest

from exact.errors import InputError
from exact.evidence.certificate import Certificate
from exact.evidence.result import Result
from exact.evidence.stability import Outcome
from exact.model.claimants import Name
from exact.model.market import Market
from exact.model.partitions import Coalition, named, read_coalition
from exact.model.problem import Problem, positions, utility
from exact.model.rationals import number_text
from exact.model.table import Table
from exact.progress import track
from exact.reports.names import coalition_text, name_text
from exact.reports.payments import Payments
from exact.rules.paths import Quotient

_MOST_NAMED = 12


@dataclass(frozen=True)
class Explanation(Result):
    """`certificate` is the outcome's: it proves the verdict that is explained here."""

    problem: Problem = field(repr=False)
    summary: str
    #: The agent who was asked about, or None if it was a coalition.
    agent: str | None
    #: The coalition that was asked about. For an agent: a blocking one that holds her if there is
    #: any, else one that she likes best. That is her own if she prefers none to it.
    coalition: Coalition
    blocks: bool
    #: Each member's payoff in the partition, and in `coalition`.
    payoffs_now: dict[str, Fraction]
    payoffs_there: dict[str, Fraction]
    #: The members who would not gain.
    refusers: Coalition
    #: The agent's threshold row in the certificate, counted from 1, if her answer rests on one.
    threshold_row: int | None
    certificate: Certificate = field(repr=False)


def explain(
    outcome: Outcome, agent: Name | None = None, coalition: Iterable[Name] | None = None
) -> Explanation:
    """Answer one agent who hopes for more, or say whether one coalition blocks.

    >>> from exact import Problem, solve
    >>> outcome = solve(Problem([2, 6, 22], "cea", theta=2, alpha="1/2"))
    >>> print(explain(outcome, coalition=[2, 3]).summary)
    {2, 3} does not block: agent 3 has 10 now and would not gain with 8.
    """
    if (agent is None) == (coalition is None):
        raise InputError("name either one agent (--agent) or one coalition (--coalition)")
    if outcome.partition is None:
        raise InputError("this problem has no stable partition, so give a partition to explain")
    position = positions(outcome.problem)
    if coalition is not None:
        return _of_coalition(outcome, read_coalition(coalition, position, "the coalition"))
    (asking,) = read_coalition([agent], position, "the question")
    return _of_agent(outcome, asking)


def _of_coalition(outcome: Outcome, members: Sequence[int]) -> Explanation:
    problem = outcome.problem
    names = named(problem.agents, sorted(members))
    there = Payments(problem).payoffs(names)
    now = {name: outcome.payoffs[name] for name in names}
    position = positions(problem)
    refusers = tuple(k for k in names if not _gains(outcome, position[k], there[k]))
    shown = coalition_text(names, _MOST_NAMED)
    summary = f"{shown} blocks: every member would gain."
    if refusers:
        summary = f"{shown} does not block: {_refusal(refusers, now, there)}."
    figures = names, not refusers, now, there, refusers
    return Explanation(problem, summary, None, *figures, None, outcome.certificate)


def _of_agent(outcome: Outcome, agent: int) -> Explanation:
    problem, name = outcome.problem, outcome.problem.agents[agent]
    market = Market.of(problem)
    wish = _wish_by_levels(outcome, market, agent) if market else _wish_by_table(outcome, agent)
    found = replace(_of_coalition(outcome, wish), agent=name)
    who, now = f"Agent {name_text(name, in_list=True)}", number_text(outcome.payoffs[name])
    there = number_text(found.payoffs_there[name])
    shown = coalition_text(found.coalition, _MOST_NAMED)
    if found.blocks:
        summary = (
            f"{who} can do better. She has {now} now and would get {there} in {shown}, "
            "which blocks: every member would gain."
        )
        return replace(found, summary=summary)
    if name in found.refusers:
        own = next(names for names in outcome.partition or () if name in names)
        found = _of_coalition(outcome, [positions(problem)[member] for member in own])
        summary = f"{who} cannot do better. No coalition pays what she would prefer to her {now}."
        return replace(found, summary=summary, agent=name)
    summary = (
        f"{who} cannot do better than her {now}. At best she would get {there}, in {shown}, but "
        f"{_refusal(found.refusers, found.payoffs_now, found.payoffs_there)}. "
        "Every coalition that she prefers to her own has a member who would not gain."
    )
    row = None
    if market and outcome.verdict == "stable":
        row = outcome.certificate.document["evidence"]["coverage"]["thresholds"][agent] + 1
        summary += f" The certificate's threshold rows from row {row} on rule them all out."
    return replace(found, summary=summary, threshold_row=row)


def _refusal(names: Sequence[str], now: dict[str, Fraction], there: dict[str, Fraction]) -> str:
    first, *others = names
    text = (
        f"agent {name_text(first, in_list=True)} has {number_text(now[first])} now "
        f"and would not gain with {number_text(there[first])}"
    )
    if len(others) > 1:
        return f"{text}; nor would {len(others):,} other members gain"
    return text + "".join(f"; nor would agent {name_text(k, in_list=True)} gain" for k in others)


def _gains(outcome: Outcome, agent: int, payoff: Fraction) -> bool:
    problem = outcome.problem
    now = outcome.payoffs[problem.agents[agent]]
    return utility(problem, agent, payoff) > utility(problem, agent, now)


def _wish_by_table(outcome: Outcome, agent: int) -> list[int]:
    """A blocking coalition that holds her if there is one, else one that she likes best."""
    table = Table(outcome.problem)
    options = [mask for tied in table.ranking(agent) for mask in sorted(tied, key=int.bit_count)]
    for mask in options:
        offers = zip(table.members[mask], table.payoffs[mask], strict=True)
        if all(_gains(outcome, member, payoff) for member, payoff in offers):
            return table.members[mask]
    return table.members[options[0]]


def _wish_by_levels(outcome: Outcome, market: Market, agent: int) -> list[int]:
    """The same as `_wish_by_table`, in polynomial time."""

    def paid(member: int, level: Quotient) -> Fraction:
        return market.units.amount(market.payoff(member, level))

    def liking(members: list[int]) -> Fraction:
        funded = len(members) >= market.theta
        payoff = paid(agent, market.level(members)) if funded else Fraction(0)
        return utility(outcome.problem, agent, payoff)

    if market.theta > 1 and _gains(outcome, agent, Fraction(0)):
        return [agent]
    others = [k for k in range(len(market.claims)) if k != agent]
    best, level = _best_with(market, agent, others)
    wish = max([agent], best[: market.theta], best, key=liking)
    if outcome.verdict == "stable":
        return wish
    # Whoever does not gain at the best level within her reach gains in no coalition with her.
    for _ in track(range(len(market.claims)), "Searching for a blocking coalition"):
        if all(_gains(outcome, k, paid(k, level)) for k in best):
            return best
        others = [k for k in others if _gains(outcome, k, paid(k, level))]
        if len(others) + 1 < market.theta or not _gains(outcome, agent, paid(agent, level)):
            break
        best, level = _best_with(market, agent, others)
    return wish


def _best_with(market: Market, agent: int, others: list[int]) -> tuple[list[int], Quotient]:
    """Her funded coalition with the best level: she, then those with the largest slacks.

    A coalition goes beyond a level exactly if its slacks there sum to more than 0. Each round
    improves the level, and the order of the slacks changes only polynomially often.
    """
    level = market.level([agent, *others])
    while True:
        brings, takes = market.sign * market.share * level[1], market.sign * market.share_under
        slack = {
            k: brings * market.claims[k] - takes * market.payoff(k, level)[0]
            for k in (agent, *others)
        }
        wanted = max(market.theta - 1, sum(slack[k] > 0 for k in others))
        members = [agent, *nlargest(wanted, others, key=slack.__getitem__)]
        if sum(slack[k] for k in members) == 0:
            return members, level
        level = market.level(members)
