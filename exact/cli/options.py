"""Options that several commands share."""

import sys
from collections.abc import Callable
from typing import Any, TypeAlias

import click

from exact.cli.streams import say
from exact.errors import InputError
from exact.rules.catalogue import RULES

Command: TypeAlias = Callable[..., Any]
Decorator: TypeAlias = Callable[[Command], Command]


def _together(*decorators: Decorator) -> Decorator:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def _last_one(ctx: click.Context, option: click.Parameter, values: tuple[str, ...]) -> str | None:
    def note() -> None:
        # Bad input gets one message, and no note beside it.
        if not isinstance(sys.exception(), InputError):
            say(
                f"Note: {option.opts[0]} is repeated, so the last one, {values[-1]}, is used. "
                "`stablecert compare` takes several side by side."
            )

    if len(values) > 1:
        ctx.call_on_close(note)
    return values[-1] if values else None


def complete_rules(ctx: click.Context, option: click.Parameter, typed: str) -> list[str]:
    """For the shell: complete the last rule of a list with commas."""
    before, comma, last = typed.rpartition(",")
    return [before + comma + name for name in RULES if name.startswith(last.lower())]


def _comparable(name: str, **settings: Any) -> Decorator:
    """An option of which only `compare` takes several values."""
    return click.option(name, multiple=True, callback=_last_one, **settings)


claimants = _together(
    click.argument("source", metavar="[PROBLEM]", required=False),
    click.option("--claims", metavar="2,6,22", help="The claims, in place of a file."),
    click.option("--agents", metavar="A,B,C", help="Their names; 1, 2, 3, ... by default."),
    _comparable(
        "--rule", metavar="RULE", help=f"One of {', '.join(RULES)}.", shell_complete=complete_rules
    ),
)
theta = _comparable("--theta", metavar="N", help="The smallest size of a funded coalition.")
budget = _together(
    _comparable(
        "--alpha", metavar="SHARE", help="The share of claims that is funded: 1/2, 0.5 or 50%."
    ),
    _comparable(
        "--endowment",
        metavar="AMOUNT",
        help="The budget of all agents together, in place of --alpha.",
    ),
)
tastes = _together(
    click.option(
        "--preferences",
        type=click.Choice(["monotonic", "single-peaked"]),
        help="Monotonic by default. If single-peaked, the claims are the peaks.",
    ),
    click.option(
        "--overshoot-weight",
        metavar="W|1,4,1",
        help="What a unit above the peak costs, against 1 for a unit below: for all, or for each.",
    ),
)
problem = _together(claimants, theta, budget, tastes)

table = _together(
    click.option(
        "--claim-column", metavar="COLUMN", help="In a table: the claims' header or number."
    ),
    click.option(
        "--name-column", metavar="COLUMN", help="In a table: the names' header or number, or none."
    ),
    click.option(
        "--decimal", metavar="point|comma", help="The decimal mark of a table, and of the budget."
    ),
    click.option(
        "--total-row",
        metavar="skip|keep",
        help="In a table: what to do with a row like Total or World.",
    ),
    click.option(
        "--where",
        metavar="COLUMN=VALUE",
        multiple=True,
        help="In a table: keep only those rows. May be repeated.",
    ),
    click.option(
        "--exclude",
        metavar="NAME",
        multiple=True,
        help="In a table: leave out that agent. May be repeated.",
    ),
    click.option(
        "--missing", metavar="skip", help="In a table: leave out the agents without a claim."
    ),
    click.option("--repeated", metavar="sum", help="In a table: add up the rows of one name."),
    click.option("--range", metavar="A1:C9", help="In a table: read only those cells."),
    click.option(
        "--agents-in",
        metavar="columns",
        help="In a table: the names are in one row, and the claims in another.",
    ),
    click.option("--sheet", metavar="SHEET", help="In a workbook: the sheet."),
    click.option("--encoding", metavar="NAME", help="The file's encoding, such as cp1250."),
)
partition = _together(
    click.option("--partition", metavar='"1,3|2"', help="A partition, or a file that holds one."),
    click.option(
        "--team-column",
        metavar="COLUMN",
        help="The column of team names, in that file or in PROBLEM.",
    ),
)
algorithm = click.option(
    "--algorithm",
    type=click.Choice(["auto", "published", "top-coalition"]),
    default="auto",
    help="auto and top-coalition find a stable partition, or prove that there is none. "
    "published runs the paper as printed, and may be blocked.",
)

form = click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "csv", "latex"]),
    default="text",
    help="How to print the result.",
)
output = _together(
    form,
    click.option(
        "--certificate", metavar="FILE", help="Save the certificate, as .json or .json.gz."
    ),
)
plot = click.option("--plot", metavar="FILE", help="Save a picture, as .svg, .png or .pdf.")
