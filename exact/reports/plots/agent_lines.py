"""One line for each agent, told apart by a legend if they are few and by their claims if not."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize, to_hex

from exact.reports.plots import canvas
from exact.reports.plots.canvas import coordinate
from exact.reports.plots.number_labels import NumberLabels

_LAST_SHADE = 215  # of 256; the later ones are too pale for a thin line
_DASHES = ("-", (0, (5, 2)), "-", (0, (1.5, 1.5)), (0, (6, 2, 1.5, 2)))


def draw_lines(
    axes: Axes,
    lines: Mapping[str, tuple[Sequence[float], Sequence[float]]],
    claims: Mapping[str, Fraction],
    numbers: NumberLabels,
) -> list[str]:
    """Draw a line for each agent, and return the colour of each."""
    axes.margins(x=0, y=0.03)
    if len(lines) <= len(canvas.COLOURS):
        colours = list(canvas.COLOURS[: len(lines)])
        # Dashes lie on top and later lines are thinner, so that equal payoffs all show.
        drawn = [
            axes.plot(
                *points,
                color=colours[k],
                linewidth=2.6 - 1.4 * k / len(lines),
                linestyle=_DASHES[k % len(_DASHES)],
                zorder=2 if _DASHES[k % len(_DASHES)] == "-" else 3,
            )[0]
            for k, points in enumerate(lines.values())
        ]
        labels = [f"{canvas.name_label(name)} ({numbers.claim(claims[name])})" for name in lines]
        box = axes.legend(
            drawn,
            labels,
            loc="upper left",
            bbox_to_anchor=(1.01, 1),
            frameon=False,
            fontsize=canvas.SIZE,
            title="Agent (claim)",
            alignment="left",
        )
        for text in (box.get_title(), *box.get_texts()):
            text.update(canvas.text_style())
        return colours
    shades = ListedColormap(colormaps["viridis"](range(_LAST_SHADE)))
    most = max(claims.values()) or Fraction(1)
    scale = ScalarMappable(Normalize(0, coordinate(most)), shades)
    colours = [to_hex(shades(float(claims[name] / most))) for name in lines]
    for points, colour in zip(lines.values(), colours, strict=True):
        axes.plot(*points, color=colour, linewidth=1)
    bar = axes.figure.colorbar(scale, cax=axes.inset_axes((1.025, 0, 0.025, 1)))
    bar.ax.yaxis.set_major_formatter(canvas.tick_label)
    bar.set_label("Claim", **canvas.text_style())
    bar.ax.tick_params(labelsize=canvas.SIZE - 0.5)
    return colours
