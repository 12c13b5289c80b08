"""`assortativity`: how each coalition's members lie in the order of the claims."""

from __future__ import annotations

from collections.abc import Iterable

from exact.analysis.assortativity import labels_of
from exact.arguments import Name
from exact.evidence.certificate import certify
from exact.evidence.problems import problem_document
from exact.model.partitions import named, read_partition
from exact.model.payments import Payments
from exact.model.problem import Problem, positions, require_claims
from exact.results.coalitions import Assortativity


def assortativity(problem: Problem, partition: Iterable[Iterable[Name]]) -> Assortativity:
    """Say how each coalition's members lie in the order of the claims.

    Parameters
    ----------
    problem : Problem
        A problem with claims.
    partition : list of lists of names
        Every agent occurs once.

    Returns
    -------
    Assortativity
        Its `certificate`, and `labels`: for each coalition "positive" or "negative" if it is
        assortative in that way, "mixed" if it is neither, and "single" for one agent.

    Examples
    --------
    >>> from exact import Problem, assortativity
    >>> problem = Problem([2, 6, 22, 30, 34], "cea", theta=2, alpha="1/2")
    >>> list(assortativity(problem, [[4, 5], [1, 3], [2]]).labels.values())
    ['positive', 'negative', 'single']
    """
    require_claims(problem, "assortativity")
    parts = read_partition(partition, positions(problem))
    coalitions, labels = (
        [named(problem.agents, part) for part in parts],
        labels_of(problem.claims, parts),
    )
    statement = {"partition": coalitions, "labels": labels}
    stated = problem_document(problem, Payments(problem))  # no award plays a part
    certificate = certify("assortativity", stated, statement, {})
    return Assortativity(dict(zip(coalitions, labels, strict=True)), certificate)
