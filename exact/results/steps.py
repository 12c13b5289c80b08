"""An algorithm's trace, read out of a certificate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exact.algorithms.run import PairTest, SetTest
from exact.model.partitions import Coalition
from exact.model.problem import Problem
from exact.rules.catalogue import paper_lambda

_AGENT_KEYS = ("lowest", "second", "highest")


@dataclass(frozen=True)
class Step:
    """One coalition being formed. Each algorithm fills in the fields that it has."""

    coalition: Coalition
    #: The comparisons of the CEA and θ-CEA algorithms.
    tests: tuple[PairTest[str] | SetTest[str], ...] = ()
    #: The rule's parameter as the paper writes it.
    lambda_: Fraction | None = None
    #: Top coalition: each member's slack is at least this, and no one else's is more.
    cutoff: Fraction | None = None
    #: Willing runs: what the deciding agent would get, "formed" or "alone", and if 0 is as good.
    payoff: Fraction | None = None
    case: str | None = None
    tie: bool | None = None


def read_steps(problem: Problem, written: Sequence[Mapping[str, Any]]) -> tuple[Step, ...]:
    largest = max(problem.claims, default=Fraction(0))

    def read(step: Mapping[str, Any]) -> Step:
        numbers = {key: Fraction(step[key]) for key in ("cutoff", "payoff") if key in step}
        if "level" in step:
            numbers["lambda_"] = paper_lambda(problem.rule, Fraction(step["level"]), largest)
        tests = tuple(map(_read_test, step.get("tests", ())))
        coalition = tuple(step["coalition"])
        return Step(coalition, tests, case=step.get("case"), tie=step.get("tie"), **numbers)

    return tuple(map(read, written))


def _read_test(test: Mapping[str, Any]) -> PairTest[str] | SetTest[str]:
    fields: dict[str, Any] = {
        key: value if key in (*_AGENT_KEYS, "case", "tie") else Fraction(value)
        for key, value in test.items()
    }
    if "delta" in fields:
        return PairTest(**fields)
    fields["lambda_"] = fields.pop("lambda")
    return SetTest(**fields)
