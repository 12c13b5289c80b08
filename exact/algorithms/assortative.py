"""The printed algorithms that count agents off in claim order, θ at a time.

From the lowest claim up, these are the θ-CEL algorithm (Theorem 5) and the uniform and equal
surplus algorithms (Theorems 6 and 7) of Gallo and Klaus. From the highest down it is Remark 1.
"""

from collections.abc import Sequence

from exact.algorithms.run import Run


def assortative_algorithm(name: str, order: Sequence[int], theta: int) -> Run:
    """Group each θ agents in turn, in this order.

    >>> assortative_algorithm("theta-cel", [0, 1, 2, 3, 4], 2).partition
    [[0, 1], [2, 3], [4]]
    """
    return Run(name, [sorted(order[k : k + theta]) for k in range(0, len(order), theta)])
