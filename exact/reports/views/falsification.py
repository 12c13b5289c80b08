"""What `falsify` shows."""

from collections.abc import Iterator

from exact.reports.blocks import Block, Grid, Paragraph
from exact.reports.inline import Strong, counted
from exact.reports.views import descriptions
from exact.results.falsification import Falsification


def page(result: Falsification, trace: bool) -> Iterator[Block]:
    verdict = Strong(f"No counterexample to {result.statement} was found.")
    if result.counterexample:
        verdict = Strong(f"A counterexample to {result.statement} was found.", "bad")
    yield Paragraph(verdict)
    yield Paragraph(result.detail)
    if result.counterexample and result.certificate:
        yield Paragraph(f"The search went through {counted(result.cases, 'case')}.")
        yield from descriptions.closing(result.counterexample.rule)


def sheet(result: Falsification, trace: bool) -> Grid:
    row = result.statement, result.counterexample is not None, result.cases, result.detail
    return Grid(["statement", "falsified", "cases", "detail"], [row])
