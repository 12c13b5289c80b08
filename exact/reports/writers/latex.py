"""LaTeX in the notation of Gallo and Klaus: a fragment to paste, or a whole document."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import inf
from typing import NamedTuple

from exact.reports.blocks import Block, Bullets, Column, Display, Heading, Paragraph, columns
from exact.reports.inline import Phrase
from exact.reports.writers.latex_phrases import source, widest_word, width_of
from exact.reports.writers.latex_text import escape

PACKAGES = r"\usepackage{amsmath,amssymb,array,booktabs,graphicx,longtable}"
_NON_LATIN = (
    "% \\nonlatin{text}{stand-in} marks what the standard fonts lack. If yours have it, use #1.\n"
    "\\providecommand{\\nonlatin}[2]{#2}\n"
)
_SHRINK_TO_FIT = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"
#: Widths are estimated in digits of a 10-point font: those of a line, and of a gap in a table.
_ARTICLE_LINE, _DOCUMENT_LINE, _GAP = 69, 91, 2.4
_SURELY_FITS = 0.85
_NARROWEST = 20, 8
_MOST_UNBROKEN_ROWS, _MOST_SHRUNK_ROWS = 16, 36
_SIZES = {1.0: "", 0.92: r"\small", 0.85: r"\footnotesize", 0.79: r"\scriptsize"}


def write(blocks: Iterable[Block]) -> str:
    return f"% Needs {PACKAGES}\n{_body(blocks, _ARTICLE_LINE)}"


def write_document(title: str, blocks: Iterable[Block]) -> str:
    return (
        "\\documentclass[a4paper]{article}\n\\usepackage[margin=25mm]{geometry}\n"
        f"{PACKAGES}\n\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{0.6em}}\n"
        f"\\sloppy\n\\begin{{document}}\n\\section*{{{escape(title)}}}\n"
        f"{_body(blocks, _DOCUMENT_LINE)}\\end{{document}}\n"
    )


def _body(blocks: Iterable[Block], line: int) -> str:
    body = "\n\n".join(_block(block, line) for block in blocks) + "\n"
    return _NON_LATIN + body if r"\nonlatin{" in body else body


def _block(block: Block, line: int) -> str:
    match block:
        case Heading(text):
            return rf"\subsection*{{{escape(text)}}}"
        case Paragraph(text):
            return rf"{{\noindent\sloppy {source(text)}\par}}"
        case Bullets(items):
            return _environment("itemize", [rf"\item {source(item)}" for item in items])
        case Display(lines):
            return _display(lines, line)
    return _table(columns(block), line)


def _environment(name: str, lines: Iterable[str], argument: str = "") -> str:
    return "\n".join([rf"\begin{{{name}}}{argument}", *lines, rf"\end{{{name}}}"])


def _display(lines: Sequence[tuple[Phrase, Phrase]], room: int) -> str:
    if (
        max(width_of(label) for label, _ in lines) + max(width_of(body) for _, body in lines)
        < room - 3
    ):
        if len(lines) == 1 and not lines[0][0]:
            return _environment("center", [source(lines[0][1])])
        rows = [source(label, True) + r"&\quad " + source(body, True) for label, body in lines]
        return _environment("align*", [" \\\\\n".join(rows)])
    hanging = [
        rf"\hangindent=2em {source((label, ' ', body)).strip()}\par\smallskip"
        for label, body in lines
    ]
    return _environment("flushleft", hanging)


class _Fit(NamedTuple):
    scale: float
    #: Each column's share of the line, or 0 if it keeps its natural width.
    shares: list[float]
    #: How many lines wide the table would be if nothing gave way.
    lines: float
    overflows: bool


def _fit(parts: list[Column], line: int) -> _Fit:
    """A column of numbers keeps its width. Columns of words wrap, and then the type shrinks."""
    natural = [max(map(width_of, [part.title, *part.cells])) for part in parts]
    room = line - _GAP * (len(parts) - 1)
    for narrowest, scale in product(_NARROWEST, _SIZES):
        least = list(map(min, natural, (_least(part, narrowest) for part in parts)))
        if sum(least) * scale <= room:
            break
    spare = room / scale - sum(least)
    granted = max(0.0, spare) / (sum(natural) - sum(least) or 1)
    shares = [
        (low + granted * (width - low)) * scale / line if granted < 1 and low < width else 0
        for low, width in zip(least, natural, strict=True)
    ]
    return _Fit(scale, shares, (sum(natural) + line - room) / line, spare < 0)


def _table(parts: list[Column], line: int) -> str:
    fit = _fit(parts, line)
    layout = "".join(map(_column, parts, fit.shares))
    header, *rows = (
        " & ".join(map(source, row)) + r" \\"
        for row in zip(*([part.title, *part.cells] for part in parts), strict=True)
    )
    top, layout = [r"\toprule", header, r"\midrule"], f"{{@{{}}{layout}@{{}}}}"
    stretch = 1.5 if any(r"\tfrac" in row for row in rows) else 1.1
    opening = rf"\renewcommand{{\arraystretch}}{{{stretch}}}"
    if size := _SIZES[fit.scale]:
        opening += rf"{size}\setlength{{\tabcolsep}}{{3.5pt}}"
    height = len(rows) * (1 + fit.lines) if any(fit.shares) else len(rows)
    # Only a table that stays on one page can be scaled down to the line.
    must_shrink = fit.overflows and len(rows) <= _MOST_SHRUNK_ROWS
    if height > _MOST_UNBROKEN_ROWS and not must_shrink:
        body = [*top, r"\endhead", r"\bottomrule", r"\endfoot", *rows]
        return f"{{{opening}\n{_environment('longtable', body, layout)}}}"
    table = _environment("tabular", [*top, *rows, r"\bottomrule"], layout)
    if fit.lines > _SURELY_FITS:
        table = _SHRINK_TO_FIT + "{%\n" + table + "}"
    return _environment("center", [opening, table])


def _least(part: Column, narrowest: int) -> float:
    if part.is_numeric or part.is_decimal:
        return inf
    return max(narrowest, *map(widest_word, [part.title, *part.cells]))


def _column(part: Column, share_of_line: float) -> str:
    if share_of_line:
        return rf">{{\raggedright\arraybackslash}}p{{{share_of_line:.3f}\linewidth}}"
    return "r" if part.is_numeric else r"@{\ }l" if part.is_decimal else "l"
