"""A certificate's evidence as the verified checker takes it. If it is wrong, the proof fails."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, lcm

from exact.model.forms.form import Form
from exact.model.partitions import Coalition, mask_of, named
from exact.model.problem import Problem
from exact.reports.coq.terms import Numbering, amount, definition, list_of
from exact.results.decoded.stability import Search, Thresholds
from exact.results.decoded.trees import Nodes, Place, Steps, Threat
from exact.results.decoded.values import Level, Levels
from exact.rules.function import Recorded


def levels(found: Sequence[Level]) -> str:
    return definition("the_levels", "Q", [amount(level) for level in found])


def table_levels(form: Form, table: Levels) -> str:
    """A level for each entry of the endowments, or under θ for each coalition."""
    if table.is_long and form.is_list:
        return levels([table.levels[mask_of(members) - 1] for members in form.endowed()])
    return levels(table.levels)


def rows(thresholds: Thresholds) -> str:
    entering: list[list[str]] = [[] for _ in thresholds.rows]
    for agent, row in enumerate(thresholds.row_of, 1):
        if row is not None:
            entering[row].append(str(agent))
    items = [
        f"Row {amount(level)} {amount(cutoff)} {list_of(agents)}%positive"
        for (level, cutoff), agents in zip(thresholds.rows, entering, strict=True)
    ]
    return definition("the_rows", "row", items)


def scale(problem: Problem) -> int:
    """What the checker multiplies slacks by before it rounds them. It affects only the speed.

    Slacks that differ should round apart, and a slack that many agents share should not be rounded.
    """
    claims, common = problem.claims, 1
    for denominator, _ in Counter(claim.denominator for claim in claims).most_common(64):
        if lcm(common, denominator) < 2**32:
            common = lcm(common, denominator)
    smallest = min(filter(None, claims), default=Fraction(1))
    shift = 8 + ceil(1 / (smallest * common)).bit_length()
    return (problem.alpha or 1).denominator * common << shift


def search(problem: Problem, found: Search, agents: Numbering) -> list[str]:
    """Defines `the_steps`, and `the_others`: what the table has beyond the game's own list."""
    steps = found.tree.depth_first if isinstance(found.tree, Steps) else _as_steps(found.tree)
    items = [_step(step, agents) for step in steps]
    return [
        _others(problem, found.table, agents),
        definition("the_steps", "step", items, "%positive"),
    ]


def _others(problem: Problem, table: Levels, agents: Numbering) -> str:
    form = problem.form
    if table.is_long:
        every = f"every_coalition (from 1 {len(form.agents)})"
        return f"Definition the_others : list (list agent) := {every}."
    items = []
    if isinstance(problem.rule, Recorded):  # it has no awards where there is nothing to divide
        unfunded = (members for members in form.listed() if not form.endowment(members))
        items = [agents.members(named(form.agents, members)) for members in unfunded]
    return definition("the_others", "(list agent)", items, "%positive")


def _step(step: Threat | Place, agents: Numbering) -> str:
    if isinstance(step, Threat):
        return f"Threat {agents.members(step.coalition)}"
    # Coq compares these with the game's coalitions as lists, so the order of members matters.
    coalitions = [agents.members(agents.in_order(coalition)) for coalition in step.coalitions]
    return f"Place {agents.number[step.agent]} {list_of(coalitions)}"


def _as_steps(nodes: Nodes) -> Iterator[Threat | Place]:
    """A coalition that closes a branch is a threat with no branch. The tree can be deep."""
    pending: list[int | Coalition] = [0]
    while pending:
        end = pending.pop()
        if isinstance(end, int):
            agent, branches = nodes[end]
            yield Place(agent, tuple(branch.placed for branch in branches))
            pending += [branch.end for branch in reversed(branches)]
        else:
            yield Threat(end)
