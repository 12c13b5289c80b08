"""Cells held by column, which costs far less memory and time than a list for each row."""

import re
from array import array
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress, islice, zip_longest

from exact.errors import InputError, LimitError
from exact.readers.cell_range import CellRange, column_letters
from exact.readers.cells.stored import UncalculatedFormula

MAX_CELLS = 50_000_000
_ROWS_AT_ONCE = 256
_EVERYTHING = CellRange()


@dataclass(frozen=True)
class Grid:
    """The rows of a file or sheet that are not empty. Short rows are filled up with ""."""

    place: str
    columns: Sequence[Sequence[str]]
    #: As a spreadsheet numbers them: from 1, empty rows included.
    row_numbers: Sequence[int]
    #: How many cells each row had in the file.
    widths: Sequence[int]
    #: None for a workbook or a single column.
    delimiter: str | None = None
    #: One for each column, once a header has been found and taken off the rows.
    headings: Sequence[str] | None = None
    sheet: str | None = None
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    #: The number in the file of the first column, which --range may have moved.
    first_column: int = 1
    #: Whether the rows here are the file's columns, and the columns its rows.
    is_turned: bool = False
    #: In words, the rows that were left out so far and why.
    left_out: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.row_numbers)

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]

    def between(self, start: int, stop: int) -> "Grid":
        return replace(
            self,
            columns=[column[start:stop] for column in self.columns],
            row_numbers=self.row_numbers[start:stop],
            widths=self.widths[start:stop],
        )

    def without(self, indices: Iterable[int]) -> "Grid":
        dropped = set(indices)
        if not dropped:
            return self
        kept = [index not in dropped for index in range(len(self))]
        return replace(
            self,
            columns=[list(compress(column, kept)) for column in self.columns],
            row_numbers=array("L", compress(self.row_numbers, kept)),
            widths=array("L", compress(self.widths, kept)),
        )

    def noting(self, left_out: str) -> "Grid":
        return replace(self, left_out=(*self.left_out, left_out))

    def with_column(self, column: int, cells: Sequence[str]) -> "Grid":
        return replace(self, columns=[*self.columns[:column], cells, *self.columns[column + 1 :]])

    def turned(self) -> "Grid":
        """With the agents' columns as rows. Empty rows stay, so that their numbers still count."""
        top, rows = self.row_numbers[0], dict(zip(self.row_numbers, range(len(self)), strict=True))
        require_size((self.row_numbers[-1] - top + 1) * len(self.columns), self.place)
        blank = [""] * len(self.columns)
        numbers = range(top, self.row_numbers[-1] + 1)
        turned = replace(
            self,
            columns=[self.row(rows[number]) if number in rows else blank for number in numbers],
            row_numbers=range(self.first_column, self.first_column + len(self.columns)),
            widths=[len(numbers)] * len(self.columns),
            hidden_rows=self.hidden_columns,
            hidden_columns=self.hidden_rows,
            first_column=top,
            is_turned=True,
        )
        return turned.without(index for index, cells in enumerate(self.columns) if not any(cells))

    def is_set_apart(self, index: int) -> bool:
        """Does an empty row stand above this one?"""
        return index > 0 and self.row_numbers[index] > self.row_numbers[index - 1] + 1

    def block_starts(self) -> list[int]:
        """The rows below an empty one. A table with one between all its rows has no blocks."""
        is_unbroken = self.row_numbers[-1] - self.row_numbers[0] == len(self) - 1
        starts = [] if is_unbroken else list(filter(self.is_set_apart, range(len(self))))
        return starts if len(starts) < len(self) - 1 else []

    def lines(self, first: int, last: int | None = None) -> str:
        """Like "row 4" or "rows 2 to 9", as the file shows them."""
        word, shown = ("column", column_letters) if self.is_turned else ("row", str)
        if last in (None, first):
            return f"{word} {shown(self.row_numbers[first])}"
        return f"{word}s {shown(self.row_numbers[first])} to {shown(self.row_numbers[last or 0])}"

    def where(self, index: int) -> str:
        return f"{self.place}, {self.lines(index)}"

    def block(self, rows: range, columns: Sequence[int]) -> str:
        """These cells as --range takes them."""
        down = [self.row_numbers[rows[0]], self.row_numbers[rows[-1]]]
        across = [self.first_column + columns[0], self.first_column + columns[-1]]
        corners = (
            zip(down, across, strict=True) if self.is_turned else zip(across, down, strict=True)
        )
        return ":".join(f"{column_letters(column)}{row}" for column, row in corners)

    def check_calculated(self, column: int) -> None:
        """Stop at a formula in `column` whose value the workbook does not hold."""
        if self.sheet is None or UncalculatedFormula not in set(map(type, self.columns[column])):
            return
        for index, cell in enumerate(self.columns[column]):
            if isinstance(cell, UncalculatedFormula):
                raise InputError(
                    f"{self.where(index)}: the formula {cell[:60]!r} was saved without its value; "
                    "open the workbook in a spreadsheet program, recalculate it and save it"
                )


def rows_matching(cells: Sequence[str], pattern: str, lowered: bool = False) -> list[int]:
    """The cells that `pattern` matches whole. One search of them all beats one for each."""
    text = "\n".join(cells)
    if text.count("\n") >= len(cells):
        text = "\n".join([cell.replace("\n", " ") for cell in cells])
    text = f"\n{text.lower() if lowered else text}\n" if cells else ""
    indices, index, position = [], 0, 0
    for found in re.finditer(rf"\n(?=(?:{pattern})\n)", text):
        index += text.count("\n", position, found.start())
        position = found.start()
        indices.append(index)
    return indices


def require_size(cells: int, place: str) -> None:
    if cells > MAX_CELLS:
        raise LimitError(f"{place} is too large: at most {MAX_CELLS:,} cells are allowed")


def grid_of(
    rows: Iterable[Sequence[str]],
    place: str,
    delimiter: str | None = None,
    clean: Callable[[str], str] | None = None,
    block: CellRange = _EVERYTHING,
) -> Grid:
    """Collect `rows`, which were cut from `block`, with `clean` applied to each cell."""
    columns: list[list[str]] = []
    widths = array("L")
    remaining = iter(rows)
    while batch := list(islice(remaining, _ROWS_AT_ONCE)):
        done = len(widths)
        widths.extend(map(len, batch))
        width = max(len(columns), *widths[done:], 1)
        require_size(width * len(widths), place)
        columns.extend([""] * done for _ in range(width - len(columns)))
        by_column = zip_longest(*batch, fillvalue="")
        for column in columns:
            cells = next(by_column, ("",) * len(batch))
            column.extend(map(clean, cells) if clean else cells)
    numbers = range(block.top, block.top + len(widths))
    grid = Grid(place, columns, numbers, widths, delimiter, first_column=block.left)
    if any(map(all, columns)):
        return grid
    filled = map(any, zip(*columns, strict=True))
    return grid.without(index for index, is_filled in enumerate(filled) if not is_filled)
