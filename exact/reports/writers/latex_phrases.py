"""A sentence or a cell as LaTeX, and how wide it will be."""

import re
from fractions import Fraction
from itertools import groupby

from exact.model.names import member_texts, name_text
from exact.rationals import number_text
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
from exact.reports.writers.latex_text import MATH, escape
from exact.reports.writers.text import plain

#: A coalition of up to this many characters is not broken across lines.
_SHORT_COALITION = 18


def source(phrase: Phrase, in_math: bool = False) -> str:
    parts = []
    for is_math, run in groupby(map(_piece, pieces(phrase)), key=lambda piece: piece[0]):
        text = "".join(text for _, text in run)
        if text and is_math != in_math:
            # A relation at either end keeps its space only if something stands beside it.
            text = re.sub(r"^(?= ?\\(sim|succ)\b)|(?:(?<=\\sim )|(?<=\\succ ))$", "{}", text)
            if text.endswith(" {}"):
                text += r"\allowbreak"
            text = f"${text}$" if is_math else rf"\text{{{text}}}"
        parts.append(text)
    return "".join(parts)


def _piece(piece: Fragment) -> tuple[bool, str]:
    """Whether it is set as mathematics, and its source."""
    match piece:
        case Agent(name):
            return False, escape(name_text(name))
        case Ranker(name):
            return True, rf"\succsim_{{\text{{{escape(name_text(name))}}}}}:"
        case InBraces(names):
            texts = member_texts(names)
            if len(texts) <= 8 and all(re.fullmatch("[0-9]+", text) for text in texts):
                return True, rf"\{{{','.join(texts)}\}}"
            between = ",~" if len(", ".join(texts)) <= _SHORT_COALITION else ", "
            return False, rf"\{{{between.join(map(escape, texts))}\}}"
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
            sign = "-" if piece < 0 else ""
            return True, rf"{sign}\tfrac{{{over}}}{{{under}}}"
        case Digits(text, is_rounded):
            mark = r"{\approx}" if is_rounded else ""
            return True, mark + text.replace(",", "{,}")
        case int() | Fraction():
            return True, plain(piece)
    return False, escape(piece)


def width_of(phrase: Phrase) -> float:
    """An estimate, in digits of a 10-point font."""

    def of_piece(piece: Fragment) -> float:
        text = plain(piece)
        if isinstance(piece, Fraction) and "/" in text:
            return 0.8 * max(map(len, text.split("/"))) + 0.5
        narrow = sum(map(text.count, " ,.()ijlft"))
        wide = sum(sign.isupper() or sign in "mw≻∼≈=+−≤≥<>%&" for sign in text)
        return len(text) - 0.4 * narrow + 0.55 * wide + 7 * sum(sign > "\u2e7f" for sign in text)

    return sum(map(of_piece, pieces(phrase)))


def widest_word(phrase: Phrase) -> float:
    """The width of the widest part that no line break can divide."""

    def words(piece: Fragment) -> list[Phrase]:
        is_short = isinstance(piece, InBraces) and len(plain(piece)) <= _SHORT_COALITION + 2
        return [piece] if is_short or isinstance(piece, Fraction) else [*plain(piece).split()]

    return max((width_of(word) + 1 for piece in pieces(phrase) for word in words(piece)), default=0)
