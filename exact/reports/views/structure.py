"""What `structure` shows."""

from collections.abc import Iterator, Mapping

from exact.analysis.structure import prefers_higher_levels
from exact.model.problem import Problem
from exact.reports.blocks import Block, Grid, Paragraph
from exact.reports.inline import Agent, InBraces, Phrase, Strong, counted, family, say
from exact.reports.views import descriptions
from exact.reports.views.witnesses import obstacle_blocks
from exact.results.decoded.structure import StructureCertificate
from exact.results.structure import Structure

PROPERTIES = {
    "weakly_pairwise_aligned": "Weak pairwise alignment",
    "acyclic": "Acyclicity",
    "top_coalition_property": "Top-coalition property",
}


def page(result: Structure, trace: bool) -> Iterator[Block]:
    certified = StructureCertificate(result.certificate, result.problem)
    yield properties_table(certified.properties)
    yield Paragraph((descriptions.problem_words(result.problem), "."))
    yield from argument_blocks(certified)
    yield from descriptions.closing(result.problem.rule)


def sheet(result: Structure, trace: bool) -> Grid:
    witnesses: list[Phrase] = ["", family(result.cycle) if result.cycle else "", ""]
    if result.misaligned_coalitions and result.misaligned_agents:
        pair, agents = result.misaligned_coalitions, result.misaligned_agents
        witnesses[0] = say("{} for {} and {}", family(pair), *map(Agent, agents))
    if result.without_top_coalition:
        witnesses[2] = InBraces(result.without_top_coalition)
    rows = [
        (key, getattr(result, key), witness, result.argument)
        for key, witness in zip(PROPERTIES, witnesses, strict=True)
    ]
    return Grid(["property", "holds", "witness", "argument"], rows)


def properties_table(statement: Mapping[str, bool]) -> Grid:
    answers = {True: Strong("holds", "good"), False: Strong("fails", "bad")}
    rows = [(title, answers[statement[key]]) for key, title in PROPERTIES.items()]
    return Grid(["Property", "Answer"], rows)


def common_level_argument(problem: Problem) -> str:
    wanted = "higher" if prefers_higher_levels(problem) else "lower"
    return (
        "Within a coalition each award rises with one common level, like the paper's λ, so an "
        f"agent prefers one coalition to another only if its level is {wanted}. Hence no two "
        "agents rank two coalitions in opposite ways, and the preferences have no cycle."
    )


def argument_blocks(certified: StructureCertificate) -> Iterator[Block]:
    problem, obstacles = certified.problem, certified.obstacles
    if obstacles.method == "path":
        opening = "This follows from the rule, without going through the coalitions."
        top = "In any set of agents, the coalition with the best level is a top coalition."
        yield Paragraph(f"{opening} {common_level_argument(problem)} {top}")
        return
    yield Paragraph(f"All {counted(2 ** len(problem.agents) - 1, 'coalition')} were compared.")
    yield from obstacle_blocks(problem, obstacles)
    if among := certified.without_top_coalition:
        text = "The set {} has no top coalition: in each subset, some member prefers another."
        yield Paragraph(say(text, InBraces(among)))
