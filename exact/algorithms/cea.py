"""The CEA algorithm for θ = 2, as printed by Gallo and Klaus (Theorem 3)."""

from collections import deque
from collections.abc import Sequence
from fractions import Fraction

from exact.algorithms.run import Case, PairTest, Run


def cea_algorithm(claims: Sequence[Fraction], order: Sequence[int], alpha: Fraction) -> Run:
    """Pair the highest agent left with the second highest or the lowest. `order` is by claim.

    >>> cea_algorithm([Fraction(c) for c in (2, 6, 22)], [0, 1, 2], Fraction(1, 2)).partition
    [[0, 2], [1]]
    """
    left, partition, tests = deque(order), [], []
    while len(left) > 2:
        lowest, second, highest = left[0], left[-2], left[-1]
        a, b, c = claims[lowest], claims[second], claims[highest]
        delta = 2 * a / (2 * a - b + c)
        case: Case
        if alpha <= delta:
            case, pair = "i", [left.pop(), left.pop()]
        else:
            case, pair = "ii", [left.pop(), left.popleft()]
        partition.append(sorted(pair))
        beta, gamma = 2 * a / (a + c), 2 * b / (b + c)
        payoffs = _higher_payoff(b, c, alpha), _higher_payoff(a, c, alpha)
        tie = alpha == delta
        tests.append([PairTest(lowest, second, highest, beta, delta, gamma, *payoffs, case, tie)])
    return Run("cea", [*partition, sorted(left)], tests=tests)


def _higher_payoff(lower: Fraction, higher: Fraction, alpha: Fraction) -> Fraction:
    endowment = alpha * (lower + higher)
    return endowment - min(lower, endowment / 2)
