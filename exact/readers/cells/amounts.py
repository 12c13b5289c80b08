"""One number as people write it: with grouped digits, a decimal comma or a currency sign."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

from exact.rationals import MAX_DIGITS, rational
from exact.readers.cells.plain_text import INVISIBLE
from exact.readers.cells.stored import StoredNumber

# A list and not any three capitals, because "5 MIO" is not 5.
CURRENCY_CODES = re.findall(
    r"\w+",
    "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KES "
    "KRW MXN MYR NGN NOK NZD PEN PHP PKR PLN RMB RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR",
)
_CURRENCY = (
    r"(?:US|AU|CA|NZ|HK|[ACRS])?\$|[¢-¥₠-₿฿￥]|euros?|zł|Kč|Ft|(?:kr|S?Fr|Rs|лв|руб)\.?|"
    r"lei|грн|[円元원]|" + "|".join(CURRENCY_CODES)
)
_SAME_CURRENCY = {"€": "eur", "euro": "eur", "euros": "eur", "£": "gbp", "$": "usd", "us$": "usd"}
DATE_OR_TIME = re.compile(r"\d{1,4}([-./])\d{1,2}\1\d{1,4}(?!\d)|\d+:\d\d|\d{1,2}-[A-Za-z]{3}\b")
YEAR = re.compile(r"(?:19|20)[0-9]{2}(?:/[0-9]{2,4})?")
_DRESSED = re.compile(
    rf"(?P<sign>[-+(]?) ?(?P<before>{_CURRENCY})? ?(?P<inner_sign>[-+(]?) ?"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,'/ ]*[0-9.,])?(?:e[-+]?[0-9]+)?)"
    rf" ?(?P<after>{_CURRENCY}|%)? ?(?P<last_sign>[-)]?)",
    re.IGNORECASE,
)
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+) )?(?P<top>[0-9]+) ?/ ?(?P<bottom>[0-9]+)")
_DECIMAL = {
    mark: re.compile(
        r"(?P<whole>[0-9]*"
        rf"|[1-9][0-9]{{0,2}}(?P<gap>[{other}' ])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*"
        rf"|[1-9][0-9]?(?:[{other}][0-9]{{2}})+[{other}][0-9]{{3}})"  # Indian: 12,34,567
        rf"(?:[{mark}](?P<part>[0-9]*))?(?P<exponent>[eE][-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}
_PLAINER = str.maketrans(
    {"−": "-", "–": "-", "’": "'", "⁄": "/", "．": ".", "，": ","}
    | dict.fromkeys(INVISIBLE, "")
    | {sign: " " + unicodedata.normalize("NFKD", sign).replace("⁄", "/") for sign in "¼½¾⅓⅔⅛⅜⅝⅞"}
)


@dataclass(frozen=True)
class NumberCell:
    """A cell that is a number under at least one decimal mark."""

    #: For each mark that makes sense of the cell, the number as `rational` reads it.
    readings: dict[str, str]
    #: A currency, "%" or "".
    unit: str = ""

    @property
    def depends_on_mark(self) -> bool:
        return self.readings.get(".") != self.readings.get(",")

    @property
    def only_mark(self) -> str | None:
        return next(iter(self.readings)) if len(self.readings) == 1 else None

    def value(self, mark: str, what: str) -> Fraction:
        number = rational(self.readings[mark], what)
        return number / 100 if self.unit == "%" else number


def amount_in(cell: str) -> NumberCell | None:
    """The number that `cell` holds, or None if it holds anything else."""
    if isinstance(cell, StoredNumber):
        return NumberCell(dict.fromkeys(".,", str(cell)))
    dressed = _DRESSED.fullmatch(_plain(cell)) if len(cell) <= 4 * MAX_DIGITS else None
    if not dressed or (dressed["before"] and dressed["after"]):
        return None
    signs = dressed["sign"] + dressed["inner_sign"] + dressed["last_sign"]
    if signs not in ("", "+", "-", "()"):
        return None
    sign = "" if signs in ("", "+") else "-"
    readings = {mark: sign + text for mark in ".," if (text := _reading(dressed["digits"], mark))}
    return NumberCell(readings, dressed["before"] or dressed["after"] or "") if readings else None


def is_amount(cell: str) -> bool:
    return amount_in(cell) is not None


def unit_name(unit: str) -> str:
    """One name for all the ways to write a unit."""
    return _SAME_CURRENCY.get(unit.lower(), unit.lower())


def is_currency(text: str) -> bool:
    return re.fullmatch(_CURRENCY, text) is not None


def _plain(cell: str) -> str:
    if not cell.isascii():
        cell = re.sub(r"\d", lambda digit: str(int(digit[0])), cell.translate(_PLAINER))
    cell = " ".join(cell.split())
    if cell.startswith(("'", "=")):
        # '12 and ="12" are how a spreadsheet is made to keep a number as text.
        cell = re.sub(r"""^'|^="(.*)"$""", r"\1", cell)
    # A dash in place of the cents, as in "12,-".
    return re.sub(r"(?<=[0-9][.,])--?(?![0-9])", "00", cell) if "-" in cell else cell


def _reading(digits: str, mark: str) -> str | None:
    if fraction := _FRACTION.fullmatch(digits):
        whole, top, bottom = (int(part or 0) for part in fraction.groups())
        if fraction["whole"] and top >= bottom:
            return None
        return f"{whole * bottom + top}/{bottom}"
    decimal = _DECIMAL[mark].fullmatch(digits)
    if not decimal:
        return None
    part = f".{decimal['part']}" if decimal["part"] else ""
    return re.sub(r"[^0-9]", "", decimal["whole"]) + part + (decimal["exponent"] or "")
