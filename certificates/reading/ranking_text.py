"""A ranking in the paper's notation, like "{B,C} > {A,B} ~ {B}", typed or pasted from LaTeX."""

import re

from certificates.core.fields import Rejected, quoted
from certificates.core.work import spend
from certificates.reading.problem_file import PLACE

# Only single characters repeat possessively: Python 3.11.2 gets it wrong for a group.
_OPENING = re.compile(r"[\s$]*+\{")
# A name that holds a comma or a brace is in quotation marks.
_MEMBER = re.compile(r'\s*+("[^"\\]*+(?:\\.[^"\\]*+)*"|[^,{}"][^,{}]*+)\s*+([,}])')
_SIGN = re.compile(r"[\s$]*+([>≻~∼]|\\succ(?![a-z])|\\sim(?![a-z]))")
_BETTER = (">", "≻", r"\succ")
_SCRIPT = re.compile(r"\s*+[_^]\{[^{}]*+\}|\s*+[_^]|[^\W_]++")
_DOTS = re.compile(r"[\s$,]*+(?:[.·] ?[.·] ?[.·]|[…⋯]|\\[lc]?dots)[\s$,;.\\]*+")
_PUNCTUATION = re.compile(r"[\s$,;.\\]*+")


def ranking_classes(text: str) -> list[list[list[str]]]:
    """The indifference classes, best first. Scripts on a sign, and closing dots, say nothing."""
    spend(len(text))
    if not text.strip():
        return []
    if re.match(r"[\s$]*+(?:\\left)?\\\{", text):
        text = re.sub(r"(?:\\left|\\right)?\\(?=[{}])", "", text)
    classes: list[list[list[str]]] = [[]]
    at = 0
    while True:
        members, at = _coalition(text, at)
        classes[-1].append(members)
        if _PUNCTUATION.fullmatch(text, at) or _DOTS.fullmatch(text, at):
            return classes
        sign = _expect(_SIGN, text, at)
        at = sign.end()
        while script := _SCRIPT.match(text, at):
            at = script.end()
        if sign[1] in _BETTER:
            if _DOTS.fullmatch(text, at):
                return classes
            classes.append([])


def _coalition(text: str, at: int) -> tuple[list[str], int]:
    """The members of the coalition that starts here, and where it ends."""
    members: list[str] = []
    at = _expect(_OPENING, text, at).end()
    while True:
        member = _expect(_MEMBER, text, at)
        name, at = member[1].rstrip(), member.end()
        members.append(re.sub(r"\\(.)", r"\1", name[1:-1]) if name.startswith('"') else name)
        if member[2] == "}":
            return members, at


def _expect(pattern: re.Pattern[str], text: str, at: int) -> re.Match[str]:
    if not (match := pattern.match(text, at)):
        raise Rejected(PLACE, f"{quoted(text)} is no ranking")
    return match
