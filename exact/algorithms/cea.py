"""The CEA algorithm for θ = 2, as printed by Gallo and Klaus (Theorem 3)."""

from collections import deque
from collections.abc import Callable, Sequence
from fractions import Fraction

from exact.algorithms.run import PairTest, PrintedCase, Run
from exact.rules.paths import Quantity


def cea_algorithm(
    claims: Sequence[Quantity], order: Sequence[int], alpha: Fraction, scale: int = 1
) -> Run:
    """Pair the highest agent left with the second highest or the lowest. `order` is by claim.

    The claims may be `scale` times the true ones, since whole numbers are much faster.

    >>> cea_algorithm([2, 6, 22], [0, 1, 2], Fraction(1, 2)).partition
    [[0, 2], [1]]
    """
    left, partition, tests = deque(order), [], []
    higher_payoff = _higher_payoff_in_a_pair(alpha, scale)
    while len(left) > 2:
        lowest, second, highest = left[0], left[-2], left[-1]
        a, b, c = claims[lowest], claims[second], claims[highest]
        beta = Fraction(2 * a, a + c)
        delta = Fraction(2 * a, 2 * a - b + c)
        gamma = Fraction(2 * b, b + c)
        case: PrintedCase
        if alpha <= delta:
            case, pair, tie = "i", [left.pop(), left.pop()], alpha == delta
        else:
            case, pair, tie = "ii", [left.pop(), left.popleft()], False
        partition.append(sorted(pair))
        payoffs = higher_payoff(b, c), higher_payoff(a, c)
        tests.append([PairTest(lowest, second, highest, beta, delta, gamma, *payoffs, case, tie)])
    return Run("cea", [*partition, sorted(left)], tests=tests)


def _higher_payoff_in_a_pair(
    alpha: Fraction, scale: int
) -> Callable[[Quantity, Quantity], Fraction]:
    """Return E − min(lower, E/2) as a function of the claims. It works in integers, for speed."""
    share, unit = alpha.numerator, 2 * alpha.denominator

    def higher_payoff(lower: Quantity, higher: Quantity) -> Fraction:
        half_endowment = share * (lower + higher)
        paid = 2 * half_endowment - min(unit * lower, half_endowment)
        if isinstance(paid, int):
            return Fraction(paid, unit * scale)
        return paid / (unit * scale)

    return higher_payoff
