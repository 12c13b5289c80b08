"""Problems and partitions in words. Nothing here decides anything."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from certificates.fields import Ratio
from certificates.problem import Problem

Item = TypeVar("Item")


def name_text(name: str) -> str:
    """A name that cannot move the cursor, or pass for two names."""
    plain = name.isprintable() and not set(name) & set("{},:;'\"") and name == name.strip()
    return name if plain else repr(name)


def number_text(number: Ratio) -> str:
    return str(Fraction(*number))


def listing(values: Sequence[Item], text: Callable[[Item], str], most: int = 30) -> str:
    more = f", and {len(values) - most} more" if len(values) > most else ""
    return ", ".join(map(text, values[:most])) + more


def coalition_text(problem: Problem, members: Sequence[int]) -> str:
    return "{" + listing(members, lambda agent: name_text(problem.agents[agent])) + "}"


def partition_text(problem: Problem, partition: Sequence[Sequence[int]]) -> str:
    return "{" + listing(partition, lambda members: coalition_text(problem, members)) + "}"


def amount_text(number: Ratio) -> str:
    """As a spreadsheet would show it, if six decimals are exact."""
    millionths, rest = divmod(number[0] * 10**6, number[1])
    if rest or millionths % 10**6 == 0:
        return number_text(number)
    return f"{millionths // 10**6}.{millionths % 10**6:06}".rstrip("0")


def amounts_text(problem: Problem, amounts: Sequence[Ratio]) -> str:
    return listing(
        range(len(amounts)), lambda k: f"{name_text(problem.agents[k])}: {amount_text(amounts[k])}"
    )


def claimants_text(problem: Problem) -> str:
    rule = "given by its knots" if problem.knots else problem.rule
    claims = amounts_text(problem, problem.claims)
    return f"n = {len(problem.agents)}; claims ({claims}); rule {rule}"


def problem_text(problem: Problem) -> str:
    budget = f"theta = {problem.theta}; alpha = {number_text(problem.alpha)}"
    if not problem.theta:
        listed = listing(
            list(problem.listed.items()),
            lambda entry: f"{coalition_text(problem, sorted(entry[0]))}: {number_text(entry[1])}",
        )
        budget = f"endowments ({listed}), 0 for coalitions not listed"
    tastes = "monotonic preferences"
    if problem.weight:
        tastes = f"single-peaked preferences, overshoot weight {number_text(problem.weight)}"
    return f"{claimants_text(problem)}; {budget}; {tastes}"
