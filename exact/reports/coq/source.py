"""The theorem for a verdict, its proof, and the file around them."""

from dataclasses import dataclass

from exact.errors import InputError
from exact.reports.coq import evidence, problems
from exact.reports.coq.library import library
from exact.reports.coq.problems import Json
from exact.reports.coq.terms import Numbering, amount, comment, definition

_THEOREMS = {"stable": "it_is_stable", "blocked": "it_is_blocked", "none-exists": "none_is_stable"}
_OF_CLAIMS = {"stable": "stable", "blocked": "blocked_by", "none-exists": "none_stable"}
_OF_GAMES = {"stable": "stable_in", "blocked": "blocked_in", "none-exists": "none_stable_in"}
_GUIDE = (
    "A verdict of stablecert, as a theorem. Read Part 1, which says what its words mean, and "
    "Part 2, which states it as the_verdict. Coq checks the rest. To confirm that the rest proves "
    'that very statement, follow "Confirming the theorem" in stablecert\'s docs/provers.md.'
)
#: How the line starts that ends what has to be read. No name can hold it, since * is escaped.
UNREAD = "(** * Part 3."


@dataclass(frozen=True)
class _Proof:
    """A lemma with its arguments but the last, which is that a Boolean check returns true."""

    lemma: str
    files: list[str]
    evidence: list[str]


def theorem_name(document: Json) -> str:
    return _THEOREMS[document["statement"]["verdict"]]


def coq_source(document: Json) -> str:
    """The Coq file for a certificate that the checker has accepted."""
    _require_covered(document)
    problem, verdict = document["problem"], document["statement"]["verdict"]
    agents = Numbering(problem["agents"])
    partition, blockers = document["statement"]["partition"], None
    if verdict == "blocked":
        blockers = document["evidence"]["coverage"]["coalition"]
    involved = None if blockers is None else [*partition, blockers]

    if problems.has_path_rule(problem):
        stated = problems.claims_problem(problem, agents)
        statement = f"{_OF_CLAIMS[verdict]} the_problem {problems.rule_term(problem)}"
        proof = _proof_for_claims(document, agents)
    else:
        form = "rankings" if "rankings" in problem else "payoffs"
        if form == "rankings":
            stated, table = problems.ranked_game(problem, agents), "the_rankings"
        else:
            stated = problems.paid_game(problem, agents, involved)
            table = f"{len(agents.names)} the_payoffs"
        statement = f"{_OF_GAMES[verdict]} the_game"
        proof = _proof_by_list(document, agents, f"{form}_described {table}", "Listings", [])

    if partition is not None:
        parts = [agents.members(part) for part in partition]
        statement += _argument(stated, "the_partition", "(list agent)", parts)
    if blockers is not None:
        members = [str(agents.number[name]) for name in blockers]
        statement += _argument(stated, "the_blockers", "agent", members)
    name = theorem_name(document)
    # The cast leaves the evaluation to Qed, which would otherwise repeat it.
    theorem = (
        f"Theorem {name} : the_verdict.\nProof.\n  unfold the_verdict; apply ({proof.lemma}).\n"
        f"  vm_cast_no_check (eq_refl true).\nQed.\n\nPrint Assumptions {name}.\n"
    )
    stated.append(f"Definition the_verdict : Prop := {statement}.")
    return _file(problems.caveat(document), stated, proof, theorem)


def _require_covered(document: Json) -> None:
    if document["kind"] != "stability":
        found = f"is of the kind {document['kind']!r}"
    elif "stability" in document["statement"]:
        found = f"is about {document['statement']['stability']} stability"
    else:
        return
    raise InputError(
        "the Coq export covers the certificates of solve and verify, for stability in the "
        f"paper's sense (the core); this one {found}"
    )


def _argument(stated: list[str], name: str, kind: str, items: list[str]) -> str:
    """A list in the theorem: itself if it fits a line, or else a name, defined in `stated`."""
    written = f"[{'; '.join(items)}]%positive"
    if len(written) < 98:
        return f"\n  {written}"
    stated.append(definition(name, kind, items, "%positive"))
    return f"\n  {name}"


def _proof_for_claims(document: Json, agents: Numbering) -> _Proof:
    problem, found = document["problem"], document["evidence"]
    coverage, rule = found["coverage"], problems.rule_term(problem)
    if coverage["method"] in ("exhaustive", "search"):
        levels = evidence.table_levels(problem, found["table"], agents)
        described = f"claims_described the_problem {rule} the_levels"
        return _proof_by_list(document, agents, described, "Endowments", [levels])
    levels = evidence.levels("the_levels", found["levels"])
    if coverage["method"] == "blocking":
        lemma = f"check_blocked_correct _ _ _ the_levels _ {amount(coverage['level'])}"
        return _Proof(lemma, ["Payoffs"], [levels])
    lemma = f"check_stable_correct _ _ _ the_levels the_rows {evidence.scale(problem)}"
    return _Proof(lemma, ["Thresholds"], [levels, evidence.rows(coverage)])


def _proof_by_list(
    document: Json, agents: Numbering, described: str, file: str, given: list[str]
) -> _Proof:
    """`described` is the lemma, in this file, that turns the problem into a list of coalitions."""
    verdict = document["statement"]["verdict"]
    lemma = f"check_{_OF_GAMES[verdict]}_correct _ _ ({described})"
    if verdict != "none-exists":
        return _Proof(lemma, [file], given)
    tree = evidence.search(document["problem"], document["evidence"]["coverage"]["tree"], agents)
    return _Proof(f"{lemma} the_options the_steps", [file, "Search"], [*given, *tree])


def _file(caveat: str | None, stated: list[str], proof: _Proof, theorem: str) -> str:
    definitions, proofs = library(proof.files)
    sections = [
        *(comment(text) for text in (_GUIDE, caveat) if text),
        "(** * Part 1. Definitions *)",
        definitions,
        "(** * Part 2. The problem and the verdict *)",
        *stated,
        f"{UNREAD} A checker, and the proof that it is right. Nothing from here on need be read *)",
        proofs,
        "(** * Part 4. The evidence and the theorem. If the evidence is wrong, the proof fails *)",
        *proof.evidence,
        theorem,
    ]
    return "\n\n".join(sections)
