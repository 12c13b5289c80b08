"""Rows that stand for others, and would double the claims if they were read as agents.

Only a telling name, a suggestive name that is borne out, or an unlikely sum stops the command.
"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import accumulate
from math import gcd
from typing import NamedTuple

from exact.readers.cells import aggregates
from exact.readers.cells.aggregates import EU_PAIR, GROUP, MENTIONS_TOTAL, ONLY_TOTAL
from exact.readers.cells.amounts import YEAR
from exact.readers.cells.headings import mentions_time
from exact.readers.formats.grid import Grid, rows_matching
from exact.readers.tables.columns import is_number
from exact.readers.tables.header import is_years
from exact.readers.tables.scaled import Scaled

#: From these sizes on, a sum seldom matches by chance: by itself, and with other evidence.
_TELLING, _SUPPORTING = 1000, 100
#: A sum of neighbours has a chance in every row, so it must be this large for each of them.
_TELLING_PER_ROW = 500
#: Among so many countries, a group of them is all but sure to stand beside its members.
_MANY_AGENTS = 25
#: In a longer table, some neighbours add up by chance.
_MOST_ROWS = 1000


class Totals(NamedTuple):
    #: The rows that stop the command.
    sure: set[int]
    #: Those that --total-row skip leaves out as well.
    likely: set[int]
    #: Those that are worth a note.
    possible: set[int]
    #: Those with a suggestive name that are the sum of their own section.
    sectional: set[int]


def find_totals(table: Grid, labels: Sequence[str], claims: Scaled, is_partial: bool) -> Totals:
    """`labels` are the rows' names. If `is_partial`, a total may include rows that are gone."""
    years = _years(table, labels, claims) if table.is_turned else set()
    units = _cleared(claims.units, years)
    suspects = _suspects(labels)
    mentioning = [at for at in suspects if not labels[at] or MENTIONS_TOTAL.search(labels[at])]
    adding = _adding_rows(mentioning, units, labels)
    everything = sum(units)
    if any(abs(2 * units[at] - everything) * 1000 <= units[at] for at in adding):
        return Totals(adding | years, set(), set(), set())  # It holds each other row once.
    bare = {at for at in suspects if ONLY_TOTAL.fullmatch(labels[at])}
    sure = adding | {at for at in mentioning if aggregates.SURELY_TOTAL.fullmatch(labels[at])}
    sure.update(rows_matching(labels, aggregates.SUMMARY, lowered=True), _figures(table, labels))
    if bare and not adding:
        sure |= bare.intersection(mentioning, _closing(units, is_partial))

    groups = set(rows_matching(labels, GROUP, lowered=True))
    has_members = groups and all(rows_matching(labels, name, lowered=True) for name in EU_PAIR)
    overlapping = groups if groups and (has_members or _outweigh(groups, sure, units)) else set()
    if has_members or len(overlapping) > 1:
        sure |= groups

    hinting = rows_matching(labels, aggregates.HINT, lowered=True)
    suggestive = {*mentioning, *groups, *hinting}
    runs = _sums_of_neighbours(units, suggestive)
    borne_out = {at for at in overlapping if abs(2 * units[at] - everything) * 100 <= units[at]}
    for at in suggestive.intersection(runs):
        if runs[at] >= _SUPPORTING or at in overlapping or _announces_sum(labels[at], units, at):
            borne_out.add(at)
    # Beside a section that is borne out, a repeated claim is no section's sum.
    times = Counter(units if borne_out else ())
    spared = {at for at, claim in enumerate(units if times else ()) if times[claim] > 1}
    unnamed = _unnamed_sums(table, _cleared(units, sure), spared - suggestive)
    if borne_out and not unnamed:
        unnamed = _unnamed_sums(table, _cleared(units, sure | borne_out), spared - suggestive)
    is_long = any(claims[at] >= _TELLING or _without_zeros(units[at]) >= _TELLING for at in unnamed)
    sums = unnamed if is_long else set()
    if not (sure or sums):
        sums = {at for at in runs if _without_zeros(units[at]) >= _TELLING_PER_ROW * len(units)}
    likely = overlapping if sure or overlapping else sums or bare
    if any(_is_unlikely(units[at], units) for at in sums):
        sure |= sums
    sure.update(years, borne_out, unnamed.intersection(hinting))
    noted = {at for at in runs if runs[at] >= _SUPPORTING * len(units) or at in suggestive}
    noted.update(suggestive.intersection([units.index(max(units))]))
    sectional = adding | suggestive.intersection(runs)
    return Totals(sure, likely, bare | groups | unnamed | noted, sectional)


