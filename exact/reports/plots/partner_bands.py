"""Who is with whom as α grows: a band for each agent, in the colour of her coalition."""

from collections.abc import Iterator, Sequence
from colorsys import hls_to_rgb
from itertools import groupby

from matplotlib.axes import Axes
from matplotlib.colors import to_hex

from exact.model.partitions import Coalition
from exact.reports.plots import canvas
from exact.results.sweep import Sweep

#: Paul Tol's light colours and some darker ones, on all of which black text can be read.
_COLOURS = (
    *("#77AADD", "#EEDD88", "#44BB99", "#FFAABB", "#99DDFF", "#EE8866", "#BBCC33", "#B89BD9"),
    *("#C9A77C", "#CCEEC0", "#E07BB8", "#3FC1D0", "#F5B342", "#D9D0F5"),
)
_MOST_NAMED = 60
#: In inches: the least width that the axes have, before the agents' names take theirs.
_WIDTH = 5


def band_height(agents: int) -> float:
    return 0.2 * agents if agents <= 10 else max(2, 0.125 * min(agents, _MOST_NAMED))


def draw_bands(axes: Axes, result: Sweep) -> None:
    by_claim = sorted(result.claims, key=result.claims.__getitem__)
    size, is_named = 7.5 if len(by_claim) <= 10 else 6, len(by_claim) <= _MOST_NAMED
    labels = list(map(canvas.name_label, by_claim)) if is_named else []
    in_legend = len(by_claim) <= len(canvas.COLOURS)
    names_width = max((canvas.text_width(label, size) for label in labels), default=0)
    full_width = _WIDTH - (2 * names_width if in_legend else names_width)
    looks = list(_looks(result, by_claim))
    for row, name in enumerate(by_claim):
        spans, colours = [], []
        own = zip(result.intervals, (look[name] for look in looks), strict=True)
        for (coalition, colour), run in groupby(own, key=lambda pair: pair[1]):
            intervals = [interval for interval, _ in run]
            start, width = float(intervals[0].start), float(intervals[-1].end - intervals[0].start)
            spans.append((start, width))
            colours.append(colour)
            label = ", ".join(canvas.name_label(k) for k in coalition if k != name) or "alone"
            room = width * full_width
            if is_named and 0.03 * len(label) < room and canvas.text_width(label, size) < room:
                style = canvas.text_style(size)
                axes.text(start + width / 2, row, label, ha="center", va="center_baseline", **style)
        axes.broken_barh(spans, (row - 0.5, 1), color=colours, edgecolor="white", linewidth=0.5)
    canvas.tidy(
        axes, "α", "Partners" if len(by_claim) <= 10 else "Agents by claim, and their partners"
    )
    axes.set_yticks(range(len(labels)), labels, **canvas.text_style(size + 0.5))
    axes.set_ylim(-0.5, len(by_claim) - 0.5)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
    key = "At each α,\none colour is\none coalition.\nGrey is\nunfunded."
    axes.text(1.02, 0.5, key, va="center", transform=axes.transAxes, **canvas.text_style(7.5))


def _looks(result: Sweep, by_claim: Sequence[str]) -> Iterator[dict[str, tuple[Coalition, str]]]:
    """For each interval, each agent's coalition and its colour.

    A coalition keeps the colour of its highest claimant while that is free.
    """
    place = {name: k for k, name in enumerate(by_claim)}
    palette = _palette(len(by_claim) // result.theta)
    held: dict[str, str] = {}
    for interval in result.intervals:
        funded = [part for part in interval.partition if len(part) >= result.theta]
        led = {max(part, key=place.__getitem__): part for part in funded}
        held = {leader: colour for leader, colour in held.items() if leader in led}
        free = (colour for colour in palette if colour not in held.values())
        for leader in sorted(led.keys() - held.keys(), key=place.__getitem__, reverse=True):
            held[leader] = next(free)
        colours = {part: held[leader] for leader, part in led.items()}
        yield {k: (part, colours.get(part, "#F0F0F0")) for part in interval.partition for k in part}


def _palette(count: int) -> Sequence[str]:
    if count <= len(_COLOURS):
        return _COLOURS
    # Steps of the golden ratio keep successive hues far apart.
    return [to_hex(hls_to_rgb(k * 0.618 % 1, 0.6 + 0.1 * (k % 3), 0.65)) for k in range(count)]
