"""The agents' names: one for each row, and what to do when one comes twice."""

import re
import shlex
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

from exact.errors import InputError
from exact.rationals import shorten
from exact.readers.cells.headings import folded
from exact.readers.cells.marks import ERROR_VALUE
from exact.readers.cells.plain_text import restore_cell
from exact.readers.cells.stored import StruckOut
from exact.readers.formats.grid import Grid
from exact.readers.tables.columns import varying_years
from exact.readers.tables.layout import is_result
from exact.readers.tables.wording import counted, heading_of, quoted

_OTHER_COLUMN = "choose another column with --name-column (none numbers the agents)"


def names_in(table: Grid, column: int) -> list[str]:
    # A workbook's cells are subclasses of str, which should not reach the model.
    names = list(map(str, table.columns[column]))
    return list(map(restore_cell, names)) if "'" in "".join(names) else names


def require_named(table: Grid, column: int) -> None:
    """Stop at a row whose name is no name."""
    table.check_calculated(column)
    cells = table.columns[column]
    may_be_faulty = not all(cells) or "#" in "".join(cells) or StruckOut in set(map(type, cells))
    for index, cell in enumerate(cells if may_be_faulty else ()):
        if not cell:
            fault = "is empty"
        elif isinstance(cell, StruckOut):
            fault = f"{shorten(cell)!r} is struck out"
        elif re.fullmatch(ERROR_VALUE, cell) and not is_result(table.headings):
            fault = f"{shorten(cell)!r} is an error value of a spreadsheet"
        else:
            continue
        raise InputError(
            f"{table.where(index)}: the name {fault}; mend it, {_OTHER_COLUMN}, or give "
            f"--exclude {shlex.quote(cell)} to leave out {counted(table, cells.count(cell))}"
        )


def require_distinct(
    table: Grid, names: Sequence[str], agents: Collection[str], taken: Collection[int]
) -> None:
    """Stop if one of the `agents` has several rows."""
    rows: dict[str, int] = {}
    for index, name in enumerate(names):
        if name in agents and (first := rows.setdefault(name, index)) != index:
            raise InputError(
                f"{table.where(index)}: the name {shorten(name)!r} is also in "
                f"{table.lines(first)}; give --repeated sum if her rows add up, or {_OTHER_COLUMN}"
                f"{_or_a_condition(table, first, index, taken)}"
            )


def added_up(names: Sequence[str], claims: Sequence[Fraction]) -> dict[str, Fraction]:
    sums: dict[str, Fraction] = {}
    for name, claim in zip(names, claims, strict=True):
        sums[name] = sums[name] + claim if name in sums else claim
    return sums


def notes_on_repeats(names: Sequence[str]) -> Iterator[str]:
    counts = Counter(names)
    if repeated := [name for name, count in counts.items() if count > 1]:
        yield f"Added up: the rows of {quoted(repeated)}"
    spellings = Counter(map(folded, counts))
    if alike := [name for name in counts if spellings[folded(name)] > 1]:
        yield f"Kept apart, though spelled almost alike: {quoted(alike)}"


def _or_a_condition(table: Grid, first: int, second: int, taken: Collection[int]) -> str:
    """A --where that tells two rows of one name apart, as a year does in a long table."""
    sizes = {
        column: len(set(cells))
        for column, cells in enumerate(table.columns)
        if column not in taken and cells[first] != cells[second] and cells[second]
    }
    years = sizes.keys() & varying_years(table)
    column = min(years or sizes, key=sizes.__getitem__, default=None)
    if column is None or (not years and 2 * sizes[column] > len(table) + 1):
        return ""
    cells = table.columns[column]
    value = max(cells) if years else max(cells[first], cells[second], key=cells.count)
    condition = shlex.quote(f"{heading_of(table, column) or column + 1}={value}")
    dropped = counted(table, len(table) - cells.count(value))
    return f"; or give --where {condition}, which leaves out {dropped} of {len(table):,}"
