"""What `audit_paper` returns."""

import os
from dataclasses import dataclass
from pathlib import Path

from exact.files import make_folder
from exact.results.finding import Finding
from exact.results.result import Result


@dataclass(frozen=True)
class Audit(Result):
    """`coq_version` is that of the Coq which was run, or None if none was."""

    statements: tuple[Finding, ...]
    paper: str = "arXiv:2311.03950"
    coq_version: str | None = None

    @property
    def alarm(self) -> str | None:
        """Set if Coq was run and some theorem did not stand."""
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
            from exact.coq import copy_library  # slow to load, and every report loads this file

            copy_library(Path(folder, "coq"))
