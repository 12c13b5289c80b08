"""Numbers for people: a page with its amounts as aligned decimals, and the rounded ones marked."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice

from exact.decimals import MOST_PLACES, exact_places, fixed_text, leading_zeros, places_for
from exact.rationals import number_text
from exact.reports.blocks import Block, Grid, Paragraph, reworded
from exact.reports.inline import Amount, Digits, Math, Phrase, Ratio, flattened, say
from exact.results.result import Result

RATIO_PLACES = 4
LONGEST_FRACTION = 5
#: So many claims show how all were written. Any other that needs more places is marked as rounded.
_SAMPLE = 2000
_NOTE = Paragraph(say("$≈$ marks a rounded number. `--exact` shows all of them exactly."))


def places_in(result: Result) -> int | None:
    """The places for this result's amounts, or None if they stay fractions."""
    amounts: Iterable[Fraction] = getattr(result, "claims", {}).values()
    if problem := getattr(result, "problem", None):
        amounts = problem.form.stated_amounts()
    return places_for(list(islice(amounts, _SAMPLE)))


class Rounding:
    """Writes amounts with so many places, and remembers whether any was rounded."""

    def __init__(self, places: int) -> None:
        self.places, self.has_rounded = places, False

    def page(self, blocks: Iterable[Block]) -> list[Block]:
        *body, closing = map(self._block, blocks)
        if self.has_rounded:
            body.append(_NOTE)
        return [*body, closing]

    def phrase(self, phrase: Phrase) -> Phrase:
        line: list[Phrase] = []
        for part in flattened(phrase):
            if isinstance(part, Amount) and not _is_plain_ratio(part):
                # In a list, commas between digits would be lost among those between numbers.
                part = self._digits(part.value, self._places([part]), grouped=part.beside)
                before = line[-1] if line else None
                if part.is_rounded and isinstance(before, Math) and before.text.endswith("= "):
                    line[-1], part = Math(before.text[:-2] + "≈ "), Digits(part.text)
            line.append(part)
        return line[0] if len(line) == 1 else tuple(line)

    def _block(self, block: Block) -> Block:
        if not isinstance(block, Grid):
            return reworded(block, self.phrase)
        columns = list(zip(*block.rows, strict=True))
        ratios = [cell for cells in columns for cell in cells if isinstance(cell, Ratio)]
        written = (self.column(cells, ratios) for cells in columns)
        return Grid(list(map(self.phrase, block.header)), list(zip(*written, strict=True)))

    def column(self, cells: Sequence[Phrase], ratios: Sequence[Ratio] = ()) -> Iterator[Phrase]:
        amounts = [cell for cell in cells if isinstance(cell, Amount)]
        if all(map(_is_plain_ratio, amounts)):
            yield from map(self.phrase, cells)
            return
        places = self._places(amounts)
        if isinstance(amounts[0], Ratio):
            # Two ends of an interval stand in different columns, and must not look alike.
            places = max(places, places_to_tell_apart({ratio.value for ratio in ratios}))
            places = max(_needed(amount.value, places) for amount in amounts)
        for cell in cells:
            if isinstance(cell, Amount):
                yield self._digits(cell.value, places, grouped=True)
            else:
                yield self.phrase(cell)

    def _places(self, amounts: Sequence[Amount]) -> int:
        """None are shown for whole numbers, and more for an amount that would look like 0."""
        values = [amount.value for amount in amounts]
        is_ratio = isinstance(amounts[0], Ratio)
        visible = min(MOST_PLACES, 1 + max(leading_zeros(*x.as_integer_ratio()) for x in values))
        places = max(visible, RATIO_PLACES if is_ratio else self.places)
        needed = max(_needed(value, places) for value in values)
        return needed if is_ratio or not needed else places

    def _digits(self, value: Fraction, places: int, grouped: bool) -> Digits:
        is_rounded = exact_places(value, places) is None
        self.has_rounded |= is_rounded
        return Digits(fixed_text(value, places, grouped), is_rounded)


def places_to_tell_apart(values: Collection[Fraction], least: int = RATIO_PLACES) -> int:
    for places in range(least, MOST_PLACES):
        if len({fixed_text(value, places) for value in values}) == len(values):
            return places
    return MOST_PLACES


def _needed(value: Fraction, most: int) -> int:
    places = exact_places(value, most)
    return most if places is None else places


def _is_plain_ratio(amount: Amount) -> bool:
    """Such as α = 1/3, which no decimal says better."""
    return isinstance(amount, Ratio) and len(number_text(amount.value)) <= LONGEST_FRACTION
