"""LaTeX in the notation of Gallo and Klaus: a fragment to paste, or a whole document."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from exact.model.rationals import number_text
from exact.reports.blocks import Block, Bullets, Column, Display, Heading, Paragraph, columns
from exact.reports.inline import Agent, Code, Math, Members, Phrase, Piece, Ranker, Strong, pieces
from exact.reports.names import member_texts, name_text
from exact.reports.writers.latex_text import MATH, escape
from exact.reports.writers.text import plain

PACKAGES = r"\usepackage{amsmath,amssymb,array,booktabs,graphicx,longtable}"
_NON_LATIN = (
    "% \\nonlatin{text}{stand-in} marks what the standard fonts lack. If yours have it, use #1.\n"
    "\\providecommand{\\nonlatin}[2]{#2}\n"
)
#: Widths are estimated in digits of a 10-point font: those of a line, and of a gap in a table.
_ARTICLE_LINE, _DOCUMENT_LINE, _GAP = 69, 91, 2.4
_NARROWEST = 20
_MOST_UNBROKEN_ROWS = 16
_SIZES = ((1.0, ""), (0.92, r"\small"), (0.85, r"\footnotesize"), (0.79, r"\scriptsize"))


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
            return rf"{{\noindent\sloppy {_phrase(text)}\par}}"
        case Bullets(items):
            return _environment("itemize", [rf"\item {_phrase(item)}" for item in items])
        case Display(lines):
            return _display(lines, line)
    return _table(columns(block), line)


def _environment(name: str, lines: Iterable[str], argument: str = "") -> str:
    return "\n".join([rf"\begin{{{name}}}{argument}", *lines, rf"\end{{{name}}}"])


def _phrase(phrase: Phrase, in_math: bool = False) -> str:
    parts = []
    for is_math, run in groupby(map(_piece, pieces(phrase)), key=lambda piece: piece[0]):
        text = "".join(text for _, text in run)
        if text and is_math != in_math:
            text = f"${text}$" if is_math else rf"\text{{{text}}}"
        parts.append(text)
    return "".join(parts)


def _piece(piece: Piece) -> tuple[bool, str]:
    """Whether it is set as mathematics, and its source."""
    match piece:
        case Agent(name):
            return False, escape(name_text(name))
        case Ranker(name):
            return True, rf"\succsim_{{\text{{{escape(name_text(name))}}}}}:"
        case Members(names):
            texts = member_texts(names)
            if len(texts) <= 8 and all(re.fullmatch("[0-9]+", text) for text in texts):
                return True, rf"\{{{','.join(texts)}\}}"
            return False, rf"\{{{', '.join(map(escape, texts))}\}}"
        case Math(text):
            text = re.sub(r"[{}]|max|min", r"\\\g<0>", text)
            text = re.sub(r"\^([0-9]+)", r"^{\1}", text)
            text = "".join(f"{MATH[sign]} " if sign in MATH else sign for sign in text)
            return True, re.sub(r" +(?=[ _^])", "", text)
        case Code(text):
            return False, rf"\texttt{{{escape(text)}}}"
        case Strong(text):
            return False, rf"\textbf{{{escape(text)}}}"
        case Fraction() if piece.denominator > 1:
            over, under = number_text(abs(piece)).split("/")
            return True, rf"{'-' * (piece < 0)}\tfrac{{{over}}}{{{under}}}"
        case int() | Fraction() | Decimal():
            return True, plain(piece)
    return False, escape(piece)


def _width(phrase: Phrase) -> float:
    def of_piece(piece: Piece) -> float:
        text = plain(piece)
        if isinstance(piece, Fraction) and "/" in text:
            return 0.8 * max(map(len, text.split("/"))) + 0.5
        narrow = sum(map(text.count, " ,.()ijlft"))
        wide = sum(sign.isupper() or sign in "mw≻∼≈=+−≤≥" for sign in text)
        return len(text) - 0.4 * narrow + 0.55 * wide + 7 * sum(sign > "\u2e7f" for sign in text)

    return sum(map(of_piece, pieces(phrase)))


def _display(lines: Sequence[tuple[Phrase, Phrase]], room: int) -> str:
    if max(_width(label) for label, _ in lines) + max(_width(body) for _, body in lines) < room - 3:
        rows = [
            _phrase(label, True) + (r"&\quad " if label else "&") + _phrase(body, True)
            for label, body in lines
        ]
        return _environment("align*", [" \\\\\n".join(rows)])
    hanging = [
        rf"\hangindent=2em {_phrase((label, ' ', body)).strip()}\par" for label, body in lines
    ]
    return _environment("flushleft", hanging)


def _table(parts: list[Column], line: int) -> str:
    natural = [max(map(_width, [part.title, *part.cells])) for part in parts]
    # A column of numbers keeps its width. Columns of words wrap, and then the type shrinks.
    least = [
        width if part.is_numeric or part.is_decimal else min(width, _NARROWEST)
        for part, width in zip(parts, natural, strict=True)
    ]
    gaps = _GAP * (len(parts) - 1)
    scale, size = next((s for s in _SIZES if sum(least) * s[0] + gaps <= line), _SIZES[-1])
    spare = max(0.0, (line - gaps) / scale - sum(least))
    share = min(1.0, spare / (sum(natural) - sum(least) or 1))
    layout = "".join(
        _column(
            part, (low + share * (width - low)) * scale / line if share < 1 and low < width else 0
        )
        for part, low, width in zip(parts, least, natural, strict=True)
    )
    header, *rows = (
        " & ".join(map(_phrase, row)) + r" \\"
        for row in zip(*([part.title, *part.cells] for part in parts), strict=True)
    )
    top, layout = [r"\toprule", header, r"\midrule"], f"{{@{{}}{layout}@{{}}}}"
    opening = rf"{size}\renewcommand{{\arraystretch}}{{1.25}}"
    height = sum(natural) / line * len(rows) if share < 1 else 0
    if len(rows) + height > _MOST_UNBROKEN_ROWS:
        body = [*top, r"\endhead", r"\bottomrule", r"\endfoot", *rows]
        return f"{{{opening}\n{_environment('longtable', body, layout)}}}"
    table = _environment("tabular", [*top, *rows, r"\bottomrule"], layout)
    if size:
        table = f"\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n{table}}}"
    return _environment("center", [opening, table])


def _column(part: Column, share_of_line: float) -> str:
    if share_of_line:
        return rf">{{\raggedright\arraybackslash}}p{{{share_of_line:.3f}\linewidth}}"
    return "r" if part.is_numeric else r"@{\ }l" if part.is_decimal else "l"
