r"""Any text as ASCII that pdflatex can set with its standard fonts.

A character that those fonts lack becomes \nonlatin{the character}{a stand-in}.
"""

import re
import unicodedata

from exact.model.names import visible

_GREEK = (
    r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o "
    r"\pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega "
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma T \Upsilon \Phi X \Psi "
    r"\Omega"
)
MATH = {
    **dict(zip("αβγδεζηθικλμνξοπρςστυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", _GREEK.split(), strict=True)),
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "≈": r"\approx",
    "−": "-",
    "·": r"\cdot",
    "≻": r"\succ",
    "∼": r"\sim",
    "≿": r"\succsim",
    "∪": r"\cup",
    "∈": r"\in",
    "→": r"\to",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "∑": r"\sum",
    "×": r"\times",
    "…": r"\dots",
    "ᵢ": "{}_i",
    "ⱼ": "{}_j",
    "₁": "{}_1",
    "₂": "{}_2",
    "ₖ": "{}_k",
    "₋": "{}_-",
    "ⁿ": "{}^n",
    "ᴺ": "{}^N",
    "′": "{}'",
    "∖": r"\setminus",
    "ℛ": r"\mathcal{R}",
    "∞": r"\infty",
}
_COMMANDS = {
    "\\": "textbackslash",
    "~": "textasciitilde",
    "^": "textasciicircum",
    "|": "textbar",
    "<": "textless",
    ">": "textgreater",
    "`": "textasciigrave",
    "€": "texteuro",
    "£": "pounds",
    "ß": "ss",
    "æ": "ae",
    "Æ": "AE",
    "œ": "oe",
    "Œ": "OE",
    "ø": "o",
    "Ø": "O",
    "ł": "l",
    "Ł": "L",
    "ı": "i",
    "–": "textendash",
    "—": "textemdash",
    "§": "S",
    "°": "textdegree",
    "‘": "textquoteleft",
    "’": "textquoteright",
    "“": "textquotedblleft",
    "”": "textquotedblright",
}
_T1_COMMANDS = {
    '"': "textquotedbl",
    "þ": "th",
    "Þ": "TH",
    "ð": "dh",
    "Ð": "DH",
    "đ": "dj",
    "Đ": "DJ",
    "«": "guillemotleft",
    "»": "guillemotright",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328",
        [*"`'^~=u.\"rHvd", "textcommabelow", "c", "k"],
        strict=True,
    )
)
_ROMANIZED = "a b v g d e zh z i j k l m n o p r s t u f kh ts ch sh shch '' y ' eh yu ya i ye"
_CYRILLIC = dict(zip("абвгдежзийклмнопрстуфхцчшщъыьэюяіє", _ROMANIZED.split(), strict=True))
_SIGNS = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    # At the start of a row these would be taken for options of the line break before it.
    "[": "{[}",
    "*": "{*}",
    "\N{NO-BREAK SPACE}": "~",
    **{sign: rf"\{command}{{}}" for sign, command in _COMMANDS.items()},
    **{sign: rf"\UseTextSymbol{{T1}}{{\{command}}}" for sign, command in _T1_COMMANDS.items()},
    **{sign: rf"\ensuremath{{{command}}}" for sign, command in MATH.items()},
}


def escape(text: str) -> str:
    r"""
    >>> print(escape("Chloé & a_b"), escape("Ян"))
    Chlo\'{e} \& a\_b \nonlatin{Ян}{Yan}
    """
    parts: list[str] = []
    foreign = ""
    for character in unicodedata.normalize("NFC", visible(text)):
        known = _character(character)
        if known is None:
            foreign += character
        else:
            parts += [_stand_in(foreign), known]
            foreign = ""
    # Two of these in a row would merge into a dash or a quotation mark.
    return re.sub(r"([-',])(?=\1)", r"\1{}", "".join(parts) + _stand_in(foreign))


def _character(character: str) -> str | None:
    if character in _SIGNS or character.isascii():
        return _SIGNS.get(character, character)
    letters = unicodedata.normalize("NFD", character)
    base, accent = letters[0], _ACCENTS.get(letters[1:])
    if accent is None or not (base.isascii() and base.isalpha()):
        return None
    return rf"\UseTextAccent{{T1}}{{\k}}{{{base}}}" if accent == "k" else rf"\{accent}{{{base}}}"


def _stand_in(foreign: str) -> str:
    return foreign and rf"\nonlatin{{{foreign}}}{{{''.join(map(_nearest, foreign))}}}"


def _nearest(character: str) -> str:
    base = unicodedata.normalize("NFD", character)[0]
    for letter in (character, base):
        if romanized := _CYRILLIC.get(letter.lower()):
            return romanized if letter.islower() else romanized.capitalize()
    known = _character(base) if base.isalpha() else None
    return known or rf"{{\footnotesize[U+{ord(character):04X}]}}\allowbreak{{}}"
