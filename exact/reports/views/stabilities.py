"""The kinds of stability in words, so that no other kind passes for the paper's."""

from collections.abc import Sequence

from exact.reports.blocks import Heading
from exact.reports.inline import Agent, InBraces, Line, Strong, say

ADJECTIVES = {
    "core": "stable",
    "strict-core": "strict-core stable",
    "nash": "Nash stable",
    "individual": "individually stable",
}
_CONDITIONS = {
    "strict-core": "there is no coalition in which one member gains and none loses",
    "nash": "no agent gains by joining another of its coalitions, or by going alone",
    "individual": (
        "no agent gains by going alone, or by joining another of its coalitions in which no one "
        "would then lose"
    ),
}


def definition(stability: str) -> str:
    if stability == "core":
        return (
            "A coalition blocks a partition if each of its members strictly prefers it to her own "
            "coalition. A partition is stable if no coalition blocks it."
        )
    return (
        f"A partition is {ADJECTIVES[stability]} if {_CONDITIONS[stability]}. "
        "This is not the stability of Gallo and Klaus."
    )


def deviation_heading(stability: str) -> Heading:
    is_core = stability == "core"
    return Heading("The blocking coalition" if is_core else "The coalition that would form")


def verdict_words(
    verdict: str, stability: str, deviation: Sequence[str] | None, mover: str | None
) -> Line:
    adjective = ADJECTIVES[stability]
    if verdict == "none-exists":
        headline = Strong("No stable partition exists.", "bad")
        return headline, " Some coalition blocks each partition."
    if not deviation:
        headline = Strong(f"{adjective[0].upper()}{adjective[1:]}.", "good")
        return headline, " No coalition blocks this partition." if stability == "core" else ""
    if mover is None and len(deviation) == 1:
        text = "{} Agent {} prefers being alone to her coalition in this partition."
        return say(text, Strong("Blocked.", "bad"), Agent(deviation[0]))
    if mover is None:
        text = "{} Every member of {} prefers that coalition to her own in this partition."
        return say(text, Strong("Blocked.", "bad"), InBraces(deviation))
    return Strong(f"Not {adjective}.", "bad"), " ", _deviation(stability, deviation, mover)


def _deviation(stability: str, coalition: Sequence[str], mover: str) -> Line:
    others = [name for name in coalition if name != mover]
    if not others:
        return say("Agent {} gains by going alone.", Agent(mover))
    if stability == "strict-core":
        return say("In {} agent {} gains, and no member loses.", InBraces(coalition), Agent(mover))
    welcome = ", where no one loses by it" if stability == "individual" else ""
    return say("Agent {} gains by joining {}{}.", Agent(mover), InBraces(others), welcome)
