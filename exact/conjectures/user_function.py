"""A user's predicate or algorithm, as the check of a conjecture."""

from collections.abc import Callable, Iterable
from typing import Any

from exact.conjectures.conjecture import CaseResult, Failure, is_stable, seen_in_payoffs
from exact.conjectures.notation import describe
from exact.errors import InputError
from exact.model.partitions import read_partition
from exact.model.problem import Problem, positions
from exact.model.table import Table
from exact.rationals import shorten
from exact.results.outcome import Outcome


def check_of(function: Callable[[Problem], object]) -> Callable[[Problem], CaseResult]:
    """Make a check of a user's function: a predicate or an algorithm, by what it returns."""

    def check(problem: Problem) -> CaseResult:
        answer: Any = function(problem)
        if isinstance(answer, Outcome):
            if answer.partition is None and answer.problem == problem:
                certificate = answer.certificate
                return Failure("no partition is stable", lambda: [certificate])
            answer = answer.partition
        if answer is None:
            return "vacuous"
        if isinstance(answer, Iterable):
            try:
                partition = read_partition(answer, positions(problem))
            except InputError as error:
                raise InputError(f"for {describe(problem)}, {error}") from None
            return is_stable(Table(problem), partition)
        # NumPy and SymPy have truth values of their own, which equal True and False.
        if answer not in (True, False):
            raise InputError(
                f"for {describe(problem)}, the function returned {shorten(repr(answer))}; "
                "it must return True, False, a partition, or None to skip the problem"
            )
        return "holds" if answer else seen_in_payoffs(problem, "the function returns False")

    return check
