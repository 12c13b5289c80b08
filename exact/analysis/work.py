"""A limit on a search that counts its work, so that it stops at the same point on every machine."""

from exact.errors import LimitError
from exact.progress import track

#: A step is about one agent's slack at one level, or one branch of a table.
MAX_STEPS = 10_000_000
_TICKS = 200


class OutOfWork(LimitError):
    """The search has reached its limit."""


class Work:
    """Shows a progress bar that runs up to the limit. Use it in a `with` block."""

    def __init__(self, limit: int | None = None) -> None:
        self.limit, self.spent = MAX_STEPS if limit is None else limit, 0
        self._ticks = iter(track(range(_TICKS), "Searching, up to the limit", _TICKS))
        self._next_tick = 0

    def __enter__(self) -> "Work":
        return self

    def __exit__(self, *_: object) -> None:
        for _tick in self._ticks:  # takes the bar away
            pass

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self.limit:
            raise OutOfWork(
                f"the search passed its limit of {self.limit:,} steps without an answer; "
                "`verify` can still decide any one partition"
            )
        while self.spent > self._next_tick:
            next(self._ticks, None)
            self._next_tick += self.limit // _TICKS + 1
