"""The habits of two common sources of text tables: R's write.table and Eurostat."""

import re
from dataclasses import replace

from exact.readers.cells.amounts import is_amount
from exact.readers.cells.headings import DIMENSIONS, Role, role_of
from exact.readers.formats.grid import Grid

_CELL = r'(?:"(?:[^"\\]|\\.|"")*"|[^\s",;|]++(?:,[0-9]++)?)'
_SPACED_LINE = re.compile(rf"{_CELL}(?: +{_CELL})*")


def is_divided_by_spaces(lines: list[str]) -> bool:
    """Quoted cells with spaces between them, or a header and rows with as many words each."""
    if len(lines) < 2 or not all(map(_SPACED_LINE.fullmatch, lines)):
        return False
    if any(re.match(r'"[^"]*" +\S', line) for line in lines):
        return True
    header, *rows = (line.split() for line in lines)
    if any("," in line for line in lines) or any(map(is_amount, [*header, *lines])):
        return False
    are_numbered = all(row[0].isdecimal() for row in rows)
    widths = {len(row) - len(header) for row in rows}
    return len(header) > 1 and (widths == {0} or (widths == {1} and are_numbered))


def with_row_names_headed(grid: Grid) -> Grid:
    """R writes no heading above its row names, so every other one stands a column too early."""
    width = len(grid.columns)
    if len(grid) < 2 or grid.widths[0] != width - 1 or min(grid.widths[1:]) < width:
        return grid
    header, first = grid.row(0)[:-1], grid.row(1)
    # Anything less certain may be a row in which an unquoted 1,234 made one cell too many.
    are_numbered = all(map(str.isdecimal, grid.columns[0][1:])) and not is_amount(first[1])
    are_named = role_of(header[0]) in (Role.CLAIM, Role.AMOUNT) and not is_amount(first[0])
    is_certain = grid.delimiter == " " or (
        first[-1] and (are_named or (are_numbered and width > 2))
    )
    if not is_certain or any(map(is_amount, header)):
        return grid
    columns = [[top, *cells[1:]] for top, cells in zip(["", *header], grid.columns, strict=True)]
    return replace(grid, columns=columns, widths=[width] * len(grid))


def with_dimensions_apart(grid: Grid) -> Grid:
    r"""Eurostat packs "unit,geo\time" into one column. Each part gets one more, on the right."""
    if grid.delimiter != "\t" or not grid or not DIMENSIONS.fullmatch(grid.columns[0][0]):
        return grid
    packed = [cell.partition("\\")[0].split(",") for cell in grid.columns[0]]
    if len(packed[0]) < 2 or len(set(map(len, packed))) > 1 or len(set(grid.widths)) > 1:
        return grid
    columns = [*grid.columns, *zip(*packed, strict=True)]
    return replace(grid, columns=columns, widths=[len(columns)] * len(grid))
