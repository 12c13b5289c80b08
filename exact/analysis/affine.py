"""Numbers of the form a + b·α, which let an unchanged algorithm run for many α at once."""

from fractions import Fraction
from typing import TypeAlias

from exact.rules.paths import Quantity


class Window:
    """The α from just above `start` up to where some comparison made so far would change."""

    def __init__(self, start: Fraction) -> None:
        self._over, self._under = start.as_integer_ratio()
        self._end: tuple[Quantity, Quantity] = (1, 1)

    @property
    def end(self) -> Fraction:
        return Fraction(*self._end)

    def sign(self, constant: Quantity, slope: Quantity) -> Quantity:
        """A number with the sign of constant + slope·α. Closes the window where that sign ends."""
        at_start = constant * self._under + slope * self._over
        if at_start > 0 > slope or at_start < 0 < slope:
            root = (constant, -slope) if slope < 0 else (-constant, slope)
            if root[0] * self._end[1] < self._end[0] * root[1]:
                self._end = root
        return at_start or slope


Operand: TypeAlias = "Affine | Quantity"


class Affine:
    """Behaves like an exact number, except that two of them cannot be multiplied."""

    __slots__ = ("constant", "slope", "window")
    #: As for an integer, so that α can be split into the two wherever a Fraction is expected.
    denominator = 1

    def __init__(self, constant: Quantity, slope: Quantity, window: Window) -> None:
        self.constant, self.slope, self.window = constant, slope, window

    @property
    def numerator(self) -> "Affine":
        return self

    def __add__(self, other: Operand) -> "Affine":
        if isinstance(other, Affine):
            return Affine(self.constant + other.constant, self.slope + other.slope, self.window)
        return Affine(self.constant + other, self.slope, self.window)

    def __sub__(self, other: Operand) -> "Affine":
        if isinstance(other, Affine):
            return Affine(self.constant - other.constant, self.slope - other.slope, self.window)
        return Affine(self.constant - other, self.slope, self.window)

    def __rsub__(self, other: Quantity) -> "Affine":
        return Affine(other - self.constant, -self.slope, self.window)

    def __neg__(self) -> "Affine":
        return Affine(-self.constant, -self.slope, self.window)

    def __mul__(self, factor: Quantity) -> "Affine":
        return Affine(self.constant * factor, self.slope * factor, self.window)

    def __truediv__(self, divisor: Quantity) -> "Affine":
        return Affine(Fraction(self.constant, divisor), Fraction(self.slope, divisor), self.window)

    __radd__ = __add__
    __rmul__ = __mul__

    def _against(self, other: Operand) -> Quantity:
        if isinstance(other, Affine):
            return self.window.sign(self.constant - other.constant, self.slope - other.slope)
        return self.window.sign(self.constant - other, self.slope)

    def __lt__(self, other: Operand) -> bool:
        return self._against(other) < 0

    def __le__(self, other: Operand) -> bool:
        return self._against(other) <= 0

    def __gt__(self, other: Operand) -> bool:
        return self._against(other) > 0

    def __ge__(self, other: Operand) -> bool:
        return self._against(other) >= 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Affine | int | Fraction) and self._against(other) == 0
