"""What `axioms` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from exact.results.certificate import Certificate
from exact.results.result import Result
from exact.rules.catalogue import AnyRule

MONOTONIC, STRICT = "resource-monotonicity", "strict-resource-monotonicity"
CONSISTENT, CONTINUOUS = "consistency", "continuity"


@dataclass(frozen=True)
class Awards:
    """One half of a counterexample."""

    claims: dict[str, Fraction]
    endowment: Fraction
    awards: dict[str, Fraction]


@dataclass(frozen=True)
class Answer:
    """Whether a rule has one axiom. `undecided` is for a jump, which no finite example proves."""

    status: Literal["holds", "fails", "tested", "undecided"]
    detail: str
    counterexample: tuple[Awards, Awards] | None = None


@dataclass(frozen=True)
class Axioms(Result):
    """Which axioms a rule has: what `axioms` returns.

    Attributes
    ----------
    rule : str, Knots or Rule
        The rule that was asked about.
    answers : dict of str to Answer
        For "resource-monotonicity", "strict-resource-monotonicity", "consistency" and
        "continuity": a `status`, a `detail` in words, and for a failure a `counterexample` of
        two divisions. The status is "holds", "fails", "tested" if a search found no
        counterexample, or "undecided" if the awards seem to jump.
    certificate : Certificate
        It covers each answer that is "holds" or "fails".

    Examples
    --------
    >>> from exact import axioms
    >>> answers = axioms("cel").answers
    >>> [axiom for axiom, answer in answers.items() if answer.status == "fails"]
    ['strict-resource-monotonicity']
    """

    rule: AnyRule
    answers: dict[str, Answer]
    certificate: Certificate = field(repr=False)
