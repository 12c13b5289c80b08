"""A user's own rule, written in Python."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from exact.arguments import as_list
from exact.errors import InputError
from exact.rationals import Number, number_text, rational, shorten, total

Function: TypeAlias = Callable[[list[Fraction], Fraction], Iterable[Number]]


@dataclass(frozen=True, init=False)
class Rule:
    """Any rule, as a function of the claims and the endowment.

    The checker cannot run the function, so a certificate holds the awards that it returned.

    Parameters
    ----------
    function : callable
        It takes a list of Fractions and a Fraction, and returns the awards in the order of the
        claims. They must be exact, lie between 0 and the claims, and sum to the endowment.
    name : str, optional
        What reports call the rule. By default, the function's name.

    Examples
    --------
    >>> from exact import Rule, divide
    >>> def proportional(claims, endowment):
    ...     return [claim * endowment / sum(claims) for claim in claims]
    >>> divide([1, 3], Rule(proportional), endowment=2).awards
    {'1': Fraction(1, 2), '2': Fraction(3, 2)}
    """

    function: Function
    name: str

    def __init__(self, function: Function, name: str | None = None) -> None:
        if not callable(function):
            shown = shorten(repr(function))
            raise InputError(f"Rule takes a function of the claims and the endowment, not {shown}")
        if name is None:
            name = getattr(function, "__name__", type(function).__name__)
        if not isinstance(name, str) or not name:
            raise InputError(f"a rule's name must be non-empty text, not {shorten(repr(name))}")
        object.__setattr__(self, "function", function)
        object.__setattr__(self, "name", name)

    def __str__(self) -> str:
        return self.name

    def _awards(
        self, names: Sequence[str], claims: Sequence[Fraction], endowment: Fraction
    ) -> list[Fraction]:
        """What the function returns, once that is seen to be an allocation."""
        try:
            returned = self.function(list(claims), endowment)
            if isinstance(returned, set | frozenset):
                raise InputError("its result must be a list, since a set has no order")
            return _allocation(as_list(returned, "its result"), claims, endowment)
        except Exception as error:
            is_ours = isinstance(error, InputError)
            cause = str(error) if is_ours else f"it raised {type(error).__name__}: {error}"
            shown = shorten(", ".join(map(number_text, claims)), 200)
            raise InputError(
                f"the rule {self.name} fails on the claims ({shown}) with the endowment "
                f"{number_text(endowment)}: {cause}"
            ) from (None if is_ours else error)


class Recorded(Rule):
    """The awards that a certificate holds, in place of the function that returned them."""

    _by_coalition: Mapping[frozenset[str], Mapping[str, Fraction]]

    def __init__(
        self, name: str, entries: Iterable[tuple[Sequence[str], Sequence[Number]]]
    ) -> None:
        by_coalition = {
            frozenset(names): {
                agent: Fraction(str(award)) for agent, award in zip(names, awards, strict=True)
            }
            for names, awards in entries
        }
        super().__init__(_not_at_hand, name)
        object.__setattr__(self, "_by_coalition", by_coalition)

    @property
    def awards(self) -> list[Mapping[str, Fraction]]:
        """For each coalition in turn, what its members get."""
        return list(self._by_coalition.values())

    def _awards(
        self, names: Sequence[str], claims: Sequence[Fraction], endowment: Fraction
    ) -> list[Fraction]:
        awards = self._by_coalition.get(frozenset(names))
        if awards is None or total(awards.values()) != endowment:
            return super()._awards(names, claims, endowment)
        return [awards[name] for name in names]


def _not_at_hand(claims: list[Fraction], endowment: Fraction) -> list[Fraction]:
    raise InputError("the certificate does not hold these awards, and the function is not in it")


def _allocation(
    values: Sequence[object], claims: Sequence[Fraction], endowment: Fraction
) -> list[Fraction]:
    if len(values) != len(claims):
        raise InputError(f"it returns {len(values)} awards for {len(claims)} claims")
    awards = [rational(value, f"award {k}") for k, value in enumerate(values, start=1)]
    for k, (award, claim) in enumerate(zip(awards, claims, strict=True), start=1):
        if not 0 <= award <= claim:
            raise InputError(f"award {k} is {award}, which is not between 0 and the claim {claim}")
    if total(awards) != endowment:
        raise InputError(f"the awards sum to {total(awards)}, not to the endowment")
    return awards
