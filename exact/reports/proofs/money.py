"""Amounts in a proof about money: exact as ever, but in decimals where those are exact too."""

from fractions import Fraction

from exact.decimals import exact_places, fixed_text, places_for
from exact.rationals import number_text
from exact.reports.blocks import Block, reworded
from exact.reports.inline import Amount, Digits, Phrase, Ratio
from exact.reports.rounding import LONGEST_FRACTION
from exact.results.decoded.base import Decoded

#: Enough for the 17 digits that a spreadsheet keeps.
_MOST_PLACES = 20


def is_money(decoded: Decoded) -> bool:
    return places_for(list(decoded.stated_amounts())) is not None


def as_money(block: Block) -> Block:
    """Write 204344/25 as 8173.76, and put its decimal beside a fraction such as 24521/3."""
    return reworded(block, _phrase)


def _phrase(phrase: Phrase) -> Phrase:
    match phrase:
        case tuple():
            return tuple(map(_phrase, phrase))
        case str():  # the decimals leave no room to keep a name and an amount on one line
            return phrase.replace("\N{NO-BREAK SPACE}", " ")
        case Ratio(value) if _is_long(value):
            return Ratio(value)
        case Amount(value) | (Fraction() as value) if not isinstance(phrase, Ratio):
            if (places := exact_places(value, _MOST_PLACES)) is not None:
                return Digits(fixed_text(value, places))
            return Amount(value) if _is_long(value) else phrase
    return phrase


def _is_long(fraction: Fraction) -> bool:
    return len(number_text(fraction)) > LONGEST_FRACTION
