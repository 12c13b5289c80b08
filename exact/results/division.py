"""What `divide` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from exact.results.certificate import Certificate
from exact.results.result import Result
from exact.rules.catalogue import AnyRule


@dataclass(frozen=True)
class Division(Result):
    """The awards of one claims problem: what `divide` returns.

    Attributes
    ----------
    claims : dict of str to Fraction
        Each agent's claim.
    endowment : Fraction
        The amount that was divided.
    rule : str, Knots or Rule
        The rule that divided it.
    awards : dict of str to Fraction
        What each agent gets.
    lambda_ : Fraction or None
        The rule's parameter as the paper writes it, if it has one.
    certificate : Certificate
        The proof that these are the rule's awards.
    rounded : dict of str to Fraction, or None
        After `round_to`, the awards in whole multiples of `unit`. They are not certified.
    unit : Fraction or None
        The value of `round_to`.

    Examples
    --------
    >>> from exact import divide
    >>> division = divide([50, 50, 50], "cea", endowment=100, round_to=1)
    >>> division.lambda_, [int(amount) for amount in division.rounded.values()]
    (Fraction(100, 3), [34, 33, 33])
    """

    claims: dict[str, Fraction]
    endowment: Fraction
    rule: AnyRule
    awards: dict[str, Fraction]
    lambda_: Fraction | None
    certificate: Certificate = field(repr=False)
    rounded: dict[str, Fraction] | None = None
    unit: Fraction | None = None
