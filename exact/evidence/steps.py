"""An algorithm's trace, written into a certificate and read back out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exact.algorithms.run import PairTest, Run, SetTest
from exact.model.market import Market
from exact.model.partitions import Coalition, Partition
from exact.model.problem import Problem
from exact.model.rationals import number_text
from exact.rules.named import paper_lambda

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
    #: Willing runs: what the lowest agent would get, "formed" or "alone", and if 0 is as good.
    payoff: Fraction | None = None
    case: str | None = None
    tie: bool | None = None


def write_steps(
    market: Market,
    run: Run,
    agents: Sequence[str],
    partition: Partition,
    levels: Sequence[str | None],
) -> list[dict[str, object]]:
    units = market.units
    if run.algorithm == "given":
        return []
    if run.algorithm == "willing-runs":
        return [
            {
                "coalition": coalition,
                "level": level or units.level_text(offer.level),
                "payoff": units.amount_text(offer.payoff),
                "case": "formed" if offer.formed else "alone",
                "tie": offer.tie,
            }
            for coalition, level, offer in zip(partition, levels, run.offers, strict=False)
        ]
    if run.tests:
        return [
            {"coalition": coalition, "tests": [_write_test(test, agents) for test in tests]}
            for coalition, tests in zip(partition, run.tests, strict=False)
        ]
    return [
        {"coalition": coalition, "level": level}
        for coalition, level in zip(partition[:-1], levels, strict=False)
    ]


def _write_test(test: PairTest[int] | SetTest[int], agents: Sequence[str]) -> dict[str, object]:
    written = {}
    for key, value in vars(test).items():
        if key in _AGENT_KEYS:
            value = agents[value]
        written[key.rstrip("_")] = number_text(value) if type(value) is Fraction else value
    return written


def read_steps(problem: Problem, written: Sequence[Mapping[str, Any]]) -> tuple[Step, ...]:
    largest = max(problem.claims)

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
