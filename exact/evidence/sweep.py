"""A sweep's intervals and cells, as a certificate writes them."""

from collections.abc import Sequence

from exact.analysis.sweep import AffineTerms, Cell
from exact.model.partitions import named
from exact.rationals import number_text
from exact.results.sweep import Interval


def interval_document(interval: Interval) -> dict[str, object]:
    return {
        "from": number_text(interval.start),
        "to": number_text(interval.end),
        "from_closed": interval.start_closed,
        "to_closed": interval.end_closed,
        "partition": interval.partition,
        "verdict": interval.verdict,
    }


def cell_document(cell: Cell, names: Sequence[str]) -> dict[str, object]:
    def written(line: AffineTerms | None) -> list[str] | None:
        return None if line is None else list(map(number_text, line))

    found = cell.snapshot
    coverage: dict[str, object] = {
        "method": "thresholds",
        "rows": list(map(written, found.rows)),
        "thresholds": found.thresholds,
    }
    if found.blockers:
        coalition = named(names, found.blockers)
        coverage = {
            "method": "blocking",
            "coalition": coalition,
            "level": written(found.blocking_level),
        }
    return {
        "from": number_text(cell.low),
        "to": number_text(cell.high),
        "partition": [named(names, members) for members in found.decisions.partition],
        "levels": list(map(written, found.levels)),
        "coverage": coverage,
    }
