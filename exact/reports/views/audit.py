"""What `paper` shows."""

from collections.abc import Iterator, Sequence

from exact.reports.blocks import Block, Bullets, Grid, Heading, Paragraph
from exact.reports.inline import Code, Line, Phrase, Strong, Tone, counted, say
from exact.reports.views.audit_note import CITATION, WHICH_TEXT, headline, status_words
from exact.results.audit import Audit
from exact.results.finding import Finding, Group

_TONES: dict[str, Tone] = {"proved": "good", "reproduced": "good", "refuted": "bad"}
_HEADINGS: dict[Group, str] = {
    "numbered": "The numbered results",
    "repair": "The repairs",
    "extension": "Beyond the paper",
    "example": "The examples",
    "side-remark": "Side remarks and steps of proofs",
    "guard": "Guards: the Coq definitions mean what they should",
}


def page(audit: Audit, trace: bool) -> Iterator[Block]:
    findings = audit.statements
    if failed := [finding for finding in findings if finding.coq_failure]:
        yield Paragraph(Strong(f"{audit.alarm}.", "bad"))
    yield Paragraph((Strong(headline(audit)), f" From {CITATION}, {audit.paper}. {WHICH_TEXT}"))
    for group, heading in _HEADINGS.items():
        if rows := [finding for finding in findings if finding.group == group]:
            yield Heading(heading)
            yield _table(rows, audit.coq_version is not None)
            if refuted := [row for row in rows if row.status == "refuted"]:
                yield Bullets(list(map(_account, refuted)))
    if misprints := [(f.id, m.place, m.printed, m.right) for f in findings for m in f.misprints]:
        yield Heading("Misprints")
        yield Grid(["Statement", "Place", "Printed", "Right"], misprints)
    if others := [f for f in findings if f.status != "refuted" and f.group != "guard"]:
        yield Heading("How the others were checked")
        yield Bullets(list(map(_account, others)))
    if failed:
        yield Heading("Not confirmed by Coq")
        yield Bullets(list(_failures(failed)))
    yield Paragraph(_what_coq_checked(audit))
    certificates = counted(sum(len(finding.certificates) for finding in findings), "certificate")
    yield Paragraph(f"The checker accepted {certificates}. “Tested” is a search, not a proof.")


def sheet(audit: Audit, trace: bool) -> Grid:
    rows = (
        (
            *(f.id, f.status, f.title, f.detail, f.repair or ""),
            "; ".join(f"{m.place}: {m.printed} should be {m.right}" for m in f.misprints),
            *(f.group, f.coq_theorem or "", f.checked_by_coq, f.coq_failure or ""),
        )
        for f in audit.statements
    )
    header = ["id", "status", "title", "detail", "repair", "misprints"]
    return Grid([*header, "group", "coq_theorem", "checked_by_coq", "coq_failure"], rows)


def _table(findings: Sequence[Finding], coq_ran: bool) -> Grid:
    """List the findings. A theorem's name goes beside its subject, to save a column."""
    if findings[0].group == "guard":
        rows = [(f.coq_theorem or "", _status(f), f.title) for f in findings]
        return Grid(["Theorem", "Status", "Subject"], rows)
    subject = "Subject"
    if any(finding.coq_theorem for finding in findings):
        subject += " [its theorem in Coq]" if coq_ran else " [the theorem that --coq would check]"
    return Grid(
        ["Statement", "Status", subject],
        [
            (f.id, _status(f), (f.title, f" [{f.coq_theorem}]" if f.coq_theorem else ""))
            for f in findings
        ],
    )


def _status(finding: Finding) -> Phrase:
    if finding.coq_failure:
        return Strong(f"{finding.status}, NOT in Coq", "bad")
    words = status_words(finding)
    return Strong(words, _TONES[finding.status]) if finding.status in _TONES else words


def _account(finding: Finding) -> Line:
    return Strong(finding.id), ": ", finding.detail, f" {finding.repair}" if finding.repair else ""


def _failures(failed: Sequence[Finding]) -> Iterator[Line]:
    """List what Coq refused. One file that does not compile fails all, and is named once."""
    for why in dict.fromkeys(finding.coq_failure or "" for finding in failed):
        yield (
            Code(", ".join(f.coq_theorem or "" for f in failed if f.coq_failure == why)),
            ": ",
            why,
        )


def _what_coq_checked(audit: Audit) -> Phrase:
    if audit.coq_version is None:
        return say("Coq was not run: `--coq` checks the proofs for any number of agents.")
    theorems = counted(sum(finding.checked_by_coq for finding in audit.statements), "theorem")
    return f"{audit.coq_version} confirmed {theorems}, with no axiom but those of the real numbers."
