"""The named parametric rules, each as the path of one agent's award.

A path is a list of ramps (start, end, slope): while the level goes from start to end, her award
rises with that slope. The arguments are her claim, its half, her position from 0, and `middle`,
half the largest claim: the level at which CEA has paid everyone's half.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from exact.rules.paths import Path, Quantity


def proportional(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    return ((0, 1, claim),)


def cea(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    return ((0, claim, 1),)


def cel(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    return ((-claim, 0, 1),)


def talmud(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    """CEA on the half-claims, then CEL on the other halves."""
    return (0, half, 1), (2 * middle - half, 2 * middle, 1)


def reverse_talmud(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    """CEL on the half-claims, then CEA on the other halves."""
    return ((-half, half, 1),)


def piniles(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    """CEA on the half-claims, then CEA again on the other halves."""
    return (0, half, 1), (middle, middle + half, 1)


def constrained_egalitarian(
    claim: Quantity, half: Quantity, position: int, middle: Quantity
) -> Path:
    """CEA on the half-claims, then the lowest awards are raised together."""
    return (0, half, 1), (middle + half, middle + claim, 1)


def priority(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    return ((position, position + 1, claim),)


def uniform(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    """CEA up to the level 0, where all claims are met. Then everyone gets at least the level."""
    return (-2 * middle, claim - 2 * middle, 1), (claim, None, 1)


def equal_surplus(claim: Quantity, half: Quantity, position: int, middle: Quantity) -> Path:
    """CEL up to the level 0, where all claims are met. Then the surplus is shared equally."""
    return ((-claim, None, 1),)


def _level_itself(level: Fraction, largest: Fraction) -> Fraction:
    return level


def _distance_from_claims(level: Fraction, largest: Fraction) -> Fraction:
    return abs(level)


def _common_award(level: Fraction, largest: Fraction) -> Fraction:
    return level + largest if level <= 0 else level


class PathRule(NamedTuple):
    """All that the solver knows of a named parametric rule."""

    label: str
    path: Callable[[Quantity, Quantity, int, Quantity], Path]
    #: For the proofs that people read: the award for the claim c at the level t.
    formula: str
    #: Whether an award depends on the agent's claim alone, and not on her place in the list.
    is_symmetric: bool = True
    #: At a fixed level t, a symmetric rule's slack is convex in the claim on each side of one
    #: claim. This gives that claim, from t and the largest claim m, unless none is needed.
    pivot: Callable[[Quantity, Quantity], Quantity] | None = None
    #: Whether the level is an amount, which scales with the claims, and not a pure number.
    level_is_amount: bool = True
    #: The parameter λ as Gallo and Klaus write it, from the level and the largest claim.
    paper_lambda: Callable[[Fraction, Fraction], Fraction] = _level_itself
    divides_surplus: bool = False
    #: Its letters in the paper, where they are not its name.
    symbol: str | None = None


_CLAMP = " Here $⟨x⟩_a$ is $x$ held between 0 and $a$"
_HALF = f"{_CLAMP}, and $h = c/2$."
_HALVES = f"{_CLAMP}, $h = c/2$, and $M$ is the largest of all claims."

PATHS = {
    "proportional": PathRule(
        "proportional",
        proportional,
        "$c·min(1, max(0, t))$.",
        level_is_amount=False,
        symbol="P",
    ),
    "cea": PathRule("CEA", cea, "$min(c, max(0, t))$. Gallo and Klaus write $λ$ for $t$."),
    "cel": PathRule(
        "CEL",
        cel,
        "$min(c, max(0, c + t))$. Gallo and Klaus write $λ$ for $−t$.",
        pivot=lambda t, m: -t,
        paper_lambda=_distance_from_claims,
    ),
    "talmud": PathRule(
        "Talmud",
        talmud,
        f"$⟨t⟩_h + ⟨t − M + h⟩_h$.{_HALVES}",
        pivot=lambda t, m: 2 * (m - t),
    ),
    "reverse-talmud": PathRule(
        "reverse Talmud",
        reverse_talmud,
        f"$⟨h + t⟩_c$.{_HALF}",
        pivot=lambda t, m: -2 * t,
    ),
    "piniles": PathRule("Piniles", piniles, f"$⟨t⟩_h + ⟨t − M/2⟩_h$.{_HALVES}"),
    "constrained-egalitarian": PathRule(
        "constrained egalitarian",
        constrained_egalitarian,
        f"$⟨t⟩_h + ⟨t − M/2 − h⟩_h$.{_HALVES}",
        pivot=lambda t, m: 2 * t - m,
    ),
    "priority": PathRule(
        "priority",
        priority,
        "$c·min(1, max(0, t − k))$, where $k$ agents come before her in the list.",
        is_symmetric=False,
        level_is_amount=False,
    ),
    "uniform": PathRule(
        "uniform",
        uniform,
        f"$⟨t + M⟩_c + max(0, t − c)$.{_CLAMP}, and $M$ is the largest of all claims.",
        pivot=lambda t, m: t if t > 0 else t + m,
        paper_lambda=_common_award,
        divides_surplus=True,
        symbol="U",
    ),
    "equal-surplus": PathRule(
        "equal surplus",
        equal_surplus,
        "$max(0, c + t)$.",
        pivot=lambda t, m: -t,
        paper_lambda=_distance_from_claims,
        divides_surplus=True,
        symbol="ES",
    ),
}
