"""What `axioms` shows."""

from collections.abc import Iterator

from exact.reports.blocks import Block, Grid, Heading, Paragraph, Row
from exact.reports.inline import Agent, Amount, Strong, Typed, say
from exact.reports.views import descriptions
from exact.results.axioms import Awards, Axioms
from exact.rules.catalogue import SUPPLY_RULES, AnyRule, is_path

_STATUS = {"holds": Strong("holds", "good"), "fails": Strong("fails", "bad")}


def page(result: Axioms, trace: bool) -> Iterator[Block]:
    yield Heading(f"The axioms of {descriptions.rule_words(result.rule)}")
    rows = [(title(k), status(a.status), a.detail) for k, a in result.answers.items()]
    yield Grid(["Axiom", "Answer", "Why"], rows)
    for axiom, answer in result.answers.items():
        if answer.counterexample:
            yield from counterexample_blocks(axiom, *answer.counterexample)
    yield from descriptions.function_caveat(result.rule)
    yield from known_by_name(result.rule)
    if any(answer.status not in _STATUS for answer in result.answers.values()):
        yield Paragraph("The certificate covers only the answers that hold or fail.")
    yield descriptions.ACCEPTED


def known_by_name(rule: AnyRule) -> Iterator[Block]:
    if isinstance(rule, str) and is_path(rule):
        proof = "`stablecert paper --coq` checks the proof for that formula"
        if rule in SUPPLY_RULES:
            proof += ", for endowments up to the sum of the claims"
        yield Paragraph(say(f"The checker accepts “holds” by the rule's name alone. {proof}."))


def sheet(result: Axioms, trace: bool) -> Grid:
    rows = [(axiom, answer.status, answer.detail) for axiom, answer in result.answers.items()]
    return Grid(["axiom", "status", "detail"], rows)


def title(axiom: str) -> str:
    return axiom.replace("-", " ").capitalize()


def status(answer: str) -> Strong:
    return _STATUS.get(answer, Strong(answer))


def counterexample_blocks(axiom: str, first: Awards, second: Awards) -> Iterator[Block]:
    yield Heading(f"A counterexample to {title(axiom).lower()}")
    header: Row = [
        "Agent",
        "Claim",
        *(say("Award at $E = {}$", a.endowment) for a in (first, second)),
    ]
    rows = [
        [
            Agent(name),
            Typed(claim),
            *(Amount(a.awards[name]) if name in a.awards else "" for a in (first, second)),
        ]
        for name, claim in first.claims.items()
    ]
    yield Grid(header, rows)
