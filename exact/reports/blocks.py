"""A page in no particular format: headings, sentences, tables and displayed relations."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import TypeAlias

from exact.reports.inline import Amount, Digits, Phrase, counted

Row: TypeAlias = Sequence[Phrase]
SAMPLE_ROWS = 12


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: Phrase


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Phrase]


@dataclass(frozen=True)
class Display:
    """Relations set off from the text, each with a label that may be empty."""

    lines: Sequence[tuple[Phrase, Phrase]]


@dataclass(frozen=True)
class Grid:
    """Rows under a header. Given their `total`, only the rows that are shown need be made."""

    header: Row
    rows: Iterable[Row]
    total: int | None = None


@dataclass(frozen=True)
class Column:
    title: Phrase
    cells: Sequence[Phrase]
    is_numeric: bool = False
    #: It holds the decimals of the column before it.
    is_decimal: bool = False


Block: TypeAlias = Heading | Paragraph | Bullets | Display | Grid


def shortened(blocks: Iterable[Block], most: int, where: Phrase) -> Iterator[Block]:
    """Cut each table of over `most` rows to a sample, and say `where` the rest is."""
    for block in blocks:
        if not isinstance(block, Grid):
            yield block
            continue
        fits = (block.total or 0) <= most
        rows = list(islice(block.rows, None if fits else SAMPLE_ROWS))
        total = block.total or len(rows)
        rows = rows if total <= most else rows[:SAMPLE_ROWS]
        if rows:
            yield Grid(block.header, rows)
        if len(rows) < total:
            yield Paragraph((f"The table has {counted(total - len(rows), 'more row')}. ", where))


def reworded(block: Block, change: Callable[[Phrase], Phrase]) -> Block:
    """Apply `change` to each sentence, relation or cell of the block."""
    match block:
        case Paragraph(text):
            return Paragraph(change(text))
        case Bullets(items):
            return Bullets(list(map(change, items)))
        case Display(lines):
            return Display([(label, change(line)) for label, line in lines])
        case Grid(header, rows, total):
            return Grid(header, [list(map(change, row)) for row in rows], total)
    return block


def columns(table: Grid) -> list[Column]:
    """Amounts become two columns, so that fractions and decimals each line up."""
    found = []
    for title, *cells in zip(table.header, *table.rows, strict=True):
        numbers = [isinstance(c, int | Fraction | Digits | Amount) for c in cells if c != ""]
        exact = [cell.exactly() if isinstance(cell, Amount) else cell for cell in cells]
        found.append(Column(title, exact, is_numeric=all(numbers)))
        decimals = [cell.decimal() if isinstance(cell, Amount) else () for cell in cells]
        if any(decimals):
            found.append(Column("", decimals, is_decimal=True))
    return found
