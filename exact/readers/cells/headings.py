"""What the words at the top of a column say about it."""

import re
import unicodedata
from enum import Enum
from itertools import filterfalse

from exact.readers.cells.amounts import CURRENCY_CODES
from exact.readers.cells.marks import SUPERSCRIPTS


class Role(Enum):
    """Each value lists the headings, in the singular and without accents."""

    CLAIM = "claim peak anspruch anspruche forderung creance revendication reclamacion"
    #: Numbers that may be the claims, but do not rule out another column.
    AMOUNT = "amount value demand request debt entitlement betrag montant importe importo"
    NAME = "name agent claimant creditor researcher person player member nom nombre nome naam"
    #: The agents, or something to which several agents belong.
    BODY = (
        "laboratory laboratories lab department degree course project institute institution "
        "university company firm bank country countries region city party"
    )
    NUMBER = "id no nr number code index row"
    TEAM = "coalition team group partition koalition gruppe equipe groupe coalicion equipo grupo"
    NOTE = "note comment remark description"


#: Numbers under such a heading are not claims.
LABELS = (Role.NAME, Role.BODY, Role.NUMBER, Role.TEAM, Role.NOTE)
_ROLES = {word: role for role in Role for word in role.value.split()}
_UNIT_WORDS = {"in", "euro", "euros", "dollars", *map(str.lower, CURRENCY_CODES)}
#: "Claim amount" is a claim and "Team name" is a team, but "Claim number" is neither.
_QUALIFIERS = {
    Role.CLAIM: {"amount", "value", "size"},
    Role.NAME: {"name"},
    Role.BODY: {"name"},
    Role.TEAM: {"name", "id", "no", "nr", "number"},
}


#: Eurostat's first heading, like "freq,unit,geo\\TIME_PERIOD".
DIMENSIONS = re.compile(r"\w+(?:,\w+)*\\\w+")
#: What pandas and R make up for a column of row numbers.
INDEX = ("Unnamed: 0", "X", "...1")
#: Between the two rows of a heading that has two.
SUBHEADING = " / "
_NUMBER_SIGN = re.compile(r"(?<=\w)[ (\[-]*(?:#|n°)[)\]]?$|[(\[](?:no|nr|id|ref|number)\.?[)\]]$")
_CODE = re.compile(
    r"(?:.* )?(?:id|code|zip|zipcode|postcode|plz|phone|telephone|tel|fax|iban|ref|reference|rank)"
    r"|(?:.* )?(?:claim|case|account|acct|invoice|file|docket|line|item|serial|order|application"
    r"|project|proposal|grant|award|creditor|company|registration|ref|reference|phone|telephone"
    r"|vendor|customer|schedule|contract|id|s|sl|sr) (?:no|nr|num|number)"
    r"|(?:code |codigo )?postal|postleitzahl|cp|\w+nummer|(?:lfd|forderungs?) nr|unit mult\w*"
    r"|decimals|(?:no?|nr|numero) (?:de )?(?:creance|reclamacion|dossier)|claim (?:key|index)"
)
_TIME = re.compile(r"\b(?:years?|yr|fy|time|period|date|jahr|annee|ano|anno|jaar|rok|founded)\b")
_AMOUNT = re.compile(
    r"\b(?:claim|amount|amt|value|demand|request|debt|entitle|owe[ds]|owing|due\b|balance|cost|sum"
    r"|budget|total|quota|sought|ask|fund|grant|award|betrag|forderung|montant|import[eo])"
)
_MONEY = re.compile(r"\b(?:amount|balance|owed|betrag|montant|import[eo])\b")
_AGENTS = re.compile(
    r"\b(?:name|applicant|holder|recipient|grantee|beneficiary|organi[sz]ation|entity|geo|state"
    r"|ward|district|vendor|supplier|school|faculty|sector|category|title)s?\b"
)
_ATTRIBUTE = re.compile(
    r"(?:.* )?(?:add?ress?e?|anschrift|direccion|e ?mail|status|statut|currency|flags?|type|class"
    r"|priority|gender|sex)"
)
_IN_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
#: What may follow a heading as its unit: a very short word, or one with a digit or a sign.
_UNIT = r"[ ,_/]+(?:in )?(?:\w{1,3}|\S*[^a-z ]\S*)"
_WORD = re.compile(r"[^\W_]+")


def folded(text: str) -> str:
    """`text` without regard to letter case, accents and spacing."""
    if text.isascii():
        return " ".join(text.lower().split())
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def bare_heading(heading: str) -> str:
    """With a footnote mark, or as the World Bank's "2022 [YR2022]", it still answers to 2022."""
    return folded(heading.partition(" [")[0].rstrip(f"*{SUPERSCRIPTS}"))


def is_with_unit(heading: str, plain: str) -> bool:
    """Is this the folded heading `plain` with a unit, like "Area ha" but not "Area ID"?"""
    has_unit = re.fullmatch(re.escape(plain) + _UNIT, folded(heading[:100])) is not None
    return words_of(heading) == plain or (has_unit and not announces_codes(heading))


def role_of(heading: str) -> Role | None:
    """The role that a heading such as " CLAIMS (EUR)" announces, if any."""
    if heading == "#":
        return Role.NUMBER
    if DIMENSIONS.fullmatch(heading):
        return Role.NAME
    words = words_of(heading).split()
    if not words:
        return None
    role = _ROLES.get(words[0]) or _ROLES.get(words[0].removesuffix("s"))
    if role is Role.CLAIM and _NUMBER_SIGN.search(folded(heading[:100])):
        return Role.NUMBER
    return role if role and _QUALIFIERS.get(role, set()).issuperset(words[1:]) else None


def announces_codes(heading: str) -> bool:
    """Like "Claim no." or "ZIP", but not "Number of pupils"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100])
    return _CODE.fullmatch(words_of(_NUMBER_SIGN.sub(" no", folded(spaced)))) is not None


def describes_agents(heading: str) -> bool:
    """Like "Address" or "Status"."""
    return _ATTRIBUTE.fullmatch(words_of(heading)) is not None


def mentions_time(heading: str) -> bool:
    return _TIME.search(words_of(heading)) is not None


def mentions_amount(heading: str) -> bool:
    return _AMOUNT.search(words_of(heading)) is not None


def mentions_money(heading: str) -> bool:
    return _MONEY.search(words_of(heading)) is not None


def mentions_agents(heading: str) -> bool:
    return _AGENTS.search(words_of(heading)) is not None


def sounds_like_heading(cell: str) -> bool:
    return bool(role_of(cell)) or mentions_amount(cell) or mentions_agents(cell)


def words_of(heading: str) -> str:
    """The words of a heading, without its unit and whatever is in brackets."""
    words = _WORD.findall(_IN_BRACKETS.sub(" ", folded(heading[:100])))
    return " ".join(filterfalse(_UNIT_WORDS.__contains__, words))
