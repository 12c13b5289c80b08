"""`sweep`: the partition and its verdict for every α in (0, 1)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Literal

from exact.algorithms.choice import require_known, run_algorithm
from exact.algorithms.run import Run
from exact.analysis.sweep import Cell, Line, cells
from exact.errors import InputError, LimitError
from exact.evidence.certificate import Certificate, certify
from exact.evidence.problems import claimants_document
from exact.evidence.result import Result
from exact.memory import collector_paused
from exact.model.claim_paths import ClaimPaths
from exact.model.claimants import Claims, Name, read_claimants
from exact.model.partitions import Partition, named, read_partition
from exact.model.problem import read_theta
from exact.model.rationals import number_text
from exact.rules.catalogue import Rule, is_path, read_rule
from exact.rules.knots import Knots

if TYPE_CHECKING:
    import sympy

MAX_AGENTS = 100


@dataclass(frozen=True)
class Piece:
    """From `start` to `end`, this agent's payoff is constant + slope·α."""

    start: Fraction
    end: Fraction
    constant: Fraction
    slope: Fraction


@dataclass(frozen=True)
class Interval:
    """A maximal interval of α with one partition and one verdict. It may be a single point."""

    start: Fraction
    end: Fraction
    start_closed: bool
    end_closed: bool
    partition: Partition
    verdict: Literal["stable", "blocked"]
    #: Each agent's payoff, which is continuous and piecewise affine on the interval.
    pieces: dict[str, tuple[Piece, ...]] = field(repr=False)

    def __contains__(self, alpha: Fraction) -> bool:
        after = self.start < alpha or (self.start_closed and alpha == self.start)
        return after and (alpha < self.end or (self.end_closed and alpha == self.end))

    def __str__(self) -> str:
        return f"{'(['[self.start_closed]}{self.start}, {self.end}{')]'[self.end_closed]}"

    @cached_property
    def payoffs(self) -> "dict[str, sympy.Expr]":
        """Each agent's payoff as a SymPy expression in `sympy.Symbol("alpha")`."""
        from sympy import Piecewise, Rational, Symbol

        alpha = Symbol("alpha")
        return {
            name: Piecewise(
                *(
                    (
                        Rational(p.constant) + Rational(p.slope) * alpha,
                        p.end == self.end or alpha <= Rational(p.end),
                    )
                    for p in pieces
                )
            )
            for name, pieces in self.pieces.items()
        }


@dataclass(frozen=True)
class Sweep(Result):
    """`algorithm` is `given` if one partition was followed through all α."""

    claims: dict[str, Fraction] = field(repr=False)
    rule: str | Knots
    theta: int
    algorithm: str
    intervals: tuple[Interval, ...]
    certificate: Certificate = field(repr=False)


@collector_paused()
def sweep(
    claims: Claims,
    rule: Rule,
    theta: int,
    *,
    agents: Iterable[Name] | None = None,
    algorithm: str = "auto",
    partition: Iterable[Iterable[Name]] | None = None,
) -> Sweep:
    """An algorithm's result for every α, or with `partition`, where that partition is stable.

    >>> [str(interval) for interval in sweep([2, 6, 22, 30, 34], "cea", theta=2).intervals]
    ['(0, 1/5]', '(1/5, 1/2]', '(1/2, 3/5]', '(3/5, 1)']
    """
    names, amounts = read_claimants(claims, agents)
    chosen, size = read_rule(rule, names, amounts), read_theta(theta, len(names))
    require_known(algorithm)
    if not is_path(chosen):
        raise InputError(f"a sweep needs a parametric rule, and {chosen} is not one")
    if len(names) > MAX_AGENTS:
        raise LimitError(
            f"a sweep allows at most {MAX_AGENTS} agents, and this problem has {len(names)}"
        )
    given = None
    if partition is not None:
        if algorithm != "auto":
            raise InputError("give either an algorithm or a partition, not both")
        given = Run("given", read_partition(partition, {name: k for k, name in enumerate(names)}))
    found = cells(
        ClaimPaths(amounts, chosen), size, lambda market: given or run_algorithm(market, algorithm)
    )

    def result(cell: Cell) -> tuple[list[list[int]], bool]:
        return sorted(cell.snapshot.decisions.partition), cell.snapshot.decisions.stable

    intervals = tuple(_interval(list(group), names) for _, group in groupby(found, key=result))
    used = found[0].snapshot.decisions.algorithm
    problem = {**claimants_document(names, amounts, chosen), "theta": size}
    statement = {"algorithm": used, "intervals": list(map(interval_document, intervals))}
    evidence = {"cells": [_cell_document(cell, names) for cell in found]}
    certificate = certify("sweep", problem, statement, evidence)
    return Sweep(dict(zip(names, amounts, strict=True)), chosen, size, used, intervals, certificate)


def interval_document(interval: Interval) -> dict[str, object]:
    return {
        "from": number_text(interval.start),
        "to": number_text(interval.end),
        "from_closed": interval.start_closed,
        "to_closed": interval.end_closed,
        "partition": interval.partition,
        "verdict": interval.verdict,
    }


def _interval(group: list[Cell], names: Sequence[str]) -> Interval:
    first, last, decisions = group[0], group[-1], group[0].snapshot.decisions
    # Payoffs are continuous, so a point next to an open cell needs no piece of its own.
    spans = [cell for cell in group if cell.low < cell.high] or group
    pieces: dict[str, list[Piece]] = {name: [] for name in names}
    for cell in spans:
        for own, line in zip(pieces.values(), cell.snapshot.payoffs, strict=True):
            if own and (own[-1].constant, own[-1].slope) == line:
                own[-1] = replace(own[-1], end=cell.high)
            else:
                own.append(Piece(cell.low, cell.high, *line))
    return Interval(
        first.low,
        last.high,
        first.low == first.high,
        last.low == last.high,
        tuple(named(names, members) for members in decisions.partition),
        "stable" if decisions.stable else "blocked",
        {name: tuple(own) for name, own in pieces.items()},
    )


def _cell_document(cell: Cell, names: Sequence[str]) -> dict[str, object]:
    def written(line: Line | None) -> list[str] | None:
        return None if line is None else list(map(number_text, line))

    found = cell.snapshot
    coverage: dict[str, object] = {
        "method": "thresholds",
        "rows": list(map(written, found.rows)),
        "thresholds": found.thresholds,
    }
    if found.blockers:
        coalition = named(names, found.blockers)
        coverage = {
            "method": "blocking",
            "coalition": coalition,
            "level": written(found.blocking_level),
        }
    return {
        "from": number_text(cell.low),
        "to": number_text(cell.high),
        "partition": [named(names, members) for members in found.decisions.partition],
        "levels": list(map(written, found.levels)),
        "coverage": coverage,
    }
