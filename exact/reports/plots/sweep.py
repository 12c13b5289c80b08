"""The α sweep: each agent's payoff, with the exact breakpoints and the blocked intervals."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import nan
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from exact.reports.plots import canvas
from exact.reports.plots.agent_lines import draw_lines
from exact.reports.plots.canvas import Picture, coordinate, text_style
from exact.reports.plots.number_labels import NumberLabels
from exact.reports.plots.partner_bands import band_height, draw_bands
from exact.reports.views import descriptions
from exact.reports.views.sweep import runs, setting_words
from exact.results.sweep import Interval, Sweep

_BLOCKED = "#F8DCC8"
#: Shares of the axis: what a character of a label takes, and a label turned upright.
_CHARACTER, _UPRIGHT = 0.0135, 0.028
#: The height of the line from a breakpoint to its label, as a share of the axes.
_LEADER = 0.04
_MOST_LABELS = 24
#: The height of the payoffs, in inches.
_ABOVE = 2.7


def draw_sweep(result: Sweep, numbers: NumberLabels) -> Picture:
    intervals = result.intervals
    headline = f"Payoffs and coalitions from {descriptions.algorithm_words(result.algorithm)}"
    if result.algorithm == "given":
        headline = "Payoffs in the given partition"
    below = band_height(len(result.claims))
    setting = numbers.phrase(setting_words(result))
    figure = canvas.picture(_ABOVE + below + 1.6, f"{headline}, for every α", setting)
    axes, bands = figure.subplots(2, sharex=True, height_ratios=[_ABOVE, below])
    canvas.tidy(axes, "", "Payoff")
    lines = {name: _points(intervals, name) for name in result.claims}
    draw_lines(axes, lines, result.claims, numbers)
    draw_bands(bands, result)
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
        bands.set_xlabel("α   (stable throughout)", **text_style())
    _mark_breakpoints(axes, intervals, numbers)
    return figure


def _points(intervals: Sequence[Interval], name: str) -> tuple[list[float], list[float]]:
    """Return the points of her line. It breaks where her payoff jumps with the partition."""
    points: list[tuple[float, float]] = []
    for interval in intervals:
        for piece in interval.pieces[name]:
            ends = piece.start, piece.end
            points += [(float(at), coordinate(piece.constant + piece.slope * at)) for at in ends]
        points.append((nan, nan))
    return [x for x, _ in points], [y for _, y in points]


def _mark_breakpoints(axes: Axes, intervals: Sequence[Interval], numbers: NumberLabels) -> None:
    """Labels that would collide stand upright and move apart, each tied to its point."""
    points = sorted({interval.end for interval in intervals} - {Fraction(1)})
    if not points:
        return
    labelled = _chosen(points, intervals)
    labels = numbers.ratios(labelled)
    places = list(map(float, labelled))
    room = min((b - a for a, b in pairwise(places)), default=1)
    upright = room < _CHARACTER * (max(map(len, labels)) + 1)
    shifted = _spread(places) if upright else places
    top = axes.secondary_xaxis(1 + _LEADER)
    rotation, size = (90, 7) if upright else (0, 8.5)
    top.set_ticks(shifted, labels, rotation=rotation, **text_style(size))
    top.tick_params(length=0, pad=2)
    top.spines[:].set_visible(False)
    title = "Breakpoints" if labelled == points else f"{len(labelled)} of {len(points)} breakpoints"
    top.set_xlabel(title, **text_style(canvas.SIZE - 0.5))
    style: Any = {"color": canvas.GREY, "linewidth": 0.5, "transform": axes.transAxes}
    for at, label_at in zip(places, shifted, strict=True):
        axes.add_artist(Line2D([at, label_at], [1, 1 + _LEADER], clip_on=False, **style))
        axes.add_artist(Line2D([at, at], [0, 1], linestyle=":", zorder=1, **style))
    for point in points:
        axes.add_artist(Line2D([float(point)] * 2, [0.985, 1], **style))


def _chosen(points: list[Fraction], intervals: Sequence[Interval]) -> list[Fraction]:
    """All that fit. If not all do, the changes of verdict come first, and then an even sample."""
    changes = {a.end for a, b in pairwise(intervals) if a.verdict != b.verdict}
    chosen: list[Fraction] = []
    for group in (sorted(changes), [at for at in points if at not in changes]):
        count = min(len(group), _MOST_LABELS - len(chosen))
        chosen += [group[k * len(group) // count] for k in range(count)]
    return sorted(chosen)


def _spread(places: list[float]) -> list[float]:
    """Push the labels apart to the right, and separately to the left, and take the middle."""
    last = len(places) - 1
    inside = [min(max(at, k * _UPRIGHT), 1 - (last - k) * _UPRIGHT) for k, at in enumerate(places)]
    rightward = accumulate(inside, lambda before, at: max(at, before + _UPRIGHT))
    leftward = list(accumulate(inside[::-1], lambda after, at: min(at, after - _UPRIGHT)))
    return [(a + b) / 2 for a, b in zip(rightward, leftward[::-1], strict=True)]
