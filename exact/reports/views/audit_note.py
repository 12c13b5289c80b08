"""The audit as a short note that one could send to the authors."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from exact.reports.blocks import Block, Bullets, Grid, Heading, Paragraph
from exact.reports.inline import Line, Strong, counted, say
from exact.reports.views.slips import SLIPS
from exact.reports.writers import latex
from exact.results.audit import Audit
from exact.results.finding import Finding, Group

CITATION = "Gallo and Klaus, “Stable partitions for proportional generalized claims problems”"
WHICH_TEXT = "The text audited has the abstract and acknowledgements of version 2, of August 2024."
#: Rows that the note tells of beside the theorem that they concern.
_THEOREM_4 = "theorem-4-literal", "theorem-4-every-theta"
#: Rows that the paper asserts or cites without a proof, so they are no results of ours.
_CITED = "gallo-inarra", "parametric-rules", "named-rules"
_GAP = "proof-of-theorem-5-order"
#: Only a document class defines \section, so this tells whether the note is already in a document.
_FRAME = r"""% Compiles by itself. It can also be pasted into a document that has these packages.
\ifdefined\section\def\endofnote{}\else
\documentclass[a4paper]{article}
\usepackage[margin=20mm]{geometry}
PACKAGES
\setlength{\parskip}{0.3em}
\let\looseitemize\itemize\def\itemize{\looseitemize\setlength{\itemsep}{0pt}}
\begin{document}\def\endofnote{\end{document}}
\fi
\section*{\raggedright A note on ``Stable partitions for proportional generalized claims problems''}
BODY\endofnote
"""


def latex_note(audit: Audit) -> str:
    return _FRAME.replace("PACKAGES", latex.PACKAGES).replace("BODY", latex.write(_note(audit)))


def headline(audit: Audit) -> str:
    """Count the numbered results by status. A tie in a side remark is no false theorem."""
    numbered = _of(audit, "numbered")
    false = [finding for finding in numbered if finding.status == "refuted"]
    parts = _tally([finding for finding in numbered if finding not in false])
    if false:
        parts.append(f"{_are(len(false))} false as printed ({_names(false)})")
    words = f"Of {counted(len(numbered), 'numbered result')}, {_listed(parts)}."
    if repairs := _of(audit, "repair"):
        words += f" Of {counted(len(repairs), 'repair')}, {_listed(_tally(repairs))}."
    return words if numbered else f"{counted(len(audit.statements), 'statement')}."


def _note(audit: Audit) -> Iterator[Block]:
    yield Paragraph(
        f"We have checked the paper by Oihane Gallo and Bettina Klaus ({audit.paper}) by machine, "
        f"and hope that the findings are of use. {WHICH_TEXT} {headline(audit)} Agents are "
        "numbered in the order of their claims. We would be glad to hear of any place where we "
        "have misread the text."
    )
    if audit.alarm:
        yield Paragraph(Strong(f"{audit.alarm}."))
    yield from _what_stands(audit)
    yield from _counterexamples(audit)
    yield from _smaller_points(audit)
    yield Heading("Misprints")
    if misprinted := [finding for finding in audit.statements if finding.misprints]:
        yield Bullets(list(map(_misprints, misprinted)))
    yield Paragraph("We also noticed these slips of the pen. None changes a result.")
    yield Grid(["Place", "Printed", "Meant"], SLIPS)
    yield from _further_results(audit)
    command = "`stablecert paper --coq --out audit`"
    yield Paragraph(
        say(f"{command} repeats the checks, and saves the proofs and the certificates.")
    )


def _what_stands(audit: Audit) -> Iterator[Block]:
    yield Heading("What stands")
    standing = [finding for finding in _of(audit, "numbered") if finding.status != "refuted"]
    how = {
        "proved in Coq": f"proved in {audit.coq_version}, for real claims and any number of "
        "agents, with no axiom but those of the real numbers",
        "proved": "proved for all claims, by polynomial identities",
        "tested": "a search found no counterexample, which is not a proof",
    }
    items = [
        f"{_names(alike)}: {words}."
        for status, words in how.items()
        if (alike := [finding for finding in standing if status_words(finding) == status])
    ]
    items += [_in_brief(finding) for finding in audit.statements if finding.id in _CITED]
    if right := [finding for finding in _of(audit, "example") if not finding.misprints]:
        items.append(f"{_names(right)}: reproduced exactly.")
    if items:
        yield Bullets(items)
    if not audit.coq_version:
        yield Paragraph(
            "Each numbered result, each repair and each further result also has a proof or a "
            "refutation in Coq, which the run that wrote this note did not check."
        )


def _counterexamples(audit: Audit) -> Iterator[Block]:
    false = [finding for finding in _of(audit, "numbered") if finding.status == "refuted"]
    for repair, group in groupby(false, key=lambda finding: finding.repair):
        alike = list(group)
        yield Heading(f"{_names(alike)}: counterexamples and a repair")
        items: list[Line] = [(Strong(f"{_names([f])}."), f" {f.detail}") for f in alike]
        if alike[0].id == "theorem-4":
            items += [_variant(f) for f in audit.statements if f.id in _THEOREM_4]
        yield Bullets(items)
        if any("peaks" in finding.detail for finding in alike):
            yield Paragraph("The preferences are symmetric, as in Examples 4 and 5.")
        yield Paragraph((Strong("The repair."), f" {repair}"))


def _variant(finding: Finding) -> Line:
    if finding.status == "refuted":
        return Strong(f"{finding.title}."), f" {finding.detail} {finding.repair}"
    return Strong(f"{finding.title}."), f" {finding.detail}"


def _smaller_points(audit: Audit) -> Iterator[Block]:
    refuted = [finding for finding in _of(audit, "side-remark") if finding.status == "refuted"]
    for gap in (finding for finding in refuted if finding.id == _GAP):
        yield Heading("A gap in the proof of Theorem 5")
        yield Paragraph(f"{gap.detail} {gap.repair}")
    if points := [finding for finding in refuted if finding.id != _GAP]:
        yield Heading("Smaller points")
        yield Paragraph("Each of these is our paraphrase of a side remark or a step of a proof.")
        yield Bullets([(Strong(f"{f.title}."), f" {f.detail} {f.repair or ''}") for f in points])


def _further_results(audit: Audit) -> Iterator[Block]:
    if further := [f for f in _of(audit, "extension") if f.id not in (*_THEOREM_4, *_CITED)]:
        yield Heading("Further results")
        yield Paragraph(
            "Several of these answer questions that the paper leaves open. We know of no earlier "
            "source for those answers, which is not to say that there is none."
        )
        yield Bullets(list(map(_in_brief, further)))


def _in_brief(finding: Finding) -> str:
    return f"{finding.title} ({status_words(finding)})."


def _misprints(finding: Finding) -> Line:
    subject = _names([finding]) if finding.group == "example" else finding.title
    text = "; ".join(f"{m.place}: {m.printed} should be {m.right}" for m in finding.misprints)
    return Strong(f"{subject}."), f" {text[0].upper()}{text[1:]}."


def _of(audit: Audit, group: Group) -> list[Finding]:
    return [finding for finding in audit.statements if finding.group == group]


def status_words(finding: Finding) -> str:
    return f"{finding.status} in Coq" if finding.checked_by_coq else finding.status


def _tally(findings: Sequence[Finding]) -> list[str]:
    return [
        f"{_are(n)} {status}" for status, n in sorted(Counter(map(status_words, findings)).items())
    ]


def _are(number: int) -> str:
    return f"{number} {'is' if number == 1 else 'are'}"


def _listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def _names(findings: Sequence[Finding]) -> str:
    """As the paper would: "Theorems 1, 2 and 3; Lemma 1"."""
    kinds = []
    for kind, ids in groupby((f.id.rpartition("-") for f in findings), key=lambda parts: parts[0]):
        numbers = [number for _, _, number in ids]
        plural = "s" if len(numbers) > 1 else ""
        if len(numbers) > 3 and numbers == [str(k + 1) for k in range(len(numbers))]:
            numbers = [f"1 to {len(numbers)}"]
        kinds.append(f"{kind.capitalize()}{plural} {_listed(numbers)}")
    return "; ".join(kinds)
