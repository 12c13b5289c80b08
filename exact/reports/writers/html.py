"""HTML without scripts or links: a fragment for a notebook, or a whole page."""

import re
from collections.abc import Iterable
from fractions import Fraction
from html import escape

from exact.model.names import member_texts, name_text, visible
from exact.reports.blocks import Block, Bullets, Column, Display, Heading, Paragraph, columns
from exact.reports.inline import (
    Agent,
    Code,
    Fragment,
    InBraces,
    Math,
    Phrase,
    Ranker,
    Strong,
    pieces,
)
from exact.reports.writers.text import plain

_STYLE = """
.stablecert .table { overflow-x: auto; margin: 0.9em 0; }
.stablecert table { border-collapse: collapse; table-layout: auto; margin: 0;
  border-top: 1.5px solid; border-bottom: 1.5px solid; font-variant-numeric: tabular-nums; }
.stablecert th, .stablecert td { padding: 0.2em 0.7em; text-align: left; vertical-align: baseline; }
.stablecert th { border-bottom: 1px solid; vertical-align: bottom; }
.stablecert tbody tr:nth-child(even) { background: #8881; }
.stablecert .number { text-align: right; }
.stablecert .decimal { padding-left: 0; opacity: 0.7; white-space: nowrap; }
.stablecert .whole { white-space: nowrap; }
.stablecert .stacked { display: inline-block; text-align: center; vertical-align: middle;
  font-size: 0.85em; line-height: 1.25; }
.stablecert .stacked span { display: block; }
.stablecert .stacked .bar { height: 0; overflow: hidden; border-top: 1px solid; }
.stablecert .display { display: grid; grid-template-columns: auto 1fr; gap: 0.3em 0.6em;
  margin: 0.9em 0 0.9em 1.5em; }
.stablecert .good { color: #17784a; }
.stablecert .bad { color: #c2410c; }
"""
_PAGE_STYLE = """
body { max-width: 58rem; margin: 2.5rem auto; padding: 0 1.2rem; color: #1a1a1a; background: #fff;
  font: 17px/1.5 Cambria, "Times New Roman", "DejaVu Serif", serif; }
h1 { font-size: 1.7em; line-height: 1.2; }
h2 { font-size: 1.2em; margin: 1.7em 0 0.4em; break-after: avoid; }
table, code { font-size: 0.88em; }
p, li { overflow-wrap: anywhere; }
@media print { body { font-size: 10pt; margin: 0 auto; } tr { break-inside: avoid; } }
"""
#: In characters: a coalition that is not broken across lines, and a fraction that is not stacked.
_SHORT_COALITION, _SHORT_FRACTION = 26, 16


def write(blocks: Iterable[Block]) -> str:
    # The other two classes keep a notebook's MathJax away from the page.
    classes = "stablecert tex2jax_ignore mathjax_ignore"
    return f'<div class="{classes}">\n<style>{_STYLE}</style>\n{_body(blocks, "h4")}</div>\n'


def write_document(title: str, blocks: Iterable[Block]) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{_PAGE_STYLE}{_STYLE}</style>\n</head>\n"
        f'<body class="stablecert">\n<h1>{escape(title)}</h1>\n{_body(blocks, "h2")}'
        "</body>\n</html>\n"
    )


def _body(blocks: Iterable[Block], heading: str) -> str:
    return "".join(_block(block, heading) + "\n" for block in blocks)


def _block(block: Block, heading: str) -> str:
    match block:
        case Heading(text):
            return f"<{heading}>{_phrase(text)}</{heading}>"
        case Paragraph(text):
            return f"<p>{_phrase(text)}</p>"
        case Bullets(items):
            return "<ul>\n" + "".join(f"<li>{_phrase(item)}</li>\n" for item in items) + "</ul>"
        case Display(lines):
            parts = "".join(f"<div>{_phrase(part)}</div>\n" for line in lines for part in line)
            return f'<div class="display">\n{parts}</div>'
    parts_of_table = columns(block)
    header = "".join(_cell("th", part, part.title) for part in parts_of_table)
    cells = ([_cell("td", part, cell) for cell in part.cells] for part in parts_of_table)
    rows = "".join(f"<tr>{''.join(row)}</tr>\n" for row in zip(*cells, strict=True))
    return (
        f'<div class="table"><table>\n<thead><tr>{header}</tr></thead>\n'
        f"<tbody>\n{rows}</tbody></table></div>"
    )


def _cell(tag: str, column: Column, content: Phrase) -> str:
    kind = ""
    if column.is_numeric:
        kind = ' class="number"'
    elif column.is_decimal:
        kind = ' class="decimal"'
    return f"<{tag}{kind}>{_phrase(content)}</{tag}>"


def _phrase(phrase: Phrase) -> str:
    return "".join(map(_piece, pieces(phrase)))


def _piece(piece: Fragment) -> str:
    match piece:
        case str():
            return _escaped(piece)
        case Agent(name):
            return _name(name_text(name))
        case Ranker(name):
            return f"≿<sub>{_name(name_text(name))}</sub>:"
        case InBraces(names):
            texts = member_texts(names)
            listed = "{" + ", ".join(map(_name, texts)) + "}"
            is_short = len(", ".join(texts)) <= _SHORT_COALITION
            return f'<span class="whole">{listed}</span>' if is_short else listed
        case Math(text):
            return _formula(text)
        case Code(text):
            return f'<code class="whole">{_escaped(text)}</code>'
        case Strong(text, tone):
            return f'<strong class="{tone}">{_escaped(text)}</strong>'
        case Fraction() if piece.denominator > 1 and len(plain(piece)) > _SHORT_FRACTION:
            # The bar is a real slash, so the number can still be read aloud.
            over, under = plain(abs(piece)).split("/")
            stack = f'<span>{over}</span><span class="bar">/</span><span>{under}</span>'
            sign = "−" if piece < 0 else ""
            return f'<span class="whole">{sign}<span class="stacked">{stack}</span></span>'
    return f'<span class="whole">{plain(piece).replace("-", "−")}</span>'


def _escaped(text: str) -> str:
    # JupyterLab looks for formulas in spite of the classes, but not across elements.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(visible(text)))


def _name(text: str) -> str:
    """Write a name so that a right-to-left script does not reorder its neighbours."""
    return _escaped(text) if text.isascii() else f"<bdi>{_escaped(text)}</bdi>"


def _formula(text: str) -> str:
    def marked(found: re.Match[str]) -> str:
        if found["script"]:
            tag = "sub" if found[0][0] == "_" else "sup"
            return f"<{tag}>{_formula(found[0][1:])}</{tag}>"
        return f"<i>{found[0]}</i>" if found["letter"] else escape(found[0])

    tied = re.sub(r"(?<![,≻∼]) ", "\N{NO-BREAK SPACE}", text)
    return re.sub(r"max|min|(?P<script>_.|\^[0-9]+)|(?P<letter>[A-Za-zα-ω])|[<>&]", marked, tied)
