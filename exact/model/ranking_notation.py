"""A ranking as Gallo and Klaus write it: {1,2} ∼ {1,3} ≻ {1}."""

import re

from exact.errors import InputError
from exact.rationals import shorten

_NAME = r'"(?:[^"\\]|\\.)*"|[^\s,{}"](?:[^,{}]*[^\s,{}])?'
_COALITION = re.compile(rf"[\s$]*\{{\s*((?:{_NAME})(?:\s*,\s*(?:{_NAME}))*)\s*\}}[\s$]*")
_BETTER, _AS_GOOD = r"[>≻]|\\succ(?![a-z])", r"[~∼]|\\sim(?![a-z])"
#: A subscript says whose ranking it is, and a superscript which rule it comes from. Text that
#: is copied from a PDF has them without their _ and ^.
_SCRIPTS = r"(?:\s*[_^]\{[^{}]*\}|\s*[_^]|\w)*"
_SIGN = re.compile(rf"(?:(?P<better>{_BETTER})|{_AS_GOOD}){_SCRIPTS}")
#: Dots for the coalitions below, and the punctuation of the sentence around a formula.
_DOTS = r"[.·](?: ?[.·]){2}|[…⋯]|\\[lc]?dots"
_END = re.compile(rf"(?:(?:(?:{_BETTER}){_SCRIPTS})?[\s$,]*(?:{_DOTS}))?[\s$,;.\\]*")


def parse_ranking(text: str, what: str) -> list[list[list[str]]]:
    """The indifference classes, best first. A name with a comma or a brace is in quotation marks.

    >>> parse_ranking("{A,B} ~ {A,C} > {A}", "the ranking")
    [[['A', 'B'], ['A', 'C']], [['A']]]
    """
    if not text.strip():
        return []
    if re.match(r"[\s$]*(?:\\left)?\\\{", text):
        # Spaces keep each character in its place, for the messages.
        text = re.sub(r"(?:\\left|\\right)?\\(?=[{}])", lambda found: " " * len(found[0]), text)
    classes: list[list[list[str]]] = [[]]
    at = 0
    while coalition := _COALITION.match(text, at):
        classes[-1].append(list(map(_unquoted, re.findall(_NAME, coalition[1]))))
        if _END.fullmatch(text, coalition.end()):
            return classes
        if not (sign := _SIGN.match(text, coalition.end())):
            raise _expected("> or ~", text, coalition.end(), what)
        if sign["better"]:
            classes.append([])
        at = sign.end()
    raise _expected("a coalition like {A,B}", text, at, what)


def _unquoted(name: str) -> str:
    return re.sub(r"\\(.)", r"\1", name[1:-1]) if name.startswith('"') else name


def _expected(token: str, text: str, at: int, what: str) -> InputError:
    found = repr(shorten(text[at:].strip(), 20)) if text[at:].strip() else "the end"
    return InputError(f"{what} needs {token} at character {at + 1}, where it has {found}")
