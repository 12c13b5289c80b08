"""Section 5 and Appendix F: the θ-CEL algorithm, and the proof of Theorem 5."""

from fractions import Fraction
from functools import partial
from itertools import product

from exact.conjectures.cases import Case, Extent
from exact.conjectures.conjecture import CaseResult, Conjecture, seen_in_payoffs
from exact.conjectures.family import Family
from exact.conjectures.notation import coalition_text
from exact.model.problem import Problem
from exact.model.table import Table
from exact.paper.checks import (
    MEDIUM,
    is_input,
    published_is_stable,
    seen_in_run,
    terms,
)
from exact.paper.statement import Statement


def newcomer_gets_over_her_share(problem: Problem) -> CaseResult:
    """Case 2 of the proof of Theorem 5: agent k takes the place of an agent j who gets 0."""
    if not is_input(problem):
        return "vacuous"
    table, (theta, alpha), claims = Table(problem), terms(problem), problem.claims
    first = 2**theta - 1
    unpaid = [j for j in range(theta) if not table.payoff(j, first)]
    for j in unpaid:
        for k in range(theta, len(claims)):
            swapped = first ^ 1 << j | 1 << k
            if table.payoff(k, swapped) <= alpha * claims[k]:
                return seen_in_run(
                    problem,
                    f"agent {j + 1} gets 0 in {coalition_text(table, first)}, yet agent {k + 1} "
                    f"gets no more than her share {alpha * claims[k]} in "
                    f"{coalition_text(table, swapped)}",
                )
    return "holds" if unpaid else "vacuous"


def replacing_never_helps(problem: Problem) -> CaseResult:
    """The proof repeats its step: outsiders replace members of the first coalition, one by one."""
    if not is_input(problem):
        return "vacuous"
    table, (theta, _) = Table(problem), terms(problem)
    first = 2**theta - 1
    for before in (mask for mask in range(table.everyone) if mask.bit_count() == theta):
        newcomers = table.members[table.everyone & ~(first | before)]
        for j, k in product(table.members[before & first], newcomers):
            after = before ^ 1 << j | 1 << k
            for i in table.members[after & first]:
                old, new = table.payoff(i, before), table.payoff(i, after)
                if new > old:
                    return seen_in_payoffs(
                        problem,
                        f"going from {coalition_text(table, before)} to "
                        f"{coalition_text(table, after)} raises agent {i + 1} from {old} to {new}",
                    )
    return "holds"


_CEL = Family(("cel",))

STATEMENTS = (
    Statement(
        "theorem-5",
        "The θ-CEL algorithm gives a stable partition",
        Conjecture(partial(published_is_stable, least_theta=1), _CEL, Extent(4, 5, 200)),
        "theorem_5",
    ),
    Statement(
        "proof-of-theorem-5",
        "Proof of Theorem 5, Case 2: whoever replaces an agent paid 0 gets more than her "
        "proportional share",
        Conjecture(newcomer_gets_over_her_share, _CEL, MEDIUM),
        repair="She gets at least her share, which is all the proof needs.",
    ),
    Statement(
        "proof-of-theorem-5-order",
        "A gap in the proof of Theorem 5: that its step applies again at each replacement",
        Conjecture(replacing_never_helps, _CEL, Extent(5, 3, 100)),
        also=Case((1, 1, 2, 2, 3), "cel", 3, Fraction(1, 6)),
        remark="The proof says that its step “can be repeated by replacing other agents one by "
        "one”, and names no order. But the step needs the newcomer to have a highest claim in her "
        "coalition.",
        repair="Bringing the newcomers in from the lowest claim up closes the gap. The theorem "
        "stands.",
    ),
)
