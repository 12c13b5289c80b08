"""Plain text. Lines break only at spaces, so an exact number stays whole."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import zip_longest
from typing import TypeAlias

from rich.cells import cell_len

from exact.model.names import coalition_text, name_text, visible
from exact.rationals import number_text
from exact.reports.blocks import Block, Bullets, Column, Display, Heading, Paragraph, columns
from exact.reports.inline import (
    Agent,
    Code,
    Digits,
    Fragment,
    InBraces,
    Math,
    Phrase,
    Ranker,
    Strong,
    pieces,
)

#: Text and its Rich style.
Span: TypeAlias = tuple[str, str]
Spans: TypeAlias = list[Span]

WIDTH = 100
_GAP = 2
_NARROWEST = 24
_STYLES = {"good": "bold green", "bad": "bold red", "plain": "bold"}
_SUBSCRIPTS = {"_i": "ᵢ", "_j": "ⱼ"}
#: Stands for a space at which no line breaks. `visible` lets none through from a name.
_TIE = "\0"


def write(blocks: Iterable[Block]) -> str:
    return "".join("".join(text for text, _ in line) + "\n" for line in styled_lines(blocks))


def styled_lines(blocks: Iterable[Block], screen: int | None = None) -> Iterator[Spans]:
    """Lay the blocks out in lines that fit `screen`, since a terminal would break longer ones."""
    after_heading = True
    for block in blocks:
        if not after_heading:
            yield []
        after_heading = isinstance(block, Heading)
        for line in _lines(block, screen):
            while line and not line[-1][0].strip(" "):
                line.pop()
            yield [(text.replace(_TIE, " "), style) for text, style in line]


def plain(phrase: Phrase) -> str:
    return "".join(map(_text, pieces(phrase))).replace(_TIE, " ")


def _text(piece: Fragment) -> str:
    match piece:
        case Agent(name):
            return name_text(name)
        case Ranker(name):
            return f"{name_text(name)}:"
        case InBraces(names):
            text = coalition_text(names)
            return text.replace(" ", _TIE) if len(text) <= _NARROWEST else text
        case Math(text):
            text = re.sub(r"_.", lambda script: _SUBSCRIPTS.get(script[0], script[0]), text)
            return re.sub(r"(?<![,≻∼]) ", _TIE, text)
        case Code(text):
            return text.replace(" ", _TIE)
        case Strong(text):
            return visible(text)
        case Fraction():
            return number_text(piece)
        case Digits(text, is_rounded):
            return f"≈{text}" if is_rounded else text
    return visible(str(piece))


def _spans(phrase: Phrase, style: str = "") -> Spans:
    return [
        (_text(piece), _STYLES[piece.tone] if isinstance(piece, Strong) else style)
        for piece in pieces(phrase)
    ]


def _length(spans: Spans) -> int:
    return sum(cell_len(text.replace(_TIE, " ")) for text, _ in spans)


def _words(spans: Spans) -> list[Spans]:
    words: list[Spans] = [[]]
    for text, style in spans:
        first, *others = text.split(" ")
        words[-1].append((first, style))
        words += [[(other, style)] for other in others]
    return words


def _wrapped(spans: Spans, width: int) -> list[Spans]:
    first, *others = _words(spans)
    lines, used = [first], _length(first)
    for word in others:
        used += 1 + _length(word)
        if used <= width:
            lines[-1] += [(" ", ""), *word]
        else:
            lines.append(word)
            used = _length(word)
    return lines


def _hanging(label: Spans, spans: Spans, width: int) -> Iterator[Spans]:
    indent = _length(label)
    for k, line in enumerate(_wrapped(spans, width - indent)):
        yield [(" " * indent, ""), *line] if k else [*label, *line]


def _padded(spans: Spans, width: int, to_right: bool = False) -> Spans:
    space = (" " * (width - _length(spans)), "")
    return [space, *spans] if to_right else [*spans, space]


def _lines(block: Block, screen: int | None) -> Iterator[Spans]:
    width = min(screen or WIDTH, WIDTH)
    if isinstance(block, Heading):
        yield from _wrapped(_spans(block.text, "bold"), width)
    elif isinstance(block, Paragraph):
        yield from _wrapped(_spans(block.text), width)
    elif isinstance(block, Bullets):
        for item in block.items:
            yield from _hanging([("  - ", "")], _spans(item), width)
    elif isinstance(block, Display):
        labels = [[("  ", ""), *_spans(label)] for label, _ in block.lines]
        widest = max(map(_length, labels))
        indent = widest + 1 if widest > 2 else widest  # a space follows a label
        for label, (_, line) in zip(labels, block.lines, strict=True):
            yield from _hanging(_padded(label, indent), _spans(line), width)
    else:
        yield from _table(columns(block), screen)


def _table(parts: list[Column], screen: int | None) -> Iterator[Spans]:
    grid = [
        [_spans(part.title, "bold")]
        + [_spans(cell, "dim" if part.is_decimal else "") for cell in part.cells]
        for part in parts
    ]
    gaps = [0] + [1 if part.is_decimal else _GAP for part in parts[1:]]
    widths = _widths(grid, (screen or WIDTH) - sum(gaps))
    total = sum(widths) + sum(gaps)
    if screen and total > screen:
        yield from _records(parts, grid, screen)
        return
    for k, row in enumerate(zip(*grid, strict=True)):
        for cells in zip_longest(*map(_wrapped, row, widths)):
            yield [
                span
                for cell, part, gap, width in zip(cells, parts, gaps, widths, strict=True)
                for span in [(" " * gap, ""), *_padded(cell or [], width, part.is_numeric)]
            ]
        if k == 0:
            yield [("─" * total, "dim")]


def _widths(grid: list[list[Spans]], room: int) -> list[int]:
    """Narrow the widest columns of words until the table fits, or none can give way."""
    widths = [max(map(_length, cells)) for cells in grid]
    least = [
        max(min(width, _NARROWEST), *(_length(word) for cell in cells for word in _words(cell)))
        for width, cells in zip(widths, grid, strict=True)
    ]
    widths = [max(low, min(width, room)) for low, width in zip(least, widths, strict=True)]
    while sum(widths) > room and widths != least:
        loose = (k for k, low in enumerate(least) if widths[k] > low)
        widths[max(loose, key=widths.__getitem__)] -= 1
    return widths


def _records(parts: list[Column], grid: list[list[Spans]], screen: int) -> Iterator[Spans]:
    """A table too wide for the screen, with one line for each cell."""
    titles, *rows = zip(*grid, strict=True)
    widest = max(map(_length, titles)) + _GAP
    for k, row in enumerate(rows):
        fields: list[tuple[Spans, Spans]] = []
        for part, title, cell in zip(parts, titles, row, strict=True):
            if part.is_decimal:
                fields[-1][1].extend([(" ", ""), *cell] if cell else [])
            else:
                fields.append((title, cell))
        if k:
            yield []
        for title, cell in fields:
            if _length(cell):
                yield from _hanging(_padded(title, widest), cell, screen)
