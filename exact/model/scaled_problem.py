"""A θ-minimal proportional problem under a parametric rule, in the form the algorithms use."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Self

from exact.model.claim_paths import ClaimPaths
from exact.model.forms.theta_minimal import ThetaMinimal
from exact.model.problem import Problem, require_problem
from exact.rationals import order_keys, total
from exact.rules.catalogue import is_path
from exact.rules.paths import Quotient, award, level_that_spends


class ScaledProblem:
    def __init__(
        self,
        units: ClaimPaths,
        theta: int,
        alpha: Fraction,
        weight: Fraction | tuple[Fraction, ...] | None = None,
    ) -> None:
        self.units, self.claims, self.paths = units, units.claims, units.paths
        self.theta, self.alpha = theta, alpha
        self.share, self.share_under = alpha.numerator, alpha.denominator
        #: Whether preferences are single-peaked and all funded agents are at or past their peaks.
        self.past_peaks = bool(weight) and alpha > 1
        #: +1 where agents want a higher level, −1 where they want a lower one.
        self.sign = -1 if self.past_peaks else 1
        self.has_common_weight = not isinstance(weight, tuple)
        self._weights = [
            own.as_integer_ratio()
            for own in (weight if isinstance(weight, tuple) else [weight or Fraction(1)])
        ]

    @classmethod
    def of(cls, problem: Problem) -> Self | None:
        """Return the problem in this form, or None if it needs a table of coalitions."""
        require_problem(problem)
        form = problem.form
        if not (isinstance(form, ThetaMinimal) and is_path(form.rule)):
            return None
        return cls(
            ClaimPaths(form.claims, form.rule), form.theta, form.alpha, form.overshoot_weight
        )

    def level(self, members: Sequence[int], highest: bool = False) -> Quotient:
        """The lowest (or highest) level at which the members take α times their claims."""
        claims, paths = self.claims, self.paths
        add = sum if self.units.is_integral else total
        budget = self.share * add([claims[agent] for agent in members])
        return level_that_spends(
            [paths[agent] for agent in members], budget, self.share_under, highest
        )

    def levels(self, partition: Sequence[Sequence[int]]) -> list[Quotient | None]:
        """Return each coalition's highest level, which is the best threshold. None if unfunded."""
        return [
            self.level(part, highest=True) if len(part) >= self.theta else None
            for part in partition
        ]

    def is_funded(self, members: Sequence[int]) -> bool:
        """Return whether they have an endowment. Peaks of 0 leave even θ agents without one."""
        return len(members) >= self.theta and any(self.claims[agent] for agent in members)

    def payoff(self, agent: int, level: Quotient | None) -> Quotient:
        if level is None:
            return 0, 1
        return award(self.paths[agent], *level), level[1]

    def payoffs(
        self, partition: Sequence[Sequence[int]], levels: Sequence[Quotient | None]
    ) -> list[Quotient]:
        payoffs: list[Quotient] = [(0, 1)] * len(self.claims)
        paths = self.paths
        for members, level in zip(partition, levels, strict=True):
            if level is not None:
                at, under = level
                for agent in members:
                    payoffs[agent] = award(paths[agent], at, under), under
        return payoffs

    def tolerance(self, agent: int) -> Quotient:
        """The payoff past her peak that an agent likes exactly as much as 0."""
        over, under = self._weights[0 if self.has_common_weight else agent]
        return self.claims[agent] * (over + under), over

    def reluctance(self, agent: int, payoff: Quotient) -> int | Fraction:
        """Positive if she prefers 0 to this payoff past her peak; 0 if she is indifferent."""
        most, under = self.tolerance(agent)
        return payoff[0] * under - most * payoff[1]

    def sort_keys(self, levels: Sequence[Quotient]) -> Sequence[int | Fraction]:
        return order_keys(
            [(at.numerator * by.denominator, by.numerator * at.denominator) for at, by in levels]
        )
