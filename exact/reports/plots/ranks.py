"""A partition of a game without payoffs: how high each agent ranks her coalition."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from exact.reports.plots import canvas
from exact.results.outcome import Outcome

_RANK = "Rank of her coalition (1 is her best; equally good ones share a rank)"


def rank_dots(
    axes: Axes, outcome: Outcome, rows: Mapping[str, float], there: str
) -> dict[str, Any]:
    """Draw each agent's rank at her height in `rows`, and return the keys of the legend."""
    ranks = _Ranks(outcome)
    canvas.tidy(axes, _RANK, "Agents, by coalition")
    heights, alone = list(rows.values()), [ranks.of(name, [name]) for name in rows]
    axes.hlines(heights, 1, alone, color=canvas.PALE, linewidth=4)
    keys: dict[str, Any] = {}
    own = [ranks.now[name] for name in rows]
    keys["In the partition"] = axes.scatter(own, heights, color=canvas.BLUE, zorder=3)
    keys["Alone"] = axes.scatter(alone, heights, 120, marker="|", color="black", linewidth=0.9)
    if names := outcome.blocking_coalition:
        offers = [ranks.of(name, names) for name in names], [rows[name] for name in names]
        keys[there] = axes.scatter(*offers, s=22, marker="D", color=canvas.RED, zorder=4)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return keys


def rank_counts(axes: Axes, outcome: Outcome) -> dict[str, Any]:
    """Too many agents to name: how many have each rank."""
    canvas.tidy(axes, _RANK, "Agents")
    counts = Counter(_Ranks(outcome).now.values())
    bars = axes.bar(list(counts), list(counts.values()), color=canvas.BLUE)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return {"In the partition": bars}


class _Ranks:
    def __init__(self, outcome: Outcome) -> None:
        self._classes = dict(outcome.problem.rankings or ())
        self.now = {name: self.of(name, part) for part in outcome.partition or () for name in part}

    def of(self, name: str, coalition: Sequence[str]) -> int:
        """Being alone follows all that she lists, and any other coalition follows that."""
        classes, members = [*self._classes[name]], set(coalition)
        if not any(len(names) == 1 for tied in classes for names in tied):
            classes.append(((name,),))
        listed = (k for k, tied in enumerate(classes, 1) if members in map(set, tied))
        return next(listed, len(classes) + 1)
