"""A certificate that the checker has accepted."""

from __future__ import annotations

import gzip
import json
import os
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from certificates import Report
from exact.files import write_whole


@dataclass(frozen=True)
class Certificate:
    """The proof of a result, which the checker has accepted. Each result has one.

    Attributes
    ----------
    data : bytes
        Its JSON text.
    report : certificates.Report
        What the checker found, in words.

    Examples
    --------
    >>> from exact import Problem, check, solve
    >>> certificate = solve(Problem([2, 6, 22], "cea", theta=2, alpha="1/2")).certificate
    >>> certificate.document["kind"]
    'stability'
    >>> certificate.save("stable.json")
    >>> check("stable.json").accepted
    True
    """

    data: bytes = field(repr=False)
    report: Report

    @cached_property
    def document(self) -> dict[str, Any]:
        """Its JSON, parsed."""
        parsed: dict[str, Any] = json.loads(self.data)
        return parsed

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it whole or not at all. A name that ends in .gz is compressed."""
        compress = os.fspath(path).lower().endswith(".gz")
        write_whole(path, gzip.compress(self.data, 4, mtime=0) if compress else self.data)
