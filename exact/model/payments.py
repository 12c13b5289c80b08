"""What a coalition pays and how its members like that: one coalition at a time, in any problem."""

from collections.abc import Sequence
from fractions import Fraction

from exact.model.division import Share
from exact.model.partitions import Members, named
from exact.model.problem import Problem
from exact.rules.function import Rule


class Payments:
    """Pays one coalition at a time. `members` are positions, and a `coalition` is names."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.form = problem, problem.form
        self.members, self.likings = self.form.members, self.form.likings
        self.listed, self.endowment_of = self.form.listed, self.form.endowment
        #: What a user's function has returned so far. It is asked only once for each coalition.
        self.returned: dict[Members, Share] = {}
        self._is_function = isinstance(problem.rule, Rule)

    def share(self, members: Sequence[int]) -> Share:
        """Return what the coalition pays. `members` are in increasing order."""
        if not (self._is_function and self.form.endowment(members)):
            return self.form.share(members)
        if (key := tuple(members)) not in self.returned:
            self.returned[key] = self.form.share(members)
        return self.returned[key]

    def endowment(self, coalition: Sequence[str]) -> Fraction:
        return self.form.endowment(self.members(coalition))

    def payoffs(self, coalition: Sequence[str]) -> dict[str, Fraction]:
        """Return what the coalition pays each member, or an empty dict under rankings."""
        if not self.form.has_amounts:
            return {}
        members = self.members(coalition)
        paid = dict(zip(members, self.share(members).awards, strict=True))
        return {name: paid[self.form.position[name]] for name in coalition}

    def utility(self, name: str, payoff: Fraction) -> Fraction:
        return self.form.utility(self.form.position[name], payoff)

    def liking(self, name: str, coalition: Sequence[str]) -> Fraction:
        """Her utility there, or under rankings a number that orders her coalitions alike."""
        return self.liking_by_name(coalition)[name]

    def liking_by_name(self, coalition: Sequence[str]) -> dict[str, Fraction]:
        members = self.members(coalition)
        likings = self.likings(members, self.share(members)).awards
        return dict(zip(named(self.problem.agents, members), likings, strict=True))

    def gainers(self, before: Sequence[str], after: Sequence[str]) -> list[str]:
        """The agents in both coalitions who strictly prefer the second."""
        old, new = self.liking_by_name(before), self.liking_by_name(after)
        return [name for name in before if name in new and new[name] > old[name]]
