"""`audit_paper`: the status of each statement of the paper, computed anew."""

import warnings
from dataclasses import replace

from exact.coq import find_coq
from exact.errors import CertificateError
from exact.paper import coq_library
from exact.paper.contents import STATEMENTS, group_of
from exact.paper.coq_guards import GUARDS
from exact.paper.statement import by_search
from exact.progress import showing_progress, track
from exact.results.audit import Audit
from exact.results.finding import Finding, Status


def audit_statement(name: str) -> Finding:
    """What Python alone finds."""
    statement = STATEMENTS[name]
    with showing_progress(False):
        return replace((statement.examine or by_search)(statement), group=group_of(name))


def audit_paper(coq: bool = False) -> Audit:
    """Check "Stable partitions for proportional generalized claims problems" by Gallo and Klaus.

    Every status is computed anew, which takes a while.

    Parameters
    ----------
    coq : bool
        Also build the Coq library, and take from it the status of each row whose theorem
        stands. If one does not, its row says why in `coq_failure`, and a RuntimeWarning is issued.

    Returns
    -------
    Audit
        One finding for each statement and example of the paper, and for each repair.

    Examples
    --------
    >>> from exact import audit_paper
    >>> {each.id: each.status for each in audit_paper().statements}["theorem-4"]
    'refuted'
    """
    if not coq:
        return Audit(_by_python())
    prover = find_coq()
    theorems = [each.coq_theorem for each in STATEMENTS.values() if each.coq_theorem]
    failures = coq_library.failures(prover, [*theorems, *GUARDS])
    guards = (_guard(theorem, title) for theorem, title in GUARDS.items())
    findings = tuple(_with_coq(finding, failures) for finding in (*_by_python(), *guards))
    audit = Audit(findings, coq_version=prover.version)
    if audit.alarm:
        warnings.warn(audit.alarm, RuntimeWarning, stacklevel=2)
    return audit


def _by_python() -> tuple[Finding, ...]:
    return tuple(map(audit_statement, track(STATEMENTS, "Auditing the paper", len(STATEMENTS))))


def _guard(theorem: str, title: str) -> Finding:
    name = f"guard-{theorem.replace('_', '-')}"
    return Finding(name, title, "unchecked", "", group="guard", coq_theorem=theorem)


def _with_coq(finding: Finding, failures: dict[str, str]) -> Finding:
    if (theorem := finding.coq_theorem) is None:
        return finding
    if theorem in failures:
        return replace(finding, coq_failure=failures[theorem])
    status: Status = "refuted" if coq_library.refutes(theorem) else "proved"
    if (status == "refuted") != (finding.status == "refuted"):
        raise CertificateError(
            f"Coq and Python disagree: {finding.id} is {status} in Coq ({theorem}) and "
            f"{finding.status} in Python. {finding.detail.removesuffix('.')}"
        )
    detail = f"{status.capitalize()} in Coq. {finding.detail}".rstrip()
    return replace(finding, status=status, detail=detail, checked_by_coq=True)
