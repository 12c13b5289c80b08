"""Questions about single coalitions: top coalitions, Proposition 2, transfers, assortativity."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from exact.analysis.assortativity import Label, labels_of
from exact.errors import InputError
from exact.evidence.certificate import Certificate, certify
from exact.evidence.problems import problem_document
from exact.model.claimants import Name
from exact.model.division import Divider, endowment_of
from exact.model.market import Market
from exact.model.partitions import Coalition, mask_of, named, read_coalition, read_partition
from exact.model.pools import ScanPool
from exact.model.problem import Problem, positions
from exact.model.rationals import number_text
from exact.model.table import Table


@dataclass(frozen=True)
class TopCoalitions:
    coalitions: tuple[Coalition, ...]
    certificate: Certificate = field(repr=False)


@dataclass(frozen=True)
class Subcoalition:
    coalition: Coalition
    certificate: Certificate = field(repr=False)


@dataclass(frozen=True)
class Transfers:
    """Each recipient's subsidy above α times her claim, and each other member's transfer."""

    recipients: dict[str, Fraction]
    transfer_agents: dict[str, Fraction]
    certificate: Certificate = field(repr=False)


@dataclass(frozen=True)
class Assortativity:
    labels: dict[Coalition, Label]
    certificate: Certificate = field(repr=False)


def top_coalitions(problem: Problem, among: Iterable[Name] | None = None) -> TopCoalitions:
    """The subsets of `among` (by default, of all agents) that each of their members likes best.

    >>> top_coalitions(Problem([2, 6, 22], "cea", theta=2, alpha="1/2")).coalitions
    (('1', '3'),)
    """
    position = positions(problem)
    members = read_coalition(list(position) if among is None else among, position, "the set")
    table = Table(problem)
    masks = table.top_coalitions(mask_of(members))
    tops = tuple(named(problem.agents, table.members[mask]) for mask in masks)
    statement = {"among": named(problem.agents, members), "top_coalitions": tops}
    evidence = {"table": table.levels[1:]}
    return TopCoalitions(
        tops, certify("top-coalitions", problem_document(problem), statement, evidence)
    )


def subcoalition(problem: Problem, coalition: Iterable[Name]) -> Subcoalition:
    """θ members who all weakly prefer to be among themselves (Proposition 2).

    >>> subcoalition(Problem([2, 6, 22], "cea", theta=2, alpha="1/2"), [1, 2, 3]).coalition
    ('1', '3')
    """
    members = read_coalition(coalition, positions(problem), "the coalition")
    market = Market.of(problem)
    if market is None:
        raise InputError("Proposition 2 needs theta, alpha and a parametric rule")
    if len(members) <= market.theta:
        raise InputError(f"the coalition must have more than theta = {market.theta} agents")
    level = market.level(members)
    # All slacks sum to 0, so the θ largest sum to at least 0 and can afford this level.
    kept = sorted(ScanPool(market, members).leaders(level)[0])
    names = named(problem.agents, kept)
    statement = {"coalition": named(problem.agents, members), "subcoalition": names}
    evidence = {"levels": [market.units.level_text(at) for at in (level, market.level(kept))]}
    return Subcoalition(
        names, certify("subcoalition", problem_document(problem), statement, evidence)
    )


def transfers(problem: Problem, coalition: Iterable[Name]) -> Transfers:
    """Who in a funded coalition gets at least her proportional share, and who pays for it.

    >>> transfers(Problem([2, 6, 22], "cea", theta=2, alpha="1/2"), [1, 3]).transfer_agents
    {'3': Fraction(1, 1)}
    """
    members = read_coalition(coalition, positions(problem), "the coalition")
    if problem.theta is None or problem.alpha is None:
        raise InputError("recipients and transfer agents need a problem with theta and alpha")
    if len(members) < problem.theta:
        raise InputError(f"the coalition must have at least theta = {problem.theta} agents")
    budget = endowment_of(problem.claims, members, problem.theta, problem.alpha)
    awards, level = Divider(problem.claims, problem.rule)(members, budget)
    subsidies = {
        problem.agents[agent]: award - problem.alpha * problem.claims[agent]
        for agent, award in zip(members, awards, strict=True)
    }
    recipients = {name: amount for name, amount in subsidies.items() if amount >= 0}
    payers = {name: -amount for name, amount in subsidies.items() if amount < 0}
    statement = {
        "coalition": list(subsidies),
        "recipients": {name: number_text(amount) for name, amount in recipients.items()},
        "transfer_agents": {name: number_text(amount) for name, amount in payers.items()},
    }
    certificate = certify("transfers", problem_document(problem), statement, {"level": level})
    return Transfers(recipients, payers, certificate)


def assortativity(problem: Problem, partition: Iterable[Iterable[Name]]) -> Assortativity:
    """Whether each coalition is positively or negatively assortative, mixed, or a single agent.

    >>> problem = Problem([2, 6, 22, 30, 34], "cea", theta=2, alpha="1/2")
    >>> list(assortativity(problem, [[4, 5], [1, 3], [2]]).labels.values())
    ['positive', 'negative', 'single']
    """
    parts = read_partition(partition, positions(problem))
    coalitions, labels = (
        [named(problem.agents, part) for part in parts],
        labels_of(problem.claims, parts),
    )
    statement = {"partition": coalitions, "labels": labels}
    certificate = certify("assortativity", problem_document(problem), statement, {})
    return Assortativity(dict(zip(coalitions, labels, strict=True)), certificate)
