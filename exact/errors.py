"""The errors that a caller is expected to handle."""

from collections.abc import Iterable

#: From 0 to 1, how alike two words must be for one to be suggested.
_NEAR = 0.6


class InputError(ValueError):
    """The input is not valid. The message names the cause and the place.

    Examples
    --------
    >>> from exact import InputError, Problem
    >>> try:
    ...     Problem([2, 6, 22], "cea", theta=2, alpha=0.5)
    ... except InputError as error:
    ...     print("float" in str(error))
    True
    """


class LimitError(InputError):
    """The input is valid, but larger than this computation allows. It is an `InputError`.

    Examples
    --------
    >>> from exact import LimitError, Problem, preferences
    >>> try:
    ...     preferences(Problem(range(1, 41), "cea", theta=2, alpha="1/2"))
    ... except LimitError as error:
    ...     print(error)
    going through all coalitions allows at most 16 agents, and this problem has 40
    """


class CertificateError(RuntimeError):
    """The checker rejected a certificate that stablecert built itself: a fault in stablecert.

    No input should cause it, so a handler for bad input does not catch it.

    Examples
    --------
    >>> from exact import CertificateError, InputError
    >>> issubclass(CertificateError, InputError)
    False
    """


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
