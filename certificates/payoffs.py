"""The kinds that state payoffs: `division`, `preferences` and `transfers`."""

from fractions import Fraction

from certificates.fields import Proved, Ratio, ratio, record, require, same
from certificates.problem import SUPPLY_RULES, Problem, read_claimants, read_problem
from certificates.table import MAX_AGENTS, Table
from certificates.words import (
    amounts_text,
    claimants_text,
    coalition_text,
    number_text,
    problem_text,
)


def divide_among_all(problem: Problem, budget: Ratio, level: object, place: str) -> list[Ratio]:
    everyone = range(len(problem.agents))
    fits = problem.rule in SUPPLY_RULES or not problem.exceeds_claims(everyone, budget)
    require(budget[0] >= 0 and fits, place, "the endowment must be from 0 to the sum of the claims")
    return problem.divide(everyone, budget, level, place)


def check_division(stated: object, statement: object, evidence: object) -> Proved:
    agents, claims, rule, amount = record(
        stated, "problem", "agents", "claims", "rule", "endowment"
    )
    problem = read_claimants(agents, claims, rule, least=0)
    (level,) = record(evidence, "evidence", "level")
    awards = divide_among_all(problem, ratio(amount, "problem.endowment"), level, "evidence.level")
    by_name = dict(zip(agents, map(number_text, awards), strict=True))
    same(statement, {"awards": by_name}, "statement")
    how = "the level spends the endowment" if level else "the awards, computed again"
    claim = f"The awards are ({amounts_text(problem, awards)})."
    return Proved(f"{claimants_text(problem)}; endowment {amount}", claim, [how])


def check_preferences(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    table = Table(problem, record(evidence, "evidence", "table")[0], MAX_AGENTS)
    rankings = {}
    for name, ranks in zip(problem.agents, table.rank, strict=True):
        classes: list[list[int]] = [[] for _ in range(max(ranks) + 1)]
        for mask, rank in enumerate(ranks):
            if rank >= 0:
                classes[rank].append(mask)
        rankings[name] = classes[::-1]
    payoffs = [list(map(number_text, row)) for row in table.payoffs[1:]]
    same(statement, {"payoffs": payoffs, "rankings": rankings}, "statement")
    claim = f"The stated payoffs and rankings of all {table.everyone} coalitions are right."
    return Proved(problem_text(problem), claim, ["every payoff and every ranking, computed again"])


def check_transfers(stated: object, statement: object, evidence: object) -> Proved:
    problem = read_problem(stated)
    names, _, _ = record(statement, "statement", "coalition", "recipients", "transfer_agents")
    members = problem.coalition(names, "statement.coalition")
    require(0 < problem.theta <= len(members), "statement.coalition", "needs theta agents or more")
    payoffs = problem.payoffs(members, record(evidence, "evidence", "level")[0], "evidence.level")
    subsidy = {
        name: Fraction(*payoff) - Fraction(*problem.alpha) * Fraction(*problem.claims[agent])
        for name, agent, payoff in zip(names, members, payoffs, strict=True)
    }
    recipients = {name: str(amount) for name, amount in subsidy.items() if amount >= 0}
    payers = {name: str(-amount) for name, amount in subsidy.items() if amount < 0}
    expected = {"coalition": names, "recipients": recipients, "transfer_agents": payers}
    same(statement, expected, "statement")
    receiving = coalition_text(problem, [problem.position[name] for name in recipients])
    claim = f"In {coalition_text(problem, members)}, the recipients are {receiving}."
    return Proved(problem_text(problem), claim, ["each subsidy and each transfer"])
