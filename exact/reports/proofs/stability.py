"""The proof that a partition is stable or blocked, or that none is stable."""

from collections.abc import Iterator, Sequence

from exact.model.payments import Payments
from exact.model.problem import Problem
from exact.reports.blocks import Block, Grid, Heading, Paragraph, Row
from exact.reports.caveats import bound_caveat
from exact.reports.inline import Agent, Amount, InBraces, Line, Math, Phrase, say
from exact.reports.proofs.exhaustive import Coalitions, Holdings, exhaustive_blocks, move_blocks
from exact.reports.proofs.search_tree import search_blocks
from exact.reports.proofs.setting import setting
from exact.reports.proofs.thresholds import threshold_blocks
from exact.reports.views import descriptions, stabilities
from exact.reports.views.steps import step_blocks
from exact.reports.views.structure import common_level_argument
from exact.reports.views.witnesses import gains_table, obstacle_blocks
from exact.results.decoded.stability import (
    Deviation,
    Exhaustive,
    Search,
    StabilityCertificate,
    Thresholds,
)
from exact.results.decoded.structure import Obstacles
from exact.results.decoded.values import Level


def stability(certified: StabilityCertificate) -> Iterator[Block]:
    problem, partition, coverage = certified.problem, certified.partition, certified.coverage
    kind, payments = certified.stability, Payments(problem)
    who = (coverage.coalition, coverage.agent) if isinstance(coverage, Deviation) else (None, None)
    yield Paragraph(stabilities.verdict_words(certified.verdict, kind, *who))
    if partition:
        yield descriptions.partition_display(partition)
    if caveat := bound_caveat(certified):
        yield Paragraph(caveat)
    yield from setting(problem)
    yield Paragraph(stabilities.definition(kind))

    holdings = Holdings(payments, partition or ())
    if partition and certified.algorithm != "given":
        yield from step_blocks(problem, certified.algorithm, certified.steps)
    if holdings.payoffs:
        yield Heading("The payoffs")
        yield _payoffs_table(holdings, certified.levels)

    match coverage:
        case Deviation():
            yield from _deviation_blocks(holdings, coverage, kind)
        case Thresholds():
            yield from threshold_blocks(problem, coverage, holdings.payoffs)
        case Search(table, tree):
            yield from search_blocks(Coalitions(payments, table), tree)
        case Exhaustive(table) if kind in ("core", "strict-core"):
            coalitions = Coalitions(payments, table)
            yield from exhaustive_blocks(holdings, coalitions, is_strict=kind == "strict-core")
        case _:
            yield from move_blocks(holdings, needs_welcome=kind == "individual")
    yield from _structure_blocks(problem, certified.obstacles)


def _payoffs_table(holdings: Holdings, levels: Sequence[Level]) -> Grid:
    payments, payoffs = holdings.payments, holdings.payoffs
    has_endowments = payments.problem.rule is not None
    has_levels = any(level is not None for level in levels)
    header: list[Phrase] = ["Coalition"]
    if has_endowments:
        header.append("Endowment")
    if has_levels:
        header.append(say("Level $t$"))

    def rows() -> Iterator[Row]:
        for number, (names, level) in enumerate(zip(holdings.partition, levels, strict=True), 1):
            first: list[Phrase] = [number]
            if has_endowments:
                first.append(payments.endowment(names))
            if has_levels:
                first.append("" if level is None else level)
            for name in names:
                yield [*first, Agent(name), Amount(payoffs[name])]
                first = [""] * len(first)

    return Grid([*header, "Agent", ("Payoff ", Math("x_i"))], rows(), len(payoffs))


def _deviation_blocks(holdings: Holdings, deviation: Deviation, kind: str) -> Iterator[Block]:
    payments, names = holdings.payments, deviation.coalition
    funds = _funds(payments, deviation)
    yield stabilities.deviation_heading(kind)
    if deviation.agent is None:
        text = "Each member of {} is strictly better off in it.{}"
        yield Paragraph(say(text, InBraces(names), funds))
    else:
        unharmed = "" if kind == "nash" else ", and no member is worse off"
        text = "In {} agent {} is strictly better off{}.{}"
        yield Paragraph(say(text, InBraces(names), Agent(deviation.agent), unharmed, funds))
    amounts = holdings.payoffs, payments.payoffs(names)
    yield gains_table(payments.problem, holdings.partition, names, *amounts)


def _funds(payments: Payments, deviation: Deviation) -> Line:
    if payments.problem.rule is None:
        return ()
    endowment = Amount(payments.endowment(deviation.coalition))
    if deviation.level is None:
        return say(" It has the endowment {}.", endowment)
    text = " It has the endowment {}, which it spends at the level $t = {}$."
    return say(text, endowment, deviation.level)


def _structure_blocks(problem: Problem, obstacles: Obstacles) -> Iterator[Block]:
    if obstacles.method == "none":
        return
    yield Heading("The structure of the preferences")
    if obstacles.method == "path":
        yield Paragraph(common_level_argument(problem))
        return
    if not obstacles.disagreement:
        yield Paragraph(
            "No two agents rank two coalitions in opposite ways: the preferences are weakly "
            "pairwise aligned."
        )
    yield from obstacle_blocks(problem, obstacles)
    if not obstacles.cycle:
        yield Paragraph(
            "The preferences have no cycle. The certificate lists all coalitions so that a move "
            "which helps some of the common members and hurts none always leads down the list."
        )
