"""`check --coq`: the checker's verdict on a certificate, and then Coq's."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from certificates import Report
from exact.coq import Compiled, Coq, assumptions, find_coq, scratch_folder
from exact.progress import waiting
from exact.questions.check import Given, Source, checked
from exact.reports.coq import caveats, confirmation, coq_source, covered_verdict, theorem_name
from exact.results.decoded.kinds import decode
from exact.results.decoded.stability import StabilityCertificate

# What Coq says when the verified checker returns false.
_CHECK_FAILED = 'has type "true = true" while'
_LONGEST_COMPLAINT = 300


@dataclass(frozen=True)
class CoqReport:
    """Coq `disagrees` if it refuses the evidence or needs an axiom, and `failed` if it stopped."""

    verdict: Literal["proved", "disagrees", "failed"]
    reason: str
    theorem: str
    version: str
    assumptions: tuple[str, ...] | None

    def __str__(self) -> str:
        return f"{self.version}: {self.reason}"


def check_in_coq(
    certificate: Source, problem: Given = None, unlimited: bool = False
) -> tuple[Report, CoqReport | None]:
    """Coq is asked only about a certificate that the checker accepts."""
    coq = find_coq()
    report, accepted = checked(certificate, problem, unlimited)
    return report, None if accepted is None else _prove(coq, covered_verdict(decode(accepted)))


def _prove(coq: Coq, certified: StabilityCertificate) -> CoqReport:
    source, theorem = coq_source(certified), theorem_name(certified)
    run = _compile_in_turn(coq, confirmation(source, theorem))
    printed = assumptions(run.output)
    if run.status and _CHECK_FAILED in run.complaint:
        reason = f"the evidence does not prove {theorem}."
        return CoqReport("disagrees", reason, theorem, coq.version, None)
    if run.status or len(printed) != 1:
        why = run.complaint[:_LONGEST_COMPLAINT] if run.status else "It printed no assumptions."
        return CoqReport("failed", f"did not prove {theorem}. {why}", theorem, coq.version, None)
    if axioms := tuple(printed[0]):
        reason = f"{theorem} rests on {', '.join(axioms)}."
        return CoqReport("disagrees", reason, theorem, coq.version, axioms)
    reason = " ".join([f"proved {theorem}, from no axiom.", *caveats(certified)])
    return CoqReport("proved", reason, theorem, coq.version, ())


def _compile_in_turn(coq: Coq, files: Mapping[str, str]) -> Compiled:
    """The first run that fails, or else the last. What the others print counts for nothing."""
    with scratch_folder() as folder, waiting("Running Coq"):
        for name, source in files.items():
            (folder / name).write_text(source, encoding="utf-8")
            run = coq.compile(folder, name, "-noglob")
            if run.status:
                break
    return run
