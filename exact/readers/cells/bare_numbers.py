"""Numbers with no sign, unit or grouping. Most cells of a large file are, and read much faster."""

import re
from collections.abc import Sequence

_SHORT = 30
_FRACTION = re.compile(r"([0-9]{1,30})/([1-9][0-9]{0,30})")


def bare_number(cell: str, mark: str) -> tuple[int, int] | None:
    """Return its numerator and denominator, if the cell is like 12, 9.4 or 47/5."""
    whole, _, part = cell.partition(mark)
    digits = whole + part
    if digits.isdecimal() and len(digits) < _SHORT:
        return int(digits), 10 ** len(part)
    fraction = _FRACTION.fullmatch(cell)
    return (int(fraction[1]), int(fraction[2])) if fraction else None


def bare_column(cells: Sequence[str], mark: str) -> tuple[list[int], int] | None:
    """Return numerators and their one denominator, if all cells have as many places."""
    places = len(cells[0].partition(mark)[2])
    ending = f"[{mark}][0-9]{{{places}}}" if places else ""
    text = ";" + ";".join(cells)
    irregular = re.search(f";(?![0-9]{{1,{_SHORT}}}{ending};)(?!\\Z)", text + ";")
    if irregular or places >= _SHORT or text.count(";") != len(cells):
        return None
    return list(map(int, text[1:].replace(mark, "").split(";"))), 10**places
