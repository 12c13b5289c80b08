"""Numbers as a plot's labels, which have no room for a fraction and its decimal both."""

from collections.abc import Sequence
from decimal import Context
from fractions import Fraction

from exact.decimals import decimal_text, exact_places, fixed_text, is_short_decimal
from exact.rationals import number_text
from exact.reports.inline import Amount, Phrase, Ratio, Typed, flattened
from exact.reports.rounding import LONGEST_FRACTION, Rounding, places_in, places_to_tell_apart
from exact.reports.writers.text import plain
from exact.results.result import Result

_LONGEST_DECIMAL = 20


def decimal_label(value: Fraction, places: int) -> str:
    text = fixed_text(value, places)
    return f"≈{text}" if exact_places(value, places) is None else text


class NumberLabels:
    def __init__(self, result: Result, exact: bool) -> None:
        self.exact, self.places = exact, None if exact else places_in(result)

    def amount(self, value: Fraction) -> str:
        return self.column([value])[0]

    def claim(self, value: Fraction) -> str:
        return plain(Typed(value)) if self.exact else self.amount(value)

    def column(self, values: Sequence[Fraction]) -> list[str]:
        """Amounts that stand one above the other."""
        if self.places is None:
            return list(map(self._brief, values))
        texts = map(plain, Rounding(self.places).column(list(map(Amount, values))))
        both = zip(texts, values, strict=True)
        return [text if len(text) <= _LONGEST_DECIMAL else self._brief(x) for text, x in both]

    def ratios(self, values: Sequence[Fraction]) -> list[str]:
        """Distinct numbers, with as many places as keep them so."""
        texts = list(map(number_text, values))
        if self.exact or max(map(len, texts)) <= LONGEST_FRACTION:
            return texts
        places = places_to_tell_apart(values, 3)
        return [decimal_label(value, places) for value in values]

    def phrase(self, phrase: Phrase) -> str:
        def text(part: Phrase) -> Phrase:
            if not isinstance(part, Amount):
                return part
            return self._brief(part.value) if isinstance(part, Ratio) else self.amount(part.value)

        return plain(tuple(map(text, flattened(phrase)))).replace("= ≈", "≈ ")

    def _brief(self, value: Fraction) -> str:
        exact = number_text(value)
        if self.exact or len(exact) <= LONGEST_FRACTION:
            return exact
        decimal = decimal_text(value, 2 if abs(value) >= 100 else 4)
        if len(decimal) > _LONGEST_DECIMAL:
            return f"≈{Context(5).divide(*value.as_integer_ratio()):e}"
        return decimal if is_short_decimal(value) else f"≈{decimal}"
