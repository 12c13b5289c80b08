"""The levels at which an award may change its slope. Between two of them it is a straight line."""

from collections.abc import Callable
from fractions import Fraction

from certificates.core.knots import KnottedPath
from certificates.core.paths import NamedPath
from certificates.core.problem import Problem

#: The bends of each formula of core/paths.py, for the claim c, the largest m and the position k.
BENDS: dict[str, Callable[[Fraction, Fraction, int], tuple[Fraction | int, ...]]] = {
    "proportional": lambda c, m, k: (0, 1),
    "cea": lambda c, m, k: (0, c),
    "cel": lambda c, m, k: (-c, 0),
    "talmud": lambda c, m, k: (0, c / 2, m - c / 2, m),
    "reverse-talmud": lambda c, m, k: (-c / 2, c / 2),
    "piniles": lambda c, m, k: (0, c / 2, m / 2, m / 2 + c / 2),
    "constrained-egalitarian": lambda c, m, k: (0, c / 2, m / 2 + c / 2, m / 2 + c),
    "priority": lambda c, m, k: (k, k + 1),
    "uniform": lambda c, m, k: (-m, c - m, c),
    "equal-surplus": lambda c, m, k: (-c,),
}


def bends_of(problem: Problem, agent: int) -> list[Fraction]:
    """A rule that is no path has none."""
    if isinstance(problem.path, KnottedPath):
        return [level for level, _ in problem.path.knots[agent]]
    if isinstance(problem.path, NamedPath):
        claim, largest = problem.claims[agent], problem.claims[problem.path.highest]
        return list(map(Fraction, BENDS[problem.rule](Fraction(*claim), Fraction(*largest), agent)))
    return []
