"""Dividing an endowment among some of the agents, under any rule."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple, cast

from exact.errors import LimitError
from exact.model.claim_paths import ClaimPaths
from exact.rationals import ratio_text
from exact.rules.catalogue import AnyRule, is_path
from exact.rules.function import Rule
from exact.rules.inconsistent import INCONSISTENT
from exact.rules.paths import Quantity, award, level_that_spends


class Share(NamedTuple):
    """What a coalition pays, in integers: each member gets her entry of `paid` over `under`."""

    paid: Sequence[int]
    under: int = 1
    level: str | None = None  # as a certificate writes it

    @classmethod
    def of(cls, amounts: Sequence[Quantity], under: int = 1, level: str | None = None) -> "Share":
        if set(map(type, amounts)) <= {int}:
            return cls(cast(Sequence[int], amounts), under, level)
        scale = lcm(*[amount.denominator for amount in amounts])
        paid = [amount.numerator * (scale // amount.denominator) for amount in amounts]
        return cls(paid, under * scale, level)

    @property
    def awards(self) -> list[Fraction]:
        return [Fraction(paid, self.under) for paid in self.paid]


class Divider:
    def __init__(
        self, claims: Sequence[Fraction], rule: AnyRule, names: Sequence[str] = ()
    ) -> None:
        """Only a rule that is read back from a certificate needs the agents' `names`."""
        self.claims, self.rule, self.names = claims, rule, names
        self.units = ClaimPaths(claims, rule) if is_path(rule) else None
        self._ratios = [] if self.units else [claim.as_integer_ratio() for claim in claims]

    def __call__(self, members: Sequence[int], endowment: Fraction) -> Share:
        if not endowment:
            return Share([0] * len(members))
        if self.units:
            return self._along_paths(self.units, members, endowment)
        if isinstance(self.rule, Rule):
            names = [self.names[agent] for agent in members] if self.names else []
            claims = [self.claims[agent] for agent in members]
            return Share.of(self.rule._awards(names, claims, endowment))
        return self._in_whole_numbers(str(self.rule), members, endowment)

    @staticmethod
    def _along_paths(units: ClaimPaths, members: Sequence[int], endowment: Fraction) -> Share:
        paths = [units.paths[agent] for agent in members]
        level = level_that_spends(paths, endowment.numerator * units.scale, endowment.denominator)
        at = level[0].numerator * level[1].denominator
        under = level[1].numerator * level[0].denominator
        paid = [award(path, at, under) for path in paths]
        return Share.of(paid, under * units.scale, ratio_text(at, under * units.level_scale))

    def _in_whole_numbers(self, rule: str, members: Sequence[int], endowment: Fraction) -> Share:
        most = INCONSISTENT[rule].most_members
        if most and len(members) > most:
            raise LimitError(
                f"{rule} goes through every set of agents, so it allows at most "
                f"{most} agents, not {len(members)}"
            )
        ratios = [self._ratios[agent] for agent in members]
        scale = lcm(endowment.denominator, *{under for _, under in ratios})
        claims = [over * (scale // under) for over, under in ratios]
        budget = endowment.numerator * (scale // endowment.denominator)
        paid, under = INCONSISTENT[rule].awards(claims, budget)
        return Share.of(paid, under * scale)
