"""The theorem for a verdict, its proof, and the file around them."""

from dataclasses import dataclass

from exact.errors import InputError
from exact.model.forms.ranked import Ranked
from exact.reports.coq import evidence, problems
from exact.reports.coq.library import library
from exact.reports.coq.terms import Numbering, amount, comment, definition
from exact.results.decoded.base import Decoded
from exact.results.decoded.stability import (
    Deviation,
    Exhaustive,
    Search,
    StabilityCertificate,
)
from exact.rules.catalogue import is_path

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


def covered_verdict(decoded: Decoded) -> StabilityCertificate:
    """Return the certificate, or refuse one that has no theorem in Coq."""
    if not isinstance(decoded, StabilityCertificate):
        found = f"is of the kind {decoded.kind!r}"
    elif decoded.stability != "core":
        found = f"is about {decoded.stability} stability"
    else:
        return decoded
    raise InputError(
        "the Coq export covers the certificates of solve and verify, for stability in the "
        f"paper's sense (the core); this one {found}"
    )


def theorem_name(certified: StabilityCertificate) -> str:
    return _THEOREMS[certified.verdict]


def coq_source(certified: StabilityCertificate) -> str:
    problem, partition, coverage = certified.problem, certified.partition, certified.coverage
    agents = Numbering(problem.agents)
    blockers = coverage.coalition if isinstance(coverage, Deviation) else None
    statement = f"{_OF_GAMES[certified.verdict]} the_game"
    if is_path(problem.rule):
        rule = problems.rule_term(problem.rule)
        stated = problems.claims_problem(problem, agents)
        statement = f"{_OF_CLAIMS[certified.verdict]} the_problem {rule}"
        proof = _proof_for_claims(certified, rule, agents)
    elif isinstance(problem.form, Ranked):
        stated = problems.ranked_game(problem.form, agents)
        proof = _proof_by_list(certified, agents, "rankings_described the_rankings", "Listings", [])
    else:
        involved = [*partition, blockers] if partition and blockers else None
        stated = problems.paid_game(problem, agents, involved)
        described = f"payoffs_described {len(problem.agents)} the_payoffs"
        proof = _proof_by_list(certified, agents, described, "Listings", [])

    if partition is not None:
        parts = [agents.members(part) for part in partition]
        statement += _argument(stated, "the_partition", "(list agent)", parts)
    if blockers is not None:
        members = [str(agents.number[name]) for name in blockers]
        statement += _argument(stated, "the_blockers", "agent", members)
    name = theorem_name(certified)
    # The cast leaves the evaluation to Qed, which would otherwise repeat it.
    theorem = (
        f"Theorem {name} : the_verdict.\nProof.\n  unfold the_verdict; apply ({proof.lemma}).\n"
        f"  vm_cast_no_check (eq_refl true).\nQed.\n\nPrint Assumptions {name}.\n"
    )
    stated.append(f"Definition the_verdict : Prop := {statement}.")
    return _file(problems.caveats(certified), stated, proof, theorem)


def _argument(stated: list[str], name: str, kind: str, items: list[str]) -> str:
    """A list in the theorem: itself if it fits a line, or else a name, defined in `stated`."""
    written = f"[{'; '.join(items)}]%positive"
    if len(written) < 98:
        return f"\n  {written}"
    stated.append(definition(name, kind, items, "%positive"))
    return f"\n  {name}"


def _proof_for_claims(certified: StabilityCertificate, rule: str, agents: Numbering) -> _Proof:
    problem, coverage = certified.problem, certified.coverage
    if isinstance(coverage, Exhaustive | Search):
        levels = evidence.table_levels(problem.form, coverage.table)
        described = f"claims_described the_problem {rule} the_levels"
        return _proof_by_list(certified, agents, described, "Endowments", [levels])
    levels = evidence.levels(certified.levels)
    if isinstance(coverage, Deviation):
        lemma = f"check_blocked_correct _ _ _ the_levels _ {amount(coverage.level)}"
        return _Proof(lemma, ["Payoffs"], [levels])
    lemma = f"check_stable_correct _ _ _ the_levels the_rows {evidence.scale(problem)}"
    return _Proof(lemma, ["Thresholds"], [levels, evidence.rows(coverage)])


def _proof_by_list(
    certified: StabilityCertificate, agents: Numbering, described: str, file: str, given: list[str]
) -> _Proof:
    """`described` is the lemma, in this file, that turns the problem into a list of coalitions."""
    lemma = f"check_{_OF_GAMES[certified.verdict]}_correct _ _ ({described})"
    if not isinstance(certified.coverage, Search):
        return _Proof(lemma, [file], given)
    tree = evidence.search(certified.problem, certified.coverage, agents)
    return _Proof(f"{lemma} the_others the_steps", [file, "Search"], [*given, *tree])


def _file(caveats: list[str], stated: list[str], proof: _Proof, theorem: str) -> str:
    definitions, proofs = library(proof.files)
    sections = [
        *map(comment, [_GUIDE, *caveats]),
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
