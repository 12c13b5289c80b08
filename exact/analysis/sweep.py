"""Every α in (0, 1) at once: the cells on which an algorithm and its evidence do not change."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias, cast

from exact.algorithms.run import Run
from exact.analysis.affine import Affine, Window
from exact.analysis.blocking import Blockers, assess, row_numbers
from exact.model.claim_paths import ClaimPaths
from exact.model.scaled_problem import ScaledProblem
from exact.progress import track
from exact.rules.paths import Quantity, Quotient

#: The number a + b·α.
AffineTerms: TypeAlias = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Decisions:
    """What an algorithm chose, and the verdict."""

    algorithm: str
    partition: list[list[int]]
    cases: list[str]
    stable: bool


@dataclass(frozen=True)
class Snapshot:
    """A result with its evidence, in the user's units. It has rows, or else blockers."""

    decisions: Decisions
    levels: list[AffineTerms | None]
    payoffs: list[AffineTerms]
    rows: list[AffineTerms]
    thresholds: list[int | None]
    blockers: dict[int, AffineTerms]  # with what each would get
    blocking_level: AffineTerms | None


@dataclass(frozen=True)
class Cell:
    """The open interval (low, high), or a single point if the two are equal."""

    low: Fraction
    high: Fraction
    snapshot: Snapshot


class _MovingProblem(ScaledProblem):
    def sort_keys(self, levels: Sequence[Quotient]) -> Sequence[Quantity]:
        return [at * Fraction(1, under) for at, under in levels]


def cells(units: ClaimPaths, theta: int, choose: Callable[[ScaledProblem], Run]) -> list[Cell]:
    """Open cells and the points between them, in order. Each is as wide as its evidence holds."""
    found: list[Cell] = []
    for cell in track(_open_cells(units, theta, choose), "Sweeping α"):
        if found:
            point = _snapshot(ScaledProblem(units, theta, cell.low), choose)
            same = found[-1].snapshot == cell.snapshot
            if same and point.decisions == cell.snapshot.decisions:
                found[-1] = replace(found[-1], high=cell.high)
                continue
            found.append(Cell(cell.low, cell.low, point))
        found.append(cell)
    return found


def _open_cells(
    units: ClaimPaths, theta: int, choose: Callable[[ScaledProblem], Run]
) -> Iterator[Cell]:
    low = Fraction(0)
    while low < 1:
        window = Window(low)
        alpha = cast(Fraction, Affine(0, 1, window))  # it has all of Fraction that algorithms use
        snapshot = _snapshot(_MovingProblem(units, theta, alpha), choose)
        yield Cell(low, window.end, snapshot)
        low = window.end


def _snapshot(scaled: ScaledProblem, choose: Callable[[ScaledProblem], Run]) -> Snapshot:
    run = choose(scaled)
    levels, payoffs, coverage = assess(scaled, run)
    cases: list[str] = [test.case for tests in run.tests for test in tests]
    scale, level_scale = scaled.units.scale, scaled.units.level_scale
    block, rows = (
        (coverage, []) if isinstance(coverage, Blockers) else (Blockers([], None), coverage)
    )
    return Snapshot(
        Decisions(run.algorithm, run.partition, cases, stable=not block.members),
        [level and _line(level, level_scale) for level in levels],
        [_line(payoff, scale) for payoff in payoffs],
        [_line(row.level, level_scale) for row in rows],
        row_numbers(rows, len(payoffs)),
        {agent: _line(scaled.payoff(agent, block.level), scale) for agent in block.members},
        block.level and _line(block.level, level_scale),
    )


def _line(quotient: tuple[Affine | Quantity, Quantity], scale: int) -> AffineTerms:
    over, under = quotient[0], quotient[1] * scale
    if isinstance(over, Affine):
        return Fraction(over.constant, under), Fraction(over.slope, under)
    return Fraction(over, under), Fraction(0)
