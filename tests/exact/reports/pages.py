"""Reading an HTML proof as its reader sees it."""

import re
from fractions import Fraction
from html import unescape


def text_of(html):
    return unescape(re.sub("<[^>]*>", "", html)).replace("\xa0", " ")


def table_with(html, title):
    """The rows of the table that has this column, each a dict."""
    for table in re.findall("<table>.*?</table>", html, re.S):
        header, *rows = (
            [text_of(cell) for cell in re.findall("<t[hd][ >].*?</t[hd]>", row)]
            for row in re.findall("<tr>.*?</tr>", table)
        )
        if title in header:
            return [dict(zip(header, row, strict=True)) for row in rows]
    return []


def number(text):
    return Fraction(text.partition("≈")[0].replace("−", "-"))


def coalitions(text):
    return [names.split(", ") for names in re.findall("{([^{}]*)}", text)]
