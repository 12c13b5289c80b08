"""The α sweep: each agent's payoff, with the exact breakpoints and the blocked intervals."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import nan

from matplotlib.axes import Axes
from matplotlib.patches import Patch

from exact.evidence.sweep import Interval, Sweep
from exact.model.partitions import Partition
from exact.model.rationals import number_text
from exact.reports.inline import counted, say
from exact.reports.plots import canvas
from exact.reports.plots.canvas import Picture, coordinate, text_style
from exact.reports.plots.lines import draw_lines
from exact.reports.views import words
from exact.reports.views.sweep import MOST_COLUMN_AGENTS, runs

_BLOCKED = "#F8DCC8"
#: Shares of the axis: what a character of a label takes, and a label turned upright.
_CHARACTER, _UPRIGHT = 0.0135, 0.03
_LONGEST_EXACT = 22


def draw_sweep(result: Sweep) -> Picture:
    given, intervals = result.algorithm == "given", result.intervals
    headline = f"Payoffs from {words.algorithm_words(result.algorithm)}, for every α"
    if given:
        headline = "Payoffs in the given partition, for every α"
    agents = counted(len(result.claims), "agent")
    setting = say("{}, {}, $θ = {}$", agents, words.rule_words(result.rule), result.theta)
    is_small = len(result.claims) <= MOST_COLUMN_AGENTS
    figure = canvas.picture(4.6 if is_small else 5.8, headline, setting)
    axes = figure.add_subplot()
    canvas.tidy(axes, "α", "Payoff")
    draw_lines(axes, {name: _points(intervals, name) for name in result.claims}, result.claims)
    axes.set_xlim(0, 1)
    for first, last in runs(intervals, "blocked"):
        axes.axvspan(float(first.start), float(last.end), color=_BLOCKED, linewidth=1.2, zorder=0)
    if any(interval.verdict == "blocked" for interval in intervals):
        keys = [
            Patch(facecolor=colour, edgecolor=canvas.GREY, linewidth=0.5)
            for colour in ("white", _BLOCKED)
        ]
        canvas.legend(figure, keys, ["Stable", "Blocked"])
    else:
        axes.set_xlabel("α   (the partition is stable throughout)", **text_style())
    _mark_breakpoints(axes, sorted({interval.end for interval in intervals} - {1}), intervals)
    if is_small:
        _name_partitions(axes, [(i.start, i.end, i.partition) for i in intervals], given)
    return figure


def _points(intervals: Sequence[Interval], name: str) -> tuple[list[float], list[float]]:
    """Her payoff can jump where the partition changes, so the line breaks there."""
    points: list[tuple[float, float]] = []
    for interval in intervals:
        for piece in interval.pieces[name]:
            ends = piece.start, piece.end
            points += [(float(at), coordinate(piece.constant + piece.slope * at)) for at in ends]
        points.append((nan, nan))
    return [x for x, _ in points], [y for _, y in points]


def _mark_breakpoints(axes: Axes, points: list[Fraction], intervals: Sequence[Interval]) -> None:
    """Each gets a tick. Where labels would collide, changes of verdict are labelled first."""
    blocked = {at for first, last in runs(intervals, "blocked") for at in (first.start, last.end)}
    labelled: list[Fraction] = []
    for at in sorted(points, key=lambda at: at not in blocked):
        if all(abs(at - other) >= _UPRIGHT for other in labelled):
            labelled.append(at)
    labelled.sort()
    labels = [
        number_text(at) if len(number_text(at)) <= _LONGEST_EXACT else canvas.number(at)
        for at in labelled
    ]
    room = min((b - a for a, b in pairwise(labelled)), default=1)
    upright = room < _CHARACTER * (max(map(len, labels), default=0) + 1)
    top = axes.secondary_xaxis("top")
    top.set_ticks(
        list(map(float, labelled)),
        labels,
        rotation=90 * upright,
        **text_style(canvas.SIZE - 1 - upright),
    )
    top.set_ticks(list(map(float, points)), minor=True)
    top.spines["top"].set_linewidth(0.5)
    count = f"Breakpoints ({len(labelled)} of {len(points)} labelled)"
    top.set_xlabel("Breakpoints" if labelled == points else count, **text_style(canvas.SIZE - 0.5))
    top.set_visible(bool(points))
    for at in labelled:
        axes.axvline(float(at), color=canvas.GREY, linewidth=0.5, linestyle=":", zorder=1)


def _name_partitions(
    axes: Axes, spans: list[tuple[Fraction, Fraction, Partition]], given: bool
) -> None:
    """Write each partition over its interval, where there is room for it."""
    low, high = axes.get_ylim()
    lines = max(len(partition) for _, _, partition in spans)
    axes.set_ylim(low, high + (high - low) * (0.04 + 0.065 * lines))
    for start, end, partition in [(0, 1, spans[0][2])] if given else spans:
        labels = list(map(canvas.coalition_label, partition))
        needed = 0.85 * _CHARACTER * max(map(len, labels))
        upright = needed > end - start
        if not upright or end - start >= 0.8 * _UPRIGHT * len(labels):
            axes.text(
                float(start + end) / 2,
                0.98,
                "\n".join(labels),
                transform=axes.transAxes,
                ha="center",
                va="top",
                rotation=90 * upright,
                **text_style(canvas.SIZE - 2),
            )
