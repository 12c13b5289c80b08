"""One row of the audit."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from exact.results.certificate import Certificate

Status: TypeAlias = Literal["reproduced", "misprint", "proved", "tested", "refuted", "unchecked"]
#: In the order of the report. Guards are about the Coq library, so only an audit with Coq has them.
Group: TypeAlias = Literal["numbered", "repair", "extension", "example", "side-remark", "guard"]


@dataclass(frozen=True)
class Misprint:
    place: str
    printed: str
    right: str


@dataclass(frozen=True)
class Finding:
    """The status of one statement. After a search, `cases` problems met its hypothesis."""

    id: str
    title: str
    status: Status
    detail: str
    misprints: tuple[Misprint, ...] = ()
    repair: str | None = None
    cases: int | None = None
    certificates: tuple[Certificate, ...] = field(default=(), repr=False)
    group: Group = "side-remark"
    #: The theorem of the Coq library that settles the row, whether or not Coq was run.
    coq_theorem: str | None = None
    #: Whether this run of Coq checked that theorem, so that the status is Coq's.
    checked_by_coq: bool = False
    #: Why Coq ran and the theorem did not stand. The status is then Python's, or "unchecked".
    coq_failure: str | None = None
