"""Agents' names as people read them: no name moves the cursor or passes for two names."""

import re
import unicodedata
from collections.abc import Sequence

MOST_MEMBERS = 100
_JOINERS = "\u200c\u200d"  # part of ordinary spelling in Persian and in Indian scripts
_PUNCTUATION = re.compile(r'[,{}|]|^"')


def visible(text: str) -> str:
    r"""Spell out control characters.

    >>> print(visible("a\n\x1b[2J"))
    a\n\x1b[2J
    """
    return text if text.isprintable() else "".join(map(_visible_character, text))


def _visible_character(character: str) -> str:
    shown = character.isprintable() or character in _JOINERS
    if shown or unicodedata.category(character) == "Zs":
        return character
    return character.encode("unicode_escape").decode()


def name_text(name: str, in_list: bool = False) -> str:
    """The name, in quotation marks if its ends would be unclear without them."""
    unclear = visible(name) != name or name != name.strip()
    if unclear or (in_list and _PUNCTUATION.search(name)):
        return '"' + visible(name.replace("\\", "\\\\").replace('"', '\\"')) + '"'
    return name


def member_texts(names: Sequence[str], most: int = MOST_MEMBERS) -> list[str]:
    """All the names, or if there are over `most`, a few and a count of the others."""
    shown = names if len(names) <= most else names[: min(most - 1, 10)]
    texts = [name_text(name, in_list=True) for name in shown]
    return texts if shown is names else [*texts, f"and {len(names) - len(shown):,} more"]


def coalition_text(names: Sequence[str], most: int = MOST_MEMBERS) -> str:
    """
    >>> print(coalition_text(["Ada", "Lee, J."]))
    {Ada, "Lee, J."}
    """
    return "{" + ", ".join(member_texts(names, most)) + "}"
