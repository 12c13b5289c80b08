"""How the members of each coalition lie in the order of the claims."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, TypeAlias

Label: TypeAlias = Literal["single", "positive", "negative", "mixed"]


def labels_of(claims: Sequence[Fraction], partition: list[list[int]]) -> list[Label]:
    """Label each coalition: positive if neighbours, negative if a pair around whole coalitions."""
    rung = {claim: k for k, claim in enumerate(sorted(set(claims)))}
    present: list[set[int]] = [set() for _ in rung]  # the coalitions with a claim on each rung
    spans = []
    for k, members in enumerate(partition):
        rungs = [rung[claims[agent]] for agent in members]
        spans.append((min(rungs), max(rungs)))
        for own in rungs:
            present[own].add(k)

    def label(k: int) -> Label:
        low, high = spans[k]
        enclosed = set().union(*present[low + 1 : high]) - {k}
        if not enclosed:
            return "single" if len(partition[k]) == 1 else "positive"
        whole = all(spans[other][0] >= low and spans[other][1] <= high for other in enclosed)
        return "negative" if whole and len(partition[k]) == 2 else "mixed"

    return [label(k) for k in range(len(partition))]
