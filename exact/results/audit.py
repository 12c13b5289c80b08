"""What `audit_paper` returns."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from exact.coq import copy_library
from exact.files import make_folder
from exact.results.finding import Finding
from exact.results.result import Result


@dataclass(frozen=True)
class Audit(Result):
    """The status of each statement of the paper: what `audit_paper` returns.

    Attributes
    ----------
    statements : tuple of Finding
        Each has its `id`, `title`, `detail` and `certificates`, and a `status`: "proved",
        "tested", "refuted", "reproduced", "misprint" or "unchecked". `coq_theorem` names the
        theorem that settles it, and `checked_by_coq` says whether this run checked that.
    paper : str
        The paper's identifier.
    coq_version : str or None
        That of the Coq which was run, or None if none was.

    Examples
    --------
    >>> from exact import audit_paper
    >>> refuted = [each for each in audit_paper().statements if each.status == "refuted"]
    >>> all(each.certificates for each in refuted if each.group == "numbered")
    True
    """

    statements: tuple[Finding, ...]
    paper: str = "arXiv:2311.03950"
    coq_version: str | None = None

    @property
    def alarm(self) -> str | None:
        """What went wrong, if Coq was run and some theorem did not stand. Otherwise None."""
        failed = [finding for finding in self.statements if finding.coq_failure]
        if not failed:
            return None
        asked = sum(finding.coq_theorem is not None for finding in self.statements)
        return (
            f"{self.coq_version} did not confirm {len(failed)} of the {asked} theorems. The first "
            f"is {failed[0].coq_theorem}: {(failed[0].coq_failure or '').removesuffix('.')}"
        )

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write a statement's certificates as ID.json, ID-2.json and so on.

        After an audit with Coq, also write the library's sources, in coq/.
        """
        make_folder(folder)
        for finding in self.statements:
            for k, certificate in enumerate(finding.certificates, start=1):
                name = finding.id if k == 1 else f"{finding.id}-{k}"
                certificate.save(Path(folder, f"{name}.json"))
        if self.coq_version:
            copy_library(Path(folder, "coq"))
