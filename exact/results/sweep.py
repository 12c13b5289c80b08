"""What `sweep` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from exact.model.partitions import Partition
from exact.results.certificate import Certificate
from exact.results.result import Result
from exact.rules.knots import Knots

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True)
class Piece:
    """From `start` to `end`, this agent's payoff is constant + slope·α."""

    start: Fraction
    end: Fraction
    constant: Fraction
    slope: Fraction


@dataclass(frozen=True)
class Interval:
    """A maximal interval of α with one partition and one verdict. It may be a single point."""

    start: Fraction
    end: Fraction
    start_closed: bool
    end_closed: bool
    partition: Partition
    verdict: Literal["stable", "blocked"]
    #: Each agent's payoff, which is continuous and piecewise affine on the interval.
    pieces: dict[str, tuple[Piece, ...]] = field(repr=False)

    def __contains__(self, alpha: Fraction) -> bool:
        after = self.start < alpha or (self.start_closed and alpha == self.start)
        return after and (alpha < self.end or (self.end_closed and alpha == self.end))

    def __str__(self) -> str:
        left = "[" if self.start_closed else "("
        right = "]" if self.end_closed else ")"
        return f"{left}{self.start}, {self.end}{right}"

    @cached_property
    def payoffs(self) -> dict[str, sympy.Expr]:
        """Each agent's payoff as a SymPy expression in `sympy.Symbol("alpha")`."""
        from sympy import Piecewise, Rational, Symbol

        alpha = Symbol("alpha")
        return {
            name: Piecewise(
                *(
                    (
                        Rational(p.constant) + Rational(p.slope) * alpha,
                        p.end == self.end or alpha <= Rational(p.end),
                    )
                    for p in pieces
                )
            )
            for name, pieces in self.pieces.items()
        }


@dataclass(frozen=True)
class Sweep(Result):
    """A partition and its verdict for every α in (0, 1): what `sweep` returns.

    Attributes
    ----------
    claims : dict of str to Fraction
        Each agent's claim.
    rule : str or Knots
        The rule that divides each endowment.
    theta : int
        The smallest size of a funded coalition.
    algorithm : str
        What found the partitions, or "given" if one partition was followed through all α.
    intervals : tuple of Interval
        In increasing order. Each has its `start` and `end`, `start_closed` and `end_closed`, a
        `partition`, a `verdict`, and `payoffs` as SymPy expressions in `Symbol("alpha")`.
    certificate : Certificate
        The proof for all α at once.

    Examples
    --------
    >>> from fractions import Fraction
    >>> from exact import sweep
    >>> last = sweep([2, 6, 22], "cea", theta=2).intervals[-1]
    >>> Fraction(1, 2) in last, last.partition, last.payoffs["3"]
    (True, (('1', '3'), ('2',)), 24*alpha - 2)
    """

    claims: dict[str, Fraction] = field(repr=False)
    rule: str | Knots
    theta: int
    algorithm: str
    intervals: tuple[Interval, ...]
    certificate: Certificate = field(repr=False)
