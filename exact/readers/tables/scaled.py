"""A column of claims in whole numbers, which add up many times faster than fractions."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

_FINEST_UNIT = 10**60


@dataclass(frozen=True)
class Scaled:
    """Claims as whole multiples of 1/`scale`."""

    units: Sequence[int]
    scale: int
    #: The claims themselves, if their denominators are so varied that `units` are rounded down.
    unrounded: Sequence[Fraction] | None = None

    def __getitem__(self, index: int) -> Fraction:
        return Fraction(self.units[index], self.scale)

    def total(self) -> Fraction:
        return Fraction(sum(self.units), self.scale)

    def claims(self) -> tuple[Fraction, ...]:
        if self.unrounded is not None:
            return tuple(self.unrounded)
        return tuple([Fraction(units, self.scale) for units in self.units])

    def only(self, indices: Sequence[int]) -> "Scaled":
        unrounded = self.unrounded and [self.unrounded[index] for index in indices]
        return Scaled([self.units[index] for index in indices], self.scale, unrounded)


def scaled(numerators: Sequence[int], denominators: Sequence[int]) -> Scaled:
    scale = 1
    for under in set(denominators):
        scale = min(lcm(scale, under), _FINEST_UNIT)
    units = [over * scale // under for over, under in zip(numerators, denominators, strict=True)]
    if scale < _FINEST_UNIT:
        return Scaled(units, scale)
    return Scaled(units, scale, list(map(Fraction, numerators, denominators)))


def scaled_fractions(claims: Collection[Fraction]) -> Scaled:
    return scaled([claim.numerator for claim in claims], [claim.denominator for claim in claims])
