"""Telling a table's rows from the title and header above them and the notes below."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from exact.errors import InputError
from exact.model.rationals import shorten
from exact.readers.grid import Grid
from exact.readers.headings import Role, folded, role_of

TOP_ROWS = 50
_REMARK = re.compile(r"# |\*|(?:sources?|notes?|quelle|fuente) ?:", re.IGNORECASE)
_YEAR = re.compile(r"(?:19|20)[0-9]{2}")
#: A claim that is missing or mistyped must not pass for a heading.
_NO_HEADING = re.compile(r"\W*\d.*|[^\w#]+|#\w.*|n[./]?a\.?|nan|null|none|tb[ad]|unknown", re.I)


def table_in(grid: Grid, is_data: Callable[[str], bool], wanted: Collection[str | None]) -> Grid:
    """The rows that hold agents, with their headings if there are any.

    `is_data` recognises a cell of such a row. `wanted` are the columns that options name.
    """
    top = [grid.row(index) for index in range(min(len(grid), TOP_ROWS))]
    asked = {folded(text) for text in wanted if text and not is_position(text, grid)}
    header = _header_by_words(top, is_data, asked)
    start = header + 1 if header is not None else 0
    if header is None:
        header, start = _header_by_shape(grid, top, is_data)
    stop = len(grid)
    while stop > start and _is_remark(grid.row(stop - 1)):
        stop -= 1
    if stop == start:
        raise InputError(f"{grid.place} has no rows of agents below row {grid.row_numbers[0]}")
    table = grid.between(start, stop)
    if header is None:
        return table
    _check_widths(table, grid.widths[header])
    return replace(table, headings=top[header])


def is_position(text: str, grid: Grid) -> bool:
    """Does `text` give a column by its number, rather than by its heading?"""
    return text.isdecimal() and len(text) < 7 and 1 <= int(text) <= len(grid.columns)


def _filled(row: Sequence[str]) -> int:
    return sum(map(bool, row))


def _is_remark(row: Sequence[str]) -> bool:
    return _filled(row) == 1 and _REMARK.match(row[0]) is not None


def _header_by_words(
    top: list[list[str]], is_data: Callable[[str], bool], asked: set[str]
) -> int | None:
    """The row with the most telling headings. A title such as "Claims" loses to a real header."""
    usual = sorted(map(_filled, top))[len(top) // 2]
    best, best_merit = None, (0, 0)
    rows_of_data = 0
    for index, row in enumerate(top):
        roles = set(map(role_of, row)) - {None}
        named = len(asked.intersection(map(folded, row)))
        data = [cell for cell in row if is_data(cell)]
        if data and not (named or (Role.CLAIM in roles and len(roles) > 1)):
            is_header = not rows_of_data and _are_year_headings(data, bool(roles))
        elif named or Role.CLAIM in roles or Role.TEAM in roles:
            is_header = _filled(row) > 1 or usual == 1 or not any(row[:1])
        else:
            is_header = not rows_of_data and _filled(row) > 1 and bool(roles)
        merit = (2 * named + len(roles) + (Role.CLAIM in roles) + 1, _filled(row))
        if is_header and merit > best_merit and (best is None or not rows_of_data):
            best, best_merit = index, merit
        # Settings such as "Year, 2024" may stand above the header, but data ends the search.
        rows_of_data += bool(data) and not is_header and best is not None
    return best


def _are_year_headings(cells: list[str], beside_a_heading: bool) -> bool:
    if not all(map(_YEAR.fullmatch, cells)):
        return False
    steps = {int(later) - int(earlier) for earlier, later in pairwise(cells)}
    return beside_a_heading or steps == {1}


def _header_by_shape(
    grid: Grid, top: list[list[str]], is_data: Callable[[str], bool]
) -> tuple[int | None, int]:
    """The header, if any, and the first row of agents, where no heading is a known word."""
    with_data = [index for index, row in enumerate(top) if any(map(is_data, row))]
    if not with_data:
        return None, 0
    first = with_data[0]
    column = next(index for index, cell in enumerate(top[first]) if is_data(cell))
    header, start = None, 0
    for index, row in enumerate(top[:first]):
        set_apart = grid.row_numbers[index + 1] > grid.row_numbers[index] + 1
        cell = row[column]
        full = _filled(row) >= min(2, _filled(top[first])) or not row[0]
        if full and cell and not _NO_HEADING.fullmatch(cell):
            # Of two such rows that touch, the second is an agent whose claim is not a number.
            if header is None or grid.row_numbers[index] > grid.row_numbers[index - 1] + 1:
                header, start = index, index + 1
        elif header is None and _filled(row) == 1 and (set_apart or _is_remark(row)):
            start = index + 1
    if header is None and start < first and _filled(top[start]) == 1 < _filled(top[first]):
        raise InputError(
            f"{grid.where(start)}: {shorten(max(top[start]))!r} could be a title or an incomplete "
            "row; complete the row, or add a header such as Name,Claim below the title"
        )
    return header, start


def _check_widths(table: Grid, header_width: int) -> None:
    """A row longer than the header is how an unquoted 1,234 would silently become 1."""
    if table.delimiter is None or max(table.widths) <= header_width:
        return
    uneven = min(table.widths) < max(table.widths)
    for index, width in enumerate(table.widths):
        row = table.row(index)[:width] if width > header_width else []
        split_number = table.delimiter == "," and any(
            left[-1:].isdecimal() and right[:1].isdecimal() for left, right in pairwise(row)
        )
        if any(row[header_width:]) or (uneven and split_number):
            raise InputError(
                f"{table.where(index)}: {shorten(table.delimiter.join(row))!r} has {width} cells, "
                f"but the header has {header_width}; put double quotes around a number or name "
                f"that holds {table.delimiter!r}, or give each column a heading"
            )
