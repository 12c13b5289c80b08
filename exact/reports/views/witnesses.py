"""Evidence about single coalitions: who gains in one, a cycle, and a disagreement."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from exact.model.payments import Payments
from exact.model.problem import Problem, positions, utility
from exact.reports.blocks import Block, Paragraph, Row, Table
from exact.reports.decimals import as_typed
from exact.reports.inline import Agent, Amount, Members, say


def gains_table(
    problem: Problem, now: Mapping[str, Fraction], there: Mapping[str, Fraction]
) -> Table:
    peaked = problem.overshoot_weight is not None

    def row(name: str) -> Row:
        agent = positions(problem)[name]
        gain = utility(problem, agent, there[name]) - utility(problem, agent, now[name])
        peak = [as_typed(problem.claims[agent])] * peaked
        return [Agent(name), *peak, *map(Amount, (now[name], there[name], gain))]

    gain = "Gain in utility" if peaked else "Gain"
    return Table(["Agent", *["Peak"] * peaked, "Now", "There", gain], map(row, there), len(there))


def cycle_blocks(problem: Problem, cycle: Sequence[Sequence[str]]) -> Iterator[Block]:
    payments = Payments(problem)
    yield Paragraph(
        "The preferences have a cycle. At each move, no agent in both coalitions is worse off, "
        "and those named are better off."
    )
    peaks = (
        dict(zip(problem.agents, problem.claims, strict=True)) if problem.overshoot_weight else {}
    )
    rows: list[Row] = []
    for before, after in zip(cycle, [*cycle[1:], cycle[0]], strict=True):
        for k, name in enumerate(payments.gainers(before, after)):
            move: Row = ("", "") if k else (Members(before), Members(after))
            paid = (Amount(payments.payoffs(coalition)[name]) for coalition in (before, after))
            rows.append([*move, Agent(name), *([as_typed(peaks[name])] if peaks else []), *paid])
    yield Table(["From", "To", "Agent", *["Peak"] * bool(peaks), "Payoff before", "After"], rows)


def disagreement_blocks(
    problem: Problem, coalitions: Sequence[Sequence[str]], agents: Sequence[str]
) -> Iterator[Block]:
    payments = Payments(problem)
    first, second = map(Members, coalitions)
    yield Paragraph(
        say("Agents {} and {} rank {} and {} in opposite ways.", *map(Agent, agents), first, second)
    )
    rows: list[Row] = [
        [Agent(name), *(Amount(payments.payoffs(part)[name]) for part in coalitions), favourite]
        for name, favourite in zip(agents, (first, second), strict=True)
    ]
    yield Table(["Agent", "Payoff in the first", "Payoff in the second", "Prefers"], rows)


def obstacle_blocks(problem: Problem, structure: Mapping[str, Any]) -> Iterator[Block]:
    """The disagreement and the cycle of a certificate's evidence, as far as it has them."""
    if pair := structure.get("misaligned"):
        yield from disagreement_blocks(problem, pair["coalitions"], pair["agents"])
    if cycle := structure.get("cycle"):
        yield from cycle_blocks(problem, cycle)
