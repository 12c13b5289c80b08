"""The problems that a counterexample search goes through, in batches, smallest first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from math import comb
from random import Random
from typing import NamedTuple

from exact.arguments import whole_number
from exact.conjectures.breakpoints import on_and_between
from exact.conjectures.family import Family
from exact.errors import LimitError
from exact.model.partitions import members_of
from exact.rules.catalogue import RuleLike, depends_on_order

MAX_SEARCHED_AGENTS = 8
_LEAST = {"max_agents": 2, "max_claim": 1, "random_cases": 0, "seed": 0}
_RANDOM_BATCH = 20


class Case(NamedTuple):
    claims: tuple[int, ...]
    rule: RuleLike
    theta: int
    alpha: Fraction


@dataclass(frozen=True)
class Extent:
    """How far a search goes: through all small problems, then through random larger ones."""

    max_agents: int = 4
    max_claim: int = 8
    random_cases: int = 400
    seed: int = 0

    def changed(self, **sizes: int | None) -> "Extent":
        """Return the extent with the sizes that a caller gives. None leaves one as it is."""
        given = {k: whole_number(n, k, _LEAST[k]) for k, n in sizes.items() if n is not None}
        extent = replace(self, **given)
        if extent.max_agents > MAX_SEARCHED_AGENTS:
            raise LimitError(
                f"max_agents may be at most {MAX_SEARCHED_AGENTS}, not {extent.max_agents}"
            )
        return extent

    @property
    def random_agents(self) -> int:
        return max(7, self.max_agents + 1)

    @property
    def random_claim(self) -> int:
        return 10 * self.max_claim

    def __str__(self) -> str:
        words = (
            f"up to {self.max_agents} agents with whole claims up to {self.max_claim}, "
            "α on and between the breakpoints"
        )
        if self.random_cases:
            words += f"; {self.random_cases:,} random problems of up to {self.random_agents} agents"
            words += f", seed {self.seed}"
        return words


def batch_count(extent: Extent) -> int:
    sizes = range(2, extent.max_agents + 1)
    small = sum(comb(extent.max_claim + agents - 1, agents) for agents in sizes)
    return small - (-extent.random_cases // _RANDOM_BATCH)


def batches(family: Family, extent: Extent) -> Iterator[Iterator[Case]]:
    """Split the cases by number of agents, then by largest claim. Each batch is made when read."""
    for agents in range(2, extent.max_agents + 1):
        for largest in range(1, extent.max_claim + 1):
            for others in combinations_with_replacement(range(1, largest + 1), agents - 1):
                yield _all_cases(family, (*others, largest))
    for first in range(0, extent.random_cases, _RANDOM_BATCH):
        numbers = range(first, min(first + _RANDOM_BATCH, extent.random_cases))
        yield (_random_case(family, extent, number) for number in numbers)


def _all_cases(family: Family, increasing: tuple[int, ...]) -> Iterator[Case]:
    thetas = family.thetas(len(increasing))
    if not thetas:
        return
    coalitions = [members_of(mask) for mask in range(1, 2 ** len(increasing))]
    for rule in family.rules:
        orders = sorted(set(permutations(increasing))) if depends_on_order(rule) else [increasing]
        for claims in orders:
            points = family.breakpoints(claims, rule, coalitions)
            for alpha in on_and_between(points, family.excess_supply):
                for theta in thetas:
                    yield Case(claims, rule, theta, alpha)


def _random_case(family: Family, extent: Extent, number: int) -> Case:
    random = Random(f"{extent.seed}/{number}")
    agents = random.randint(max(3, family.theta or 0), extent.random_agents)
    claims: list[int] = []
    for _ in range(agents):
        repeat = claims and random.randrange(4) == 0
        claims.append(random.choice(claims) if repeat else random.randint(1, extent.random_claim))
    rule, theta = random.choice(family.rules), random.choice(family.thetas(agents))
    if not depends_on_order(rule):
        claims.sort()
    coalitions = [random.sample(range(agents), max(2, theta)) for _ in range(3)]
    points = family.breakpoints(claims, rule, coalitions)
    alpha = random.choice(on_and_between(points, family.excess_supply))
    if random.randrange(3) == 0:
        alpha = family.plain_alpha(random.randint(1, 99))
    return Case(tuple(claims), rule, theta, alpha)


def smaller_cases(family: Family, case: Case) -> Iterator[Case]:
    """The cases one step simpler: an agent fewer, lower claims, or a plainer α."""
    claims, rule, theta, alpha = case
    for k in range(len(claims) if len(claims) > 2 else 0):
        for size in theta, theta - 1:
            if size in family.thetas(len(claims) - 1):
                yield Case(claims[:k] + claims[k + 1 :], rule, size, alpha)
    lowered = [[(claim + 1) // 2 for claim in claims]]
    for k, claim in enumerate(claims):
        lowered += [[*claims[:k], lower, *claims[k + 1 :]] for lower in (claim // 2, claim - 1)]
    for lower in lowered:
        if all(lower) and sum(lower) < sum(claims):
            yield case._replace(claims=tuple(lower if depends_on_order(rule) else sorted(lower)))
    for denominator in range(1, min(alpha.denominator, 21)):
        plainer = alpha.limit_denominator(denominator)
        if plainer > 1 if family.excess_supply else 0 < plainer < 1:
            yield case._replace(alpha=plainer)
