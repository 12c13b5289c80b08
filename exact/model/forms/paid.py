"""A game given by what each coalition pays. A coalition left out pays 0."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exact.model.division import Share
from exact.model.forms.form import Form, Terms
from exact.model.listed_games import Payoffs
from exact.model.partitions import Members
from exact.rationals import number_texts


@dataclass(frozen=True, eq=False, repr=False)
class Paid(Form):
    key = "payoffs"

    payoffs: Payoffs

    @cached_property
    def _by_members(self) -> dict[Members, tuple[Fraction, ...]]:
        return {self.members(coalition): paid for coalition, paid in self.payoffs}

    def terms(self) -> Terms:
        noun = "coalition" if len(self.payoffs) == 1 else "coalitions"
        return Terms(f"payoffs listed for {len(self.payoffs):,} {noun}")

    def document(self, returned: Mapping[Members, Share]) -> dict[str, object]:
        entries = [
            {"coalition": list(names), "payoffs": dict(zip(names, number_texts(paid), strict=True))}
            for names, paid in self.payoffs
        ]
        return {"agents": list(self.agents), "payoffs": entries}

    def listed(self) -> list[Members]:
        return list(self._by_members)

    def share(self, members: Sequence[int]) -> Share:
        return Share.of(self._by_members.get(tuple(members)) or [0] * len(members))

    def stated_amounts(self) -> Iterable[Fraction]:
        return (payoff for _, paid in self.payoffs for payoff in paid)
