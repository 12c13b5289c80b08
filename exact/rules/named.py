"""The named parametric rules."""

from collections.abc import Callable
from fractions import Fraction

from exact.rules.paths import Amount, Path

#: From an agent's claim c, its half h, her position k, and half the largest claim, top.
PATHS: dict[str, Callable[[Amount, Amount, int, Amount], Path]] = {
    "proportional": lambda c, h, k, top: ((0, 1, c),),
    "cea": lambda c, h, k, top: ((0, c, 1),),
    "cel": lambda c, h, k, top: ((-c, 0, 1),),
    "talmud": lambda c, h, k, top: ((0, h, 1), (2 * top - h, 2 * top, 1)),
    "reverse-talmud": lambda c, h, k, top: ((-h, h, 1),),
    "piniles": lambda c, h, k, top: ((0, h, 1), (top, top + h, 1)),
    "constrained-egalitarian": lambda c, h, k, top: ((0, h, 1), (top + h, top + c, 1)),
    "priority": lambda c, h, k, top: ((k, k + 1, c),),
    # These two follow CEA and CEL up to the claims, at level 0, and then go on.
    "uniform": lambda c, h, k, top: ((-2 * top, c - 2 * top, 1), (c, None, 1)),
    "equal-surplus": lambda c, h, k, top: ((-c, None, 1),),
}

#: Rules whose level is a pure number. For the others it is an amount, and scales with the claims.
UNITLESS = ("proportional", "priority")

#: At a fixed level t, a symmetric rule's slack is convex in the claim on each side of one claim.
#: This gives that claim, from t and the largest claim m. The rules left out need none.
PIVOTS: dict[str, Callable[[Amount, Amount], Amount]] = {
    "cel": lambda t, m: -t,
    "talmud": lambda t, m: 2 * (m - t),
    "reverse-talmud": lambda t, m: -2 * t,
    "constrained-egalitarian": lambda t, m: 2 * t - m,
    "uniform": lambda t, m: t if t > 0 else t + m,
    "equal-surplus": lambda t, m: -t,
}


def paper_lambda(rule: object, level: Fraction, largest: Fraction) -> Fraction:
    """The parameter λ as Gallo and Klaus write it: under CEL, say, it is the loss."""
    if rule in ("cel", "equal-surplus"):
        return abs(level)
    return level + largest if rule == "uniform" and level <= 0 else level
