"""The pieces of a sentence or a cell. Each has a type, so no writer takes a name for markup."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypeAlias

from exact.reports.decimals import decimal_text, is_short_decimal

Tone: TypeAlias = Literal["good", "bad", "plain"]


@dataclass(frozen=True)
class Agent:
    name: str


@dataclass(frozen=True)
class Ranker:
    """The label of an agent's ranking: her preference relation."""

    name: str


@dataclass(frozen=True)
class Members:
    """A coalition, written in braces."""

    names: Sequence[str]


@dataclass(frozen=True)
class Math:
    """A formula in Unicode, in which _ lowers the next character and ^ raises the next digits."""

    text: str


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True)
class Strong:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Amount:
    """An exact number with its decimal beside it. A bare Fraction goes without."""

    value: Fraction

    def decimal(self) -> "Line":
        if self.value.denominator == 1:
            return ()
        sign = "=" if is_short_decimal(self.value) else "≈"
        return Math(f"{sign} "), Decimal(decimal_text(self.value))


Piece: TypeAlias = str | int | Fraction | Decimal | Agent | Ranker | Members | Math | Code | Strong
Line: TypeAlias = tuple["Phrase", ...]
Phrase: TypeAlias = Piece | Amount | Line


def pieces(phrase: Phrase) -> Iterator[Piece]:
    if isinstance(phrase, Amount):
        yield phrase.value
        if decimal := phrase.decimal():
            yield from pieces((Math(" "), decimal))
    elif isinstance(phrase, tuple):
        for part in phrase:
            yield from pieces(part)
    else:
        yield phrase


def say(template: str, *values: Phrase) -> Line:
    """Fill each {} of a sentence. Only the template can hold $formulas$ and `code`."""
    line: list[Phrase] = []
    left, in_math = iter(values), False
    for part in filter(None, re.split(r"(\$|\{\}|`[^`]*`)", template)):
        if part == "$":
            in_math = not in_math
        elif part == "{}":
            line.append(next(left))
        elif part.startswith("`"):
            line.append(Code(part.strip("`")))
        else:
            line.append(Math(part) if in_math else part)
    return tuple(line)


def joined(parts: Iterable[Phrase], between: Phrase = ", ") -> Line:
    return tuple(piece for part in parts for piece in (between, part))[1:]


def vector(numbers: Iterable[Phrase]) -> Line:
    return say("$({})$", joined(numbers, Math(", ")))


def family(coalitions: Iterable[Sequence[str]]) -> Line:
    """A partition, or any other set of coalitions."""
    return Math("{"), joined(map(Members, coalitions)), Math("}")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
