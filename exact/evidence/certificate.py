"""A certificate that the checker has accepted."""

import gzip
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from certificates import Report, check
from exact.errors import CertificateError, LimitError
from exact.files import write_whole
from exact.progress import waiting

VERSION = 1
Part: TypeAlias = Mapping[str, object]


@dataclass(frozen=True)
class Certificate:
    """`data` is the JSON text, and `report` says in words what the checker found."""

    data: bytes = field(repr=False)
    report: Report

    @cached_property
    def document(self) -> dict[str, Any]:
        parsed: dict[str, Any] = json.loads(self.data)
        return parsed

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it whole or not at all. A name that ends in .gz is compressed."""
        compress = os.fspath(path).lower().endswith(".gz")
        write_whole(path, gzip.compress(self.data, 4, mtime=0) if compress else self.data)


def certify(kind: str, problem: Part, statement: Part, evidence: Part) -> Certificate:
    return accepted(serialize(kind, problem, statement, evidence))


def serialize(kind: str, problem: Part, statement: Part, evidence: Part) -> bytes:
    """One line for each key of the three parts: compact, yet a person can find her way."""
    lines = [f'{{"format": "stablecert", "version": {VERSION}, "kind": "{kind}"']
    for name, part in (("problem", problem), ("statement", statement), ("evidence", evidence)):
        keys = ",".join(f"\n  {_compact(key)}: {_compact(value)}" for key, value in part.items())
        lines.append(f' "{name}": {{{keys}}}')
    return (",\n".join(lines) + "}\n").encode()


def accepted(data: bytes) -> Certificate:
    with waiting("Checking the certificate"):
        report = check(data)
    if report.past_limit:
        raise LimitError(f"the certificate would be past a limit of the checker: {report.reason}")
    if not report.accepted:
        raise CertificateError(
            f"the checker rejected stablecert's own certificate: {report.reason}"
        )
    return Certificate(data, report)


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), check_circular=False)
