"""Why preferences fail to be well behaved: a cycle, or two agents who disagree."""

import textwrap
from collections.abc import Mapping, Sequence
from math import cos, pi, sin
from typing import Any

from matplotlib.axes import Axes

from exact.errors import InputError
from exact.evidence.structure import MAX_GRAPH_AGENTS, Structure
from exact.model.problem import Problem
from exact.reports.payments import Payments
from exact.reports.plots import canvas
from exact.reports.plots.canvas import Picture, text_style
from exact.reports.views import words
from exact.reports.views.structure import PROPERTIES

#: A move from one coalition to another, by their places in a list, and the agents who want it.
Move = tuple[int, int, Sequence[str]]
_MOST_NAMED = 3


def draw_structure(result: Structure) -> Picture:
    if result.cycle or result.misaligned_coalitions:
        failed = [title for key, title in PROPERTIES.items() if not getattr(result, key)]
        headline = f"Fails: {', '.join(failed).lower()}"
        return draw_obstacle(result.problem, result.certificate.document["evidence"], headline)
    figure = canvas.picture(1.4, "Nothing to draw", words.problem_words(result.problem))
    text = "The preferences have no cycle, and no two agents rank two coalitions in opposite ways."
    figure.text(0.5, 0.3, text, ha="center", **text_style())
    return figure


def draw_obstacle(problem: Problem, evidence: Mapping[str, Any], headline: str) -> Picture:
    payments = Payments(problem)
    if coalitions := evidence.get("cycle"):
        pairs = [(k, (k + 1) % len(coalitions)) for k in range(len(coalitions))]
        moves: list[Move] = [
            (a, b, payments.gainers(coalitions[a], coalitions[b])) for a, b in pairs
        ]
        note = (
            "A cycle. Along each arrow the agents named gain, and no one in both coalitions loses."
        )
    elif pair := evidence.get("misaligned"):
        coalitions, (first, second) = pair["coalitions"], pair["agents"]
        moves = [(1, 0, [first]), (0, 1, [second])]
        note = "Two agents disagree. Each arrow leads to the coalition that its agent prefers."
    else:
        raise InputError(
            f"there is no cycle to plot: one is looked for only up to {MAX_GRAPH_AGENTS} agents"
        )
    height = 3.0 if len(coalitions) == 2 else min(2.7 + 0.45 * len(coalitions), 10)
    figure = canvas.picture(height, headline, words.problem_words(problem))
    _ring(figure.add_subplot(), payments, coalitions, moves)
    figure.supxlabel(
        f"{note}\nBelow each coalition are its payoffs.", **text_style(canvas.SIZE - 0.5)
    )
    return figure


def _ring(
    axes: Axes, payments: Payments, coalitions: Sequence[Sequence[str]], moves: Sequence[Move]
) -> None:
    count = len(coalitions)
    first = pi if count == 2 else pi / 2
    places = [
        (cos(first - 2 * pi * k / count), sin(first - 2 * pi * k / count)) for k in range(count)
    ]
    paid = list(map(payments.payoffs, coalitions))
    frame = {"boxstyle": "round,pad=0.5", "facecolor": "#EEF4F9", "edgecolor": canvas.BLUE}
    boxes = [
        axes.text(*place, _node(payoffs), ha="center", va="center", bbox=frame, **text_style())
        for place, payoffs in zip(places, paid, strict=True)
    ]
    bend = -0.35 if count == 2 else -0.15
    for start, end, agents in moves:
        arrow = {
            "arrowstyle": "-|>",
            "color": canvas.RED,
            "linewidth": 1.4,
            "mutation_scale": 15,
            "patchA": boxes[start].get_bbox_patch(),
            "patchB": boxes[end].get_bbox_patch(),
            "shrinkA": 3,
            "shrinkB": 3,
            "connectionstyle": f"arc3,rad={bend}",
        }
        axes.annotate("", places[end], places[start], arrowprops=arrow, zorder=4)
        lines = [
            f"Agent {canvas.name_label(k)}: "
            f"{canvas.number(paid[start][k])} → {canvas.number(paid[end][k])}"
            for k in agents[:_MOST_NAMED]
        ] + [f"and {len(agents) - _MOST_NAMED} more"] * (len(agents) > _MOST_NAMED)
        (x0, y0), (x1, y1) = places[start], places[end]
        x, y = (x0 + x1) / 2 + 0.7 * bend * (y1 - y0), (y0 + y1) / 2 - 1.15 * bend * (x1 - x0)
        side = "center" if abs(x) < 0.05 else "left" if x > 0 else "right"
        axes.text(x, y, "\n".join(lines), ha=side, va="center", color=canvas.RED, **text_style())
    heights = [y for _, y in places]
    axes.set_xlim(-1.75, 1.75)
    axes.set_ylim((-1.05, 1.05) if count == 2 else (min(heights) - 0.5, 1.3))
    axes.set_axis_off()


def _node(payoffs: Mapping[str, Any]) -> str:
    amounts = ", ".join(canvas.number(x).replace(" ", "") for x in payoffs.values())
    parts = canvas.coalition_label(list(payoffs)), f"({amounts})"
    return "\n".join(
        textwrap.fill(part, 26, break_long_words=False, break_on_hyphens=False) for part in parts
    )
