"""`export`: an accepted certificate, for a prover or for a reader."""

import gzip
import json
import os
from importlib import import_module

from certificates import check
from exact.errors import InputError, LimitError
from exact.evidence.certificate import Certificate
from exact.progress import waiting

TARGETS = ("coq", "smtlib", "html", "latex")
#: More than the checker accepts, so that it is the checker who refuses an endless file.
_MOST_BYTES_READ = 2**28 + 1


def export(certificate: Certificate | bytes | str | os.PathLike[str], to: str) -> str:
    """The source of a Coq, SMT-LIB, HTML or LaTeX file. The checker runs first, every time.

    A string is the certificate's JSON if it starts with a brace, and else the name of its file.

    >>> from exact import Problem, solve
    >>> outcome = solve(Problem([2, 6, 22], "cea", theta=2, alpha="1/2"))
    >>> export(outcome.certificate, "html").startswith("<!DOCTYPE html>")
    True
    """
    if to not in TARGETS:
        raise InputError(f"cannot export to {to!r}; choose from {', '.join(TARGETS)}")
    data = _content(certificate)
    with waiting("Checking the certificate"):
        report = check(data)
    if not report.accepted:
        error = LimitError if report.past_limit else InputError
        raise error(f"the checker rejected the certificate, so it is not exported: {report.reason}")
    document = json.loads(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data)
    if to == "coq":
        from exact.reports.coq import coq_source

        return coq_source(document)
    if to == "smtlib":
        from exact.reports.smtlib import smtlib_source

        return smtlib_source(document)
    from exact.reports.proofs import proof

    source: str = import_module(f"exact.reports.writers.{to}").write_document(
        *proof(document, report)
    )
    return source


def _content(certificate: object) -> bytes:
    if isinstance(certificate, Certificate):
        return certificate.data
    if isinstance(certificate, bytes):
        return certificate
    if isinstance(certificate, str) and certificate.lstrip("\ufeff \t\r\n").startswith("{"):
        return certificate.encode(errors="surrogatepass")
    if not isinstance(certificate, str | os.PathLike):
        raise InputError(
            "export needs a result's certificate, its JSON or the name of its file, "
            f"not a value of type {type(certificate).__name__}"
        )
    try:
        with open(certificate, "rb") as file:
            return file.read(_MOST_BYTES_READ)
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(certificate)}: {error.strerror}") from None
