"""One sheet of a workbook, as the cells that a reader of it sees.

openpyxl's own reader joins a footnote mark to its number and loses rows that are out of order.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from math import isfinite
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from exact.readers.cell_range import column_number, read_range
from exact.readers.cells.amounts import is_amount
from exact.readers.cells.marks import SUPERSCRIPTS
from exact.readers.cells.plain_text import trim
from exact.readers.cells.stored import Amended, Merged, StruckOut, UncalculatedFormula
from exact.readers.formats.number_formats import NumberFormat, number_cell

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_FOOTNOTE = re.compile(r"[(\[]?(?:[0-9]{1,2}|[a-z]|[*†‡]+)(?:, ?\w{1,2})*[)\]]?")
_RAISED = str.maketrans("0123456789", SUPERSCRIPTS)
_LAST_COLUMN = 2**14
_column_number = cache(column_number)


@dataclass(frozen=True)
class Style:
    number_format: NumberFormat = field(default_factory=NumberFormat)
    is_struck: bool = False


@dataclass(frozen=True)
class Shared:
    """What a workbook states once for all its sheets."""

    strings: Sequence[str]
    styles: Sequence[Style]
    counts_from_1904: bool
    #: Whether the workbook asks to be recalculated. A formula's 0 may then be a placeholder.
    is_stale: bool


@dataclass
class Worksheet:
    """The cells that are not empty, by row and column from 1."""

    cells: dict[int, dict[int, str]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def rows(self) -> Iterator[list[str]]:
        for number in range(1, max(self.cells, default=0) + 1):
            cells = self.cells.get(number, {})
            yield [cells.get(column, "") for column in range(1, max(cells, default=0) + 1)]


@cache
def local_name(tag: str) -> str:
    """A tag without its namespace, in which alone the strict form of xlsx differs."""
    return tag.rpartition("}")[2]


def is_on(value: str | None) -> bool:
    return value in ("1", "true")


def is_struck(font: Element) -> bool:
    line = font.find("{*}strike")
    return line is not None and is_on(line.get("val", "1"))


def read_worksheet(part: IO[bytes], shared: Shared) -> Worksheet:
    sheet, row_number, zeros, is_stale = Worksheet(), 0, {}, shared.is_stale
    for _, element in iterparse(part):
        tag = local_name(element.tag)
        if tag == "row":
            row_number = int(float(element.get("r", row_number + 1)))
            zeros.update(_read_row(element, row_number, sheet, shared))
            element.clear()
        elif tag == "col" and is_on(element.get("hidden")):
            first, last = (int(element.get(end, 0)) for end in ("min", "max"))
            sheet.hidden_columns.update(range(max(first, 1), min(last, _LAST_COLUMN) + 1))
        elif tag == "mergeCell":
            _fill_down(sheet, element.get("ref", ""))
        elif tag == "sheetCalcPr":
            is_stale = is_stale or is_on(element.get("fullCalcOnLoad"))
    if is_stale:
        for (row_number, column), formula in zeros.items():
            sheet.cells[row_number][column] = formula
    return sheet


def _read_row(
    row: Element, number: int, sheet: Worksheet, shared: Shared
) -> dict[tuple[int, int], str]:
    """Adds the row's cells to `sheet`. Returns its formulas whose saved value is 0."""
    if is_on(row.get("hidden")):
        sheet.hidden_rows.add(number)
    zeros: dict[tuple[int, int], str] = {}
    column = 0
    for cell in row:
        address = cell.get("r", "").upper()
        letters = address.rstrip("0123456789")
        column = _column_number(letters) if letters else column + 1
        text, formula = _content(cell, shared)
        if text:
            own_row = int(address[len(letters) :] or number)
            cells = sheet.cells.setdefault(own_row, {})
            if cells.setdefault(column, text) != text or own_row < 1 or column < 1:
                raise ValueError(f"the cell {address} is stored twice, or outside the sheet")
            if formula and text in ("0", "-0"):
                zeros[own_row, column] = formula
    return zeros


def _content(cell: Element, shared: Shared) -> tuple[str, UncalculatedFormula | None]:
    """A cell's text, and its formula if it has one."""
    kind, stored, formula, text = cell.get("t", "n"), "", None, ""
    for child in cell:
        tag = local_name(child.tag)
        if tag == "v":
            stored = child.text or ""
        elif tag == "f":
            formula = UncalculatedFormula(f"={child.text or '…'}")
        elif tag == "is":
            text = string_in(child)
    if not (stored or text):
        return formula if formula and kind != "str" else "", None
    index = int(cell.get("s") or 0)
    style = shared.styles[index] if index < len(shared.styles) else Style()
    if kind == "n" and stored and isfinite(float(stored)):
        text = number_cell(stored, style.number_format, bool(formula), shared.counts_from_1904)
    elif kind == "s":
        text = shared.strings[int(stored)]
    elif kind == "b":
        text = "TRUE" if is_on(stored) else "FALSE"
    elif kind == "d":
        text = re.sub(r"T00:00(?::00(?:\.0+)?)?Z?$", "", stored).replace("T", " ")
    elif not text:
        text = trim(_unescaped(stored))
    # Runs carry their own fonts, which outrank the cell's.
    return StruckOut(text) if style.is_struck and type(text) is not Amended else text, formula


def string_in(item: Element) -> str:
    """A string without what is struck out, and with its footnote marks told from its text."""
    if len(item) == 1 and local_name(item[0].tag) == "t":
        return trim(_unescaped(item[0].text or ""))
    before, mark, struck = item.findtext("{*}t") or "", "", ""
    for run in item.iterfind("{*}r"):
        text, font = run.findtext("{*}t") or "", run.find("{*}rPr")
        position = None if font is None else font.find("{*}vertAlign")
        if font is not None and is_struck(font):
            struck += text
        elif position is not None and position.get("val") in ("superscript", "subscript"):
            is_chemical = position.get("val") == "subscript" and before[-1:].isalpha()
            before, mark = (before + text, mark) if is_chemical else (before, mark + text)
        elif trim(text) or not mark:
            before, mark = before + mark.translate(_RAISED) + text, ""
    text = _with_mark(trim(_unescaped(before)), trim(mark))
    if not trim(struck):
        return text
    return Amended(text) if text else StruckOut(trim(struck))


def _with_mark(text: str, mark: str) -> str:
    """A raised ending is a footnote, unless it is like the "st" of "1st"."""
    if not (text and _FOOTNOTE.fullmatch(mark)):
        return text + mark.translate(_RAISED)
    if not is_amount(text):
        return text
    return text + (mark.translate(_RAISED) if mark.isdecimal() else "*")


def _unescaped(text: str) -> str:
    """The format writes a character that XML cannot hold as _x000D_."""
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text).replace("\0", "")
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _fill_down(sheet: Worksheet, reference: str) -> None:
    """A merged cell also belongs to the other rows that it spans, unless they are empty."""
    if ":" not in reference:
        return
    block = read_range(reference)
    if text := sheet.cells.get(block.top, {}).get(block.left):
        below = range(block.top + 1, (block.bottom or 0) + 1)
        for number in below if len(below) < len(sheet.cells) else sheet.cells:
            if number in below and number in sheet.cells:
                sheet.cells[number][block.left] = Merged(text)
