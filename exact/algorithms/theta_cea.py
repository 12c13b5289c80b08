"""The θ-CEA set and θ-CEA algorithms, as printed by Gallo and Klaus (Theorem 4).

For θ ≥ 3 the result can be blocked: a step judges an agent by the λ of a coalition that is still
too small. They stay as printed all the same; `top_coalition` is the algorithm to rely on.
"""

from collections import deque
from collections.abc import Sequence
from fractions import Fraction

from exact.algorithms.run import PrintedCase, Run, SetTest


def theta_cea_algorithm(
    claims: Sequence[Fraction], order: Sequence[int], theta: int, alpha: Fraction
) -> Run:
    """Form one coalition after another with the set algorithm. `order` is by claim.

    >>> claims = [Fraction(c) for c in (2, 3, 3, 8)]
    >>> theta_cea_algorithm(claims, [0, 1, 2, 3], 3, Fraction(1, 2)).partition
    [[0, 2, 3], [1]]
    """
    left, partition, tests = deque(order), [], []
    while len(left) > theta:
        coalition, own_tests = theta_cea_set_algorithm(claims, left, theta, alpha)
        partition.append(sorted(coalition))
        tests.append(own_tests)
    return Run("theta-cea", [*partition, sorted(left)], tests=tests)


def theta_cea_set_algorithm(
    claims: Sequence[Fraction], left: deque[int], theta: int, alpha: Fraction
) -> tuple[list[int], list[SetTest[int]]]:
    """Grow a coalition from the highest agent, taking its members out of `left`."""
    coalition, tests = [left.pop()], []
    while len(coalition) < theta:
        i, j = left[0], left[-1]
        with_j = cea_parameter([claims[k] for k in (*coalition, j)], alpha)
        with_i = cea_parameter([claims[k] for k in (*coalition, i)], alpha)
        bound = (1 - alpha) * claims[i] + alpha * claims[j]
        case: PrintedCase
        if with_j <= bound:
            case, joining = "i", left.pop()
        else:
            case, joining = "ii", left.popleft()
        coalition.append(joining)
        tests.append(SetTest(i, j, with_j, with_i, bound, case, with_j == bound))
    return coalition, tests


def cea_parameter(claims: Sequence[Fraction], alpha: Fraction) -> Fraction:
    """λ for α times the claims. As in Example 2, a coalition below size θ is funded here too."""
    endowment, sharing = alpha * sum(claims), len(claims)
    for claim in sorted(claims):
        if endowment <= claim * sharing:
            break
        endowment, sharing = endowment - claim, sharing - 1
    return endowment / sharing
