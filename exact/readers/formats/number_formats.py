"""What a workbook's number format adds to a number: a unit, a fraction, or a date."""

import re
from dataclasses import dataclass
from datetime import datetime, time
from decimal import Decimal
from fractions import Fraction

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from exact.readers.cells.amounts import is_currency
from exact.readers.cells.marks import unmarked
from exact.readers.cells.stored import NumberWithUnit, StoredNumber

_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].'
    r"|(?P<code>general|e[-+]|[0-9#?.,%/@;])|(?P<bare>.)",
    re.IGNORECASE,
)
#: As in #\'##0, or in ##\,##\,##0 for lakhs.
_GROUPING_MARKS = " ,.'’\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
_SCALE = re.compile(r"(?i)(?:k|m|mn|mio|b|bn|thousands?|millions?|billions?)\b")
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))
_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]*[1-9])?")


@dataclass(frozen=True)
class NumberFormat:
    unit: str = ""
    is_fraction: bool = False
    is_date: bool = False
    is_duration: bool = False
    #: The percent sign is only text, so the 20 in the cell stands for 20%.
    is_hundredfold: bool = False


def built_in_format(number: int) -> str:
    return "yyyy-mm-dd" if number in _EAST_ASIAN_DATES else BUILTIN_FORMATS.get(number, "General")


def read_format(written: str) -> NumberFormat:
    """
    >>> [read_format(written).unit for written in ('[$€-407]#,##0', '0" kg"', "0%", '0,"k"')]
    ['€', 'kg', '%', '']
    """
    code = text = ""
    # openpyxl has the accounting format without its semicolons.
    for piece in _PIECE.finditer(written.replace("_)_(", "_);_(")):
        if piece["code"] == ";":  # what follows is for negative numbers
            break
        code += piece["code"] or ""
        text += piece["quoted"] or piece["escaped"] or piece["currency"] or piece["bare"] or ""
    text = text.strip(_GROUPING_MARKS)
    if is_date_format(written) and not (is_currency(text) and re.search("[0#]", code)):
        return NumberFormat(is_date=True, is_duration=is_timedelta_format(written))
    if commas := re.search(r",+(?=\.|$)", code):
        text = _stored_unit(text, 1000 ** len(commas[0]))
    is_mark = unmarked(f"100 {text}", is_statistical=False) is not None
    unit = "%" if "%" in code else "" if is_mark else text.strip("()+-– ")
    is_fraction = re.search(r"[?#]/[?#0-9]", code) is not None
    return NumberFormat(unit, is_fraction, is_hundredfold=unit == "%" and "%" not in code)


def _stored_unit(shown: str, scale: int) -> str:
    """A trailing comma shows a number in thousands, as "T€", but the cell holds it in full."""
    ends = (part for at in range(len(shown), 0, -1) for part in (shown[-at:], shown[:at]))
    if currency := next(filter(is_currency, ends), ""):
        return currency
    unit = _SCALE.sub("", shown)
    return f"1/{scale} {unit}" if unit == shown != "" else unit


def number_cell(stored: str, form: NumberFormat, is_formula: bool, counts_from_1904: bool) -> str:
    if form.is_date:
        return _date(float(stored), form, counts_from_1904)
    is_as_typed = len(stored) < 16 and not (is_formula or form.is_fraction or form.is_hundredfold)
    digits = stored if is_as_typed and _PLAIN.fullmatch(stored) else _kept(stored, form, is_formula)
    if not form.unit:
        return StoredNumber(digits)
    number = NumberWithUnit(digits)
    number.unit = form.unit
    return number


def _kept(stored: str, form: NumberFormat, is_formula: bool) -> str:
    """A spreadsheet keeps 15 significant digits; the rest is the noise of binary arithmetic."""
    value = float(stored)
    kept = f"{value:.15g}"
    if form.is_fraction:
        fraction = Fraction(kept).limit_denominator(9999)
        if f"{float(fraction):.15g}" == kept:
            return str(fraction)
    # A subtraction moves the noise into those digits: =100.1-100 gives 0.0999999999999943.
    if is_formula and abs(value - round(value, 6)) < 1e-10 * min(1, abs(value)):
        kept = f"{round(value, 6):.15g}"
    return f"{Decimal(kept).scaleb(-2) if form.is_hundredfold else Decimal(kept):f}"


def _date(serial: float, form: NumberFormat, counts_from_1904: bool) -> str:
    epoch = MAC_EPOCH if counts_from_1904 else WINDOWS_EPOCH
    try:
        moment = from_excel(serial, epoch, timedelta=form.is_duration)
    except (OverflowError, ValueError):
        return "#VALUE!"
    is_day = isinstance(moment, datetime) and moment.time() == time()
    return str(moment)[:10] if is_day else str(moment)
