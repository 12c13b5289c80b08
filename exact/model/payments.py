"""What a problem's rule pays in a coalition, one coalition at a time and by name."""

from collections.abc import Sequence
from fractions import Fraction

from exact.model.division import Divider, endowment_of
from exact.model.problem import Problem, positions, utility


class Payments:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._position = problem, positions(problem)
        self._divide = Divider(problem.claims, problem.rule)
        self._listed = {frozenset(names): amount for names, amount in problem.endowments or ()}

    def endowment(self, coalition: Sequence[str]) -> Fraction:
        problem = self.problem
        if problem.theta is None or problem.alpha is None:
            return self._listed.get(frozenset(coalition), Fraction(0))
        members = [self._position[name] for name in coalition]
        return endowment_of(problem.claims, members, problem.theta, problem.alpha)

    def payoffs(self, coalition: Sequence[str]) -> dict[str, Fraction]:
        members = [self._position[name] for name in coalition]
        awards = self._divide(members, self.endowment(coalition)).awards
        return dict(zip(coalition, awards, strict=True))

    def utility(self, name: str, payoff: Fraction) -> Fraction:
        return utility(self.problem, self._position[name], payoff)

    def gainers(self, before: Sequence[str], after: Sequence[str]) -> list[str]:
        """The agents in both coalitions who strictly prefer the second."""
        old, new = self.payoffs(before), self.payoffs(after)
        return [k for k in old if k in new and self.utility(k, new[k]) > self.utility(k, old[k])]
