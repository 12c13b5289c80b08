"""Text on standard output, in colour if that is a terminal."""

import sys
from collections.abc import Iterable

from exact.reports.blocks import Block
from exact.reports.writers.text import styled_lines, write

#: For an output whose encoding lacks these signs, such as a file in a Windows code page.
_SPELLED = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "θ": "theta",
    "λ": "lambda",
    "μ": "mu",
    "π": "pi",
    "ᵢ": "_i",
    "ⱼ": "_j",
    "₁": "_1",
    "₂": "_2",
    "ⁿ": "^n",
    "─": "-",
    "−": "-",
    "·": "*",
    "≈": "~",
    "≤": "<=",
    "≥": ">=",
    "…": "...",
    "≻": ">",
    "∼": "~",
    "≿": ">=",
    "∪": "U",
}


def print_blocks(blocks: Iterable[Block]) -> None:
    if not sys.stdout.isatty():
        sys.stdout.write(_encodable(write(blocks)))
        return
    from rich.console import Console
    from rich.segment import Segment, Segments
    from rich.style import Style

    console = Console()
    segments = [
        Segment(_encodable(text), Style.parse(style) if style else None)
        for line in styled_lines(blocks, console.width)
        for text, style in [*line, ("\n", "")]
    ]
    console.print(Segments(segments), soft_wrap=True, end="")


def _encodable(text: str) -> str:
    encoding = sys.stdout.encoding or "utf-8"
    lacking = {ord(k): word for k, word in _SPELLED.items() if not k.encode(encoding, "ignore")}
    return text.translate(lacking).encode(encoding, "backslashreplace").decode(encoding)
