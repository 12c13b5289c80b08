"""Names that say that a row stands for several agents. Each pattern is for lower-case text."""

import re

_WORDS_FOR_TOTAL = (
    "celkem", "celkom", "spolu", "razem", "ogółem", "ukupno", "skupaj", "összesen", "yhteensä",
    "kokku", "i alt", "toplam", "jumlah", "σύνολο", "итого", "всего", "усього", "общо", "المجموع",
    "合計", "合计", "総計", "总计", "總計", "합계",
)  # fmt: skip
#: Every word of `ONLY_TOTAL` begins with one of these, and they are quick to look for.
TOTAL_STEMS = (
    "tota", "sum", "somm", "gesamt", "all", "combined", "together", "aggregate", "zusammen",
    "sub", "zwischen", "ins", "overall", "altogether", "global", *_WORDS_FOR_TOTAL,
)  # fmt: skip
_TOTAL = (
    r"(?:grand |sub[- ]?|sous[- ]|zwischen|ins)?"
    r"(?:total[es]?|totaal|totalt|totaux|sum|summ?a|summe|somm[ae]|gesamt(?:summe|betrag|ergebnis)?"
    rf"|(?:over)?all|alle|combined|(?:al)?together|aggregate|zusammen|{'|'.join(_WORDS_FOR_TOTAL)})"
)
_OF_WHAT = (
    r"(?:of|all|the|for|claims?|creditors|countries|regions|areas|sectors|applicants|applications"
    r"|projects|departments|grants|requests|requested|amounts?|owed|due|debts?|liabilities|costs?"
    r"|(?:un)?secured|priority|preferential|general|général|world|total|budget|funding|above)"
)
MENTIONS_TOTAL = re.compile(rf"\b{_TOTAL}\b", re.IGNORECASE)
#: A creditor may be called Total.
ONLY_TOTAL = re.compile(rf"\W*(?:{_TOTAL}|global)(?: ?\(.*\))?\W*", re.IGNORECASE)
#: Like "Total quota" or "Summe Nord", but not "All Saints".
TOTAL_OF = re.compile(rf"(?!(?-i:All [A-Z])){_TOTAL} [^(]", re.IGNORECASE)
#: These name a total where a sum bears them out, and are common in other names. So does "A+B".
HINT = (
    r"[^\w\n]*+(?:global|mundial|mondial|earth|national|nationwide|ensemble|tous|todos|tutti"
    r"|everyone|whole .*|entire .*)[^\w\n]*|[^+\n]++(?:(?<! )\+\w|(?<= )\+ ).*"
)
#: No agent is called so.
SURELY_TOTAL = re.compile(
    rf"\W*(?:(?:grand |sub[- ]?|sous[- ])tota.*|zwischensumme.*|insgesamt|gesamt(?:summe|betrag)"
    rf"|totals|.+ (?:sub)?total|(?:total|all|sum)(?:[ ,:-]+{_OF_WHAT})+)(?: ?\(.*\))?\W*",
    re.IGNORECASE,
)
_WORLD = (
    r"world(?:wide)?|the world|whole world|wld|owid_wrl|welt(?:weit)?|monde|mundo|mondo|wereld"
    r"|świat|мир|世界"
)
#: Each alternative of this and of `GROUP` starts with a letter, which makes a search much quicker.
SUMMARY = (
    rf"(?:{_WORLD}|average|mean|median|durchschnitt|mittelwert|moyenne|promedio)"
    r"(?: ?\(.*\))?[:*]?|of which\b.*|thereof\b.*|da(?:von|runter)\b.*"
)
#: Below a table and apart from it, these are figures about the table.
FIGURE = re.compile(
    r"\W*(?:(?:total |available )?(?:budget|funds?|endowment|estate|assets)(?: available)?"
    r"|available|shortfall|remaining|difference|balance|count|m(?:ax|in)(?:imum)?|alpha|theta"
    r"|number of .*)\W*",
    re.IGNORECASE,
)
_EU = r"euro(?:pean union| ?area| ?zone)\b.*|e[ua][ -]?[0-9]{1,2}(?:[_ (].*)?|eu"
#: A group of countries may be an agent, as the EU is beside China.
_INCOME = r"[a-z &-]*income\b.*"
GROUP = (
    rf"{_EU}|oecd\b.*|non-oecd\b.*|g-?(?:7|20)|euu|emu|oed|[hlm]ic|arab world"
    rf"|ida (?:& |blend|only|total).*|ibrd .*"
    rf"|high{_INCOME}|low{_INCOME}|upper{_INCOME}|middle{_INCOME}"
    r"|develop(?:ed|ing) countries.*|least developed countries.*"
    r"|(?:africa|asia|europe|oceania|americas|north america|south a(?:merica|sia)|latin america"
    r"|sub-saharan africa|east asia|middle east)(?:(?: &| and| \(|,| eastern| western).*)?"
)
#: The EU, and some of its members.
EU_PAIR = (
    _EU,
    r"germany|france|italy|spain|belgium|netherlands|austria|de|fr|it|es|be|nl|deu|fra",
)
#: A total with such a word stands for more than a section.
OF_EVERYONE = re.compile(rf"\b(?:grand|global|{_WORLD})\b", re.IGNORECASE)
#: Of the rows that are left out as totals, these stand for all the agents.
GRAND_TOTAL = re.compile(
    rf"\W*(?!sub|sous|zwischen|.*(?:secured|priority|preferential|budget|funding))"
    rf"(?:{_TOTAL}|global|{_WORLD})(?:[ ,:-]+{_OF_WHAT})*(?: ?\(.*\))?\W*",
    re.IGNORECASE,
)
