"""A partition from a file: one line of text, JSON, or a table with a column of teams."""

import json
import re
from collections.abc import Sequence
from itertools import pairwise

from exact.errors import InputError
from exact.model.rationals import shorten
from exact.readers import columns
from exact.readers.amounts import is_amount
from exact.readers.cells import restore_cell
from exact.readers.grid import Grid
from exact.readers.headings import Role, folded, role_of
from exact.readers.layout import TOP_ROWS, table_in
from exact.readers.notation import parse_partition, speller
from exact.readers.options import TableOptions
from exact.readers.sources import is_workbook, read_grid
from exact.readers.text import decode
from exact.readers.totals import labelled_rows

__all__ = ["parse_partition", "read_partition"]

_JSON_START = re.compile(r'\[\s*(?:[\[\]"0-9]|\Z)|\{\s*"(?:[^"\\]|\\.)*"\s*:')


def read_partition(
    data: bytes,
    place: str,
    agents: Sequence[str],
    options: TableOptions,
    team_column: str | None = None,
) -> list[list[str]]:
    """The coalitions in a file, whose form is told by its content. `place` names the file."""
    if not is_workbook(data):
        text = decode(data, place, options.encoding).strip()
        if _JSON_START.match(text):
            return _from_json(text, place, agents)
        if team_column is None and _is_notation(text):
            try:
                return parse_partition(text, agents)
            except InputError as error:
                raise InputError(f"{place}: {error}") from None
    return _from_table(data, place, agents, options, team_column)


def _is_notation(text: str) -> bool:
    """One line, or lines that break only at a bar."""
    lines = [line for line in map(str.strip, re.split(r"[\r\n]+", text)) if line]
    return text.startswith(("{", "\\{", "$\\{")) or all(
        above.endswith("|") != below.startswith("|") for above, below in pairwise(lines)
    )


def _from_json(text: str, place: str, agents: Sequence[str]) -> list[list[str]]:
    try:
        content = json.loads(text, parse_int=str, object_pairs_hook=_partition_in)
    except json.JSONDecodeError as error:
        raise InputError(f"{place}, line {error.lineno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{place}: the JSON is nested too deeply") from None
    if isinstance(content, tuple):
        if len(content) != 1 or content[0] is None:
            raise InputError(f'{place} must hold exactly one "partition", and it must not be null')
        content = content[0]
    if not isinstance(content, list) or not all(isinstance(each, list) for each in content):
        raise InputError(f'{place}: a partition is a list of lists, as in [["1", "3"], ["2"]]')
    for number, coalition in enumerate(content, 1):
        if not all(isinstance(name, str) for name in coalition):
            raise InputError(
                f"{place}, coalition {number}: each member must be a name or a whole number"
            )
    spelled = speller(agents)
    return [[spelled(name) for name in coalition] for coalition in content]


def _partition_in(pairs: list[tuple[str, object]]) -> tuple[object, ...]:
    """A JSON object as its values for "partition", so that a repeated key is noticed."""
    return tuple(value for key, value in pairs if key == "partition")


def _from_table(
    data: bytes, place: str, agents: Sequence[str], options: TableOptions, team_column: str | None
) -> list[list[str]]:
    known, spelled = set(agents), speller(agents)

    def names_teams(cell: str) -> bool:
        return folded(cell) == folded(team_column) if team_column else role_of(cell) is Role.TEAM

    def has_teams(sheet: Grid) -> bool:
        return any(names_teams(cell) for column in sheet.columns for cell in column[:TOP_ROWS])

    def is_data(cell: str) -> bool:
        return is_amount(cell) or (cell in known and role_of(cell) is None)

    table = table_in(read_grid(data, place, options, has_teams), is_data, [team_column])
    teams_at = columns.team_column(table, team_column)
    names_at = _names_at(table, teams_at, known, options)
    table.check_calculated(teams_at)
    if names_at is None:
        if len(table) != len(agents):
            raise InputError(
                f"{table.place} has no column of names, and its {len(table)} rows do not match "
                f"the {len(agents)} agents; add the names, or give --name-column"
            )
        return _coalitions(table, teams_at, agents)
    table.check_calculated(names_at)
    names = [spelled(restore_cell(str(cell))) for cell in table.columns[names_at]]
    totals = {
        index
        for index in labelled_rows(names)
        if names[index] not in known and not table.columns[teams_at][index]
    }
    names = [name for index, name in enumerate(names) if index not in totals]
    return _coalitions(table.without(totals), teams_at, names)


def _names_at(table: Grid, teams_at: int, known: set[str], options: TableOptions) -> int | None:
    """The column that lists the agents. The options may have been meant for another file."""
    claims = columns.matching(table, options.claim_column) if options.claim_column else []
    chosen = columns.matching(table, options.name_column) if options.name_column else []
    by_heading = columns.headed(table, Role.NAME)
    numbers = [*claims, *columns.headed(table, Role.CLAIM, Role.AMOUNT)]
    complete = [
        column
        for column, cells in enumerate(table.columns)
        if column != teams_at and known.issubset(map(restore_cell, cells))
    ]
    for preferred in (chosen, by_heading, [column for column in complete if column not in numbers]):
        if len(preferred) == 1 and preferred[0] in complete:
            return preferred[0]
    numbered = folded(options.name_column or "") == "none" and not by_heading
    if by_heading and folded(options.name_column or "") == "none":
        numbered = known.isdisjoint(table.columns[by_heading[0]])
    choice = options.name_column if chosen or numbered else None
    return columns.name_column(table, choice, [teams_at, *claims])


def _coalitions(table: Grid, teams_at: int, names: Sequence[str]) -> list[list[str]]:
    teams = table.columns[teams_at]
    members: dict[str, list[str]] = {}
    first_rows: dict[str, int] = {}
    for index, (name, team) in enumerate(zip(names, teams, strict=True)):
        if not name:
            raise InputError(f"{table.where(index)}: the name is empty")
        if team.casefold() in ("", "-", "–", "?", "n/a", "#n/a", "none"):
            raise InputError(
                f"{table.where(index)}: {shorten(name)!r} has no team; "
                "an agent who stays alone needs a team name of her own"
            )
        if team not in members:
            first = first_rows.setdefault(" ".join(team.casefold().split()), index)
            if first != index:
                raise InputError(
                    f"{table.where(index)}: the team {shorten(team)!r} differs only in case or "
                    f"spacing from {shorten(teams[first])!r} in row {table.row_numbers[first]}; "
                    "spell them alike, or name them apart"
                )
        members.setdefault(team, []).append(name)
    return list(members.values())
