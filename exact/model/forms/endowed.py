"""A generalized claims problem with a table of endowments. A coalition left out has 0."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from exact.errors import InputError
from exact.model.division import Share
from exact.model.forms.form import ZERO, Terms
from exact.model.forms.with_claims import WithClaims
from exact.model.funding import require_divisible
from exact.model.listed_games import pairs_in, quoted_coalition
from exact.model.partitions import Coalition, Members, named, read_coalition
from exact.rationals import number_text, rational, total
from exact.rules.catalogue import AnyRule

EndowmentTable: TypeAlias = tuple[tuple[Coalition, Fraction], ...]


@dataclass(frozen=True, eq=False, repr=False)
class Endowed(WithClaims):
    key = "endowments"

    endowments: EndowmentTable

    @cached_property
    def _by_members(self) -> dict[Members, Fraction]:
        return {self.members(coalition): amount for coalition, amount in self.endowments}

    def terms(self) -> Terms:
        return Terms("a table of endowments")

    def document(self, returned: Mapping[Members, Share]) -> dict[str, object]:
        entries = [
            {"coalition": list(coalition), "endowment": number_text(amount)}
            for coalition, amount in self.endowments
        ]
        return self._document_with({"endowments": entries}, returned)

    def listed(self) -> list[Members]:
        return list(self._by_members)

    def endowed(self) -> Iterable[Members]:
        return self._by_members

    def endowment(self, members: Sequence[int]) -> Fraction:
        return self._by_members.get(tuple(members), ZERO)

    @property
    def budget(self) -> Fraction:
        return self.endowment(range(len(self.agents)))

    @property
    def has_surplus(self) -> bool:
        return any(
            amount > total(self.claims[agent] for agent in members)
            for members, amount in self._by_members.items()
        )


def read_endowments(
    table: object, agents: tuple[str, ...], claims: Sequence[Fraction], rule: AnyRule
) -> EndowmentTable:
    position = {name: agent for agent, name in enumerate(agents)}
    read: dict[Coalition, Fraction] = {}
    for k, (names, value) in enumerate(pairs_in(table, "the endowments", "an amount"), start=1):
        what = f"entry {k} of the endowments"
        members = read_coalition(names, position, what)
        coalition = named(agents, members)
        shown = quoted_coalition(coalition)
        if coalition in read:
            raise InputError(f"{what} repeats the coalition {shown}")
        read[coalition] = amount = rational(value, f"the endowment of {shown}")
        claimed = total([claims[agent] for agent in members])
        require_divisible(amount, claimed, rule, f"the endowment of {shown}")
    return tuple(read.items())