def is_counted_twice(total: int, rest: Sequence[int], is_at_end: bool) -> bool:
    """Do the other rows hold it several times over, but for one row, and not by being equal?"""
    gap = abs(sum(rest) - total * max(2, (sum(rest) + total // 2) // total))
    is_near = gap * (10 if is_at_end else _TELLING) <= total or gap in rest
    is_telling = is_at_end or _in_steps(total, rest) >= _SUPPORTING
    return is_near and is_telling and 4 * len(set(rest)) > 3 * len(rest)


def _announces_sum(label: str, units: Sequence[int], at: int) -> bool:
    """Any sum bears out "Total quota". What could be a proper name must also follow its parts."""
    follows = units[at] in accumulate(reversed(units[:at])) and units[at] != units[at - 1]
    return aggregates.TOTAL_OF.match(label) is not None and (follows or not label.istitle())


def _cleared(units: Sequence[int], rows: Collection[int]) -> Sequence[int]:
    return [0 if at in rows else claim for at, claim in enumerate(units)] if rows else units


def _years(table: Grid, labels: Sequence[str], claims: Scaled) -> set[int]:
    """Among agents in columns, "Year" is none. "First year" may well claim a round 2000."""
    dated = [at for at in range(len(labels)) if YEAR.fullmatch(str(claims[at]))]
    named = [at for at in dated if mentions_time(labels[at])]
    counting = {at for at in dated if is_years(table.row(at), is_number)}
    return counting.union(at for at in named if labels[at].isalpha() or claims[at] % 50)


def _suspects(labels: Sequence[str]) -> list[int]:
    """The rows whose label may mention a total, or is empty as a total's often is."""
    text = "\n".join(labels).lower()
    # A search that begins with plain letters is quick, so the start of the word is checked last.
    stems = [stem for stem in aggregates.TOTAL_STEMS if re.search(rf"{stem}(?<!\w{stem})", text)]
    return rows_matching(labels, "".join(f".*?{stem}.*|" for stem in stems), lowered=True)


def _adding_rows(labelled: Sequence[int], units: Sequence[int], labels: Sequence[str]) -> set[int]:
    """Those of the `labelled` rows that are the sum of the other rows, or of their section."""
    starts = [0, *(index + 1 for index in labelled)]
    stops = [*labelled, len(units)]
    sections = [sum(units[start:stop]) for start, stop in zip(starts, stops, strict=True)]
    unlabelled, everything = sum(sections), sum(units)
    adding = set()
    for index, above, below in zip(labelled, sections, sections[1:], strict=False):
        sums = [above, unlabelled, everything - units[index]]
        if labels[index].lower().startswith(("total ", "subtotal")):
            sums.append(below)
        # A total of rounded figures misses their sum a little.
        if any(total and abs(units[index] - total) * 100 <= total for total in sums):
            adding.add(index)
    return adding


def _closing(units: Sequence[int], is_partial: bool) -> list[int]:
    """A total that is out of date, or covers more than the list, is the largest and at one end."""
    second, top = sorted([0, *units])[-2:]
    is_near = is_partial or (len(units) > 2 and top <= 2 * (sum(units) - top))
    return [at for at in (0, len(units) - 1) if units[at] > second and is_near]


def _figures(table: Grid, labels: Sequence[str]) -> range:
    """Like "Budget, 3000" at the end, after an empty row."""
    first = len(labels)
    while first and aggregates.FIGURE.fullmatch(labels[first - 1]):
        first -= 1
    is_apart = first < len(labels) and table.is_set_apart(first)
    follows_total = 0 < first < len(labels) and ONLY_TOTAL.fullmatch(labels[first - 1])
    return range(first if is_apart or follows_total else len(labels), len(labels))


def _outweigh(groups: set[int], totals: set[int], units: Sequence[int]) -> bool:
    """Do these groups of countries seem to stand beside their own members?"""
    singles = [claim for at, claim in enumerate(units) if at not in groups and at not in totals]
    largest = max(units[at] for at in groups)
    return len(singles) >= _MANY_AGENTS or largest > max(singles, default=largest)


def _is_unlikely(total: int, parts: Sequence[int]) -> bool:
    return _in_steps(total, parts) >= _TELLING and _without_zeros(total) > 9


def _in_steps(total: int, parts: Sequence[int]) -> int:
    """Among multiples of 250, a sum of 3000 is no more telling than 12."""
    step = gcd(*parts)
    return total // step if step % 10 == 0 or step % 25 == 0 or step in parts else total


def _without_zeros(units: int) -> int:
    return int(str(units).rstrip("0") or 0)


def _unnamed_sums(table: Grid, units: Sequence[int], spared: set[int]) -> set[int]:
    """Totals under any name: of all other rows, of each section, or a second table of the same."""
    everything = sum(units)
    if len(units) < 3 or not everything:
        return set()
    top = units.index(max(units))
    # Each claim may have been rounded by half a unit in its last place.
    slack = min(len(units) // 2, units[top] // (10 * _TELLING))
    if abs(2 * units[top] - everything) <= slack and units.count(units[top]) == 1:
        return {top}
    if 3 * units[top] == everything and (closing := _subtotals(_cleared(units, {top}), units[top])):
        return {top} | (closing - spared)
    above = [0, *accumulate(units)]
    second = next((at for at in table.block_starts() if 2 * above[at] == everything), len(units))
    return (_subtotals(units, units[top]) - spared) or set(range(second, len(units)))


def _subtotals(units: Sequence[int], largest: int) -> set[int]:
    """If all rows fall into sections that each end with their sum, or each begin with it."""
    for order in (range(len(units)), range(len(units) - 1, -1, -1)):
        closing, running = set(), 0
        for index in order:
            running += units[index]
            if running == 2 * units[index] > 0:
                closing.add(index)
                running = 0
            elif running > largest:  # no row could be this section's sum
                break
        # Mere pairs of equal claims are no sections.
        if not running and 1 < len(closing) < (len(units) - units.count(0)) / 2:
            return closing
    return set()


def _sums_of_neighbours(units: Sequence[int], suggestive: set[int]) -> dict[int, int]:
    """The rows that are the sum of several rows right above or below, with that sum in steps.

    A `suggestive` row may also be the sum of the first rows, and be off by a rounding error.
    """
    found = {}
    before = [0, *accumulate(units)]
    row_at = {total: at for at, total in enumerate(before)} if len(units) <= _MOST_ROWS else {}
    for at, claim in enumerate(units if row_at else ()):
        slack = 1 if at in suggestive and claim >= _TELLING else 0
        for total in range(claim - slack, claim + slack + 1):
            above = units[row_at.get(before[at] - total, at) : at]
            below = units[at + 1 : row_at.get(before[at + 1] + total, at)]
            first = units[: row_at.get(total, 0)] if at in suggestive else []
            for parts in (above, below, first):
                if parts and max(parts) < total:
                    found[at] = _in_steps(total, parts)
    return found
