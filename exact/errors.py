"""The errors that a caller is expected to handle."""

from collections.abc import Iterable

#: From 0 to 1, how alike two words must be for one to be suggested.
_NEAR = 0.6


class InputError(ValueError):
    """The input is not valid. The message names the cause and the place."""


class LimitError(InputError):
    """The input is valid but past a stated limit. The message gives the size that is allowed."""


class CertificateError(RuntimeError):
    """The checker rejected a certificate that stablecert built itself: a fault in stablecert."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """Name the known words that are nearest to a mistyped one, if any is near.

    >>> did_you_mean("cae", ["cea", "cel", "talmud"])
    ' (did you mean cea or cel?)'
    """
    from difflib import SequenceMatcher  # slow to load

    likeness = {other: SequenceMatcher(None, word, other).ratio() for other in known}
    least = max(_NEAR, *likeness.values())
    nearest = [other for other, ratio in likeness.items() if ratio == least]
    return f" (did you mean {' or '.join(nearest)}?)" if nearest else ""
