"""The search for a conjecture's first counterexample."""

import os
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import NamedTuple

from exact.conjectures.cases import Case, batch_count, batches, smaller_cases
from exact.conjectures.conjecture import CaseResult, Conjecture, Failure
from exact.conjectures.notation import describe
from exact.conjectures.workers import in_order
from exact.errors import InputError
from exact.model.problem import Problem
from exact.progress import showing_progress, track
from exact.results.certificate import Certificate


class Searched(NamedTuple):
    counterexample: Problem | None
    certificates: list[Certificate]
    #: How many problems met the hypothesis, up to the first counterexample.
    cases: int
    detail: str


def search(conjecture: Conjecture, workers: int | None = None) -> Searched:
    """Find the first counterexample. Batches are read in order, whatever the number of workers."""
    family, extent, caller = conjecture.family, conjecture.extent, os.getpid()

    def run(batch: Iterator[Case]) -> tuple[int, bool]:
        """How many cases met the hypothesis, and whether the whole batch passed."""
        try:
            met, failing = _scan(conjecture, batch)
        except BaseException as error:
            if isinstance(error, KeyboardInterrupt) and os.getpid() == caller:
                raise
            # Not every error can be sent. The batch is run again below, which raises it afresh.
            return 0, False
        return met, failing is None

    cases = passed = 0
    with closing(in_order(run, lambda: batches(family, extent), workers)) as results:
        for met, clean in track(results, "Searching for a counterexample", batch_count(extent)):
            if not clean:
                break
            cases, passed = cases + met, passed + 1
    if batch := next(islice(batches(family, extent), passed, None), None):
        met, failing = _scan(conjecture, batch)
        if failing is None:
            raise InputError("the function gave two different answers for the same problem")
        case, failure = _shrink(conjecture, *failing)
        problem = family.problem(*case)
        detail = f"Fails for {describe(problem)}: {failure.words}."
        return Searched(problem, failure.certify(), cases + met, detail)
    if not cases:
        raise InputError(f"no problem met the hypothesis ({family}; {extent})")
    detail = f"No counterexample in {cases:,} cases that met the hypothesis ({family}; {extent})."
    return Searched(None, [], cases, detail)


def _scan(conjecture: Conjecture, cases: Iterator[Case]) -> tuple[int, tuple[Case, Failure] | None]:
    met = 0
    with showing_progress(False):
        for case in cases:
            answer = _answer(conjecture, case)
            if answer != "vacuous":
                met += 1
            if isinstance(answer, Failure):
                return met, (case, answer)
    return met, None


def _answer(conjecture: Conjecture, case: Case) -> CaseResult:
    problem = conjecture.family.problem(*case)
    try:
        return conjecture.check(problem)
    except BaseException as error:  # pytest.fail raises no Exception
        error.add_note(f"This happened for {describe(problem)}.")
        raise


def _shrink(conjecture: Conjecture, case: Case, failure: Failure) -> tuple[Case, Failure]:
    while smaller := _scan(conjecture, smaller_cases(conjecture.family, case))[1]:
        case, failure = smaller
    return case, failure
