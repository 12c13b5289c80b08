"""A result as text, JSON, CSV, LaTeX or HTML."""

from collections.abc import Iterable

from exact.errors import InputError
from exact.reports.blocks import Block, shortened
from exact.reports.dispatch import load, presentation_of
from exact.reports.inline import say
from exact.reports.rounding import Rounding, places_in
from exact.results.result import Result

FORMATS = ("text", "json", "csv", "latex", "html")
#: Longer tables are cut to a sample. CSV is always whole.
MOST_ROWS = {"text": 64, "html": 64, "latex": 1024}
_WHERE = say("For all of them use `--format csv` or `--format json`.")


def render(result: Result, format: str, trace: bool = False, exact: bool = False) -> str:
    """Write a result as the command line prints it. `print` and Jupyter use this too.

    Parameters
    ----------
    result : object
        What a question returned. Those of `top_coalitions`, `subcoalition`, `transfers` and
        `assortativity` are plain data, and have no report.
    format : {"text", "json", "csv", "latex", "html"}
        JSON and CSV are exact and whole. The others shorten a long table.
    trace : bool
        Add the algorithm's steps, after `solve`.
    exact : bool
        Show amounts as fractions where they would be rounded.

    Returns
    -------
    str
        The report.

    Examples
    --------
    >>> import json
    >>> from exact import divide, render
    >>> json.loads(render(divide({"A": 2, "B": 22}, "cea", endowment=12), "json"))["awards"]
    {'A': '2', 'B': '10'}
    """
    if format not in FORMATS:
        raise InputError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    presentation = presentation_of(result)
    if format == "json":
        from exact.reports.json_output import as_json

        return as_json(result, trace)
    if format == "latex" and presentation.latex:
        return str(load(presentation.latex)(result))
    if format == "csv":
        content = load(presentation.view).sheet(result, trace)
    else:
        content = _page(result, format, trace, exact)
    written: str = load(f"writers.{format}").write(content)
    return written


def show(result: Result, trace: bool = False, exact: bool = False) -> None:
    """Print the text form to standard output."""
    from exact.reports.writers.terminal import print_blocks

    print_blocks(_page(result, "text", trace, exact))


def _page(result: Result, format: str, trace: bool, exact: bool) -> Iterable[Block]:
    view = load(presentation_of(result).view)
    blocks = shortened(view.page(result, trace), MOST_ROWS[format], _WHERE)
    places = None if exact else places_in(result)
    return blocks if places is None else Rounding(places).page(blocks)
