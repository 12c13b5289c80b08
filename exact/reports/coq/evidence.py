"""A certificate's evidence as the verified checker takes it. If it is wrong, the proof fails."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from math import ceil, lcm

from exact.model.forms.form import Form
from exact.model.partitions import Coalition, mask_of, named
from exact.model.problem import Problem
from exact.reports.coq.terms import Numbering, amount, definition, list_of
from exact.results.decoded.stability import Search, Thresholds
from exact.results.decoded.trees import Tree
from exact.results.decoded.values import Level, Levels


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


def search(form: Form, found: Search, agents: Numbering) -> list[str]:
    """Defines `the_options`, the coalitions that the tree branches on, and `the_steps`."""
    if found.table.is_long:
        every = f"every_coalition (from 1 {len(form.agents)})"
        options = f"Definition the_options : list (list agent) := {every}."
        place = agents.mask
    else:
        listed = dict.fromkeys([*form.listed(), *((agent,) for agent in range(len(form.agents)))])
        items = [agents.members(named(form.agents, members)) for members in listed]
        options = definition("the_options", "(list agent)", items, "%positive")
        position = {mask_of(members): k for k, members in enumerate(listed)}
        place = lambda coalition: position[agents.mask(coalition)]  # noqa: E731
    steps = list(_steps(found.tree, place, agents))
    return [options, definition("the_steps", "step", steps, "%positive")]


def _steps(tree: Tree, place: Callable[[Coalition], int], agents: Numbering) -> Iterator[str]:
    """Depth first, with each node's branches in the order of the options. It can be deep."""
    pending: list[int | Coalition] = [0]
    while pending:
        end = pending.pop()
        if isinstance(end, int):
            yield f"Split {agents.number[tree[end].agent]}"
            branches = sorted(tree[end].branches, key=lambda branch: -place(branch.placed))
            pending += [branch.end for branch in branches]
        else:
            yield f"Block {agents.members(end)}"
