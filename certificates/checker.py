"""The entry point: bytes in, a report out."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from certificates.document import as_utf8, parse, read_file
from certificates.fields import PastLimit, Proved, Rejected, choice, record, same

#: The module and the function that check each kind. A module loads only when its kind is met.
KINDS = {
    "stability": ("stability", "check_stability"),
    "division": ("payoffs", "check_division"),
    "preferences": ("payoffs", "check_preferences"),
    "transfers": ("payoffs", "check_transfers"),
    "enumeration": ("search", "check_enumeration"),
    "structure": ("structure", "check_structure"),
    "top-coalitions": ("coalitions", "check_top_coalitions"),
    "subcoalition": ("coalitions", "check_subcoalition"),
    "assortativity": ("coalitions", "check_assortativity"),
    "axioms": ("axioms", "check_axioms"),
    "sweep": ("sweep", "check_sweep"),
    "symbolic": ("symbolic", "check_symbolic"),
}
_NO_MEMORY = PastLimit("the certificate", "needs more memory than there is")


@dataclass(frozen=True)
class Report:
    """`reason` is the statement that was proved, or the first place that is wrong."""

    accepted: bool
    reason: str
    problem: str = ""
    checked: tuple[str, ...] = ()
    past_limit: bool = False

    def __str__(self) -> str:
        if not self.accepted:
            return f"Rejected. {self.reason}"
        parts = "".join(f"\n  - {part}" for part in self.checked)
        return f"Accepted.\nProblem: {self.problem}\nProved: {self.reason}\nChecked:{parts}"

    def __bool__(self) -> bool:
        return self.accepted


def check(data: bytes | str, problem: Mapping[str, Any] | bytes | None = None) -> Report:
    """Check a serialized certificate. With a problem file, also check that it is about that."""
    if not isinstance(data, bytes | str):
        raise TypeError(f"a certificate is checked as bytes or text, not as {type(data).__name__}")
    try:
        if isinstance(data, str):
            data = data.encode(errors="surrogatepass")
        if problem is None:
            proved = _check_document(parse(as_utf8(data)))
        else:
            from certificates.given import read_given, require_same_problem

            given, document = read_given(problem), parse(as_utf8(data))
            proved = _check_document(document)
            require_same_problem(document["problem"], given)
            proved.parts.append("the problem is the one that was given")
    except Rejected as rejection:
        return _rejected(rejection)
    except MemoryError:
        return _rejected(_NO_MEMORY)
    except ValueError as error:
        # Python refuses to write a computed integer that has thousands of digits.
        if "integer string conversion" not in str(error):
            raise
        return _rejected(PastLimit("the certificate", "leads to a number that is too long"))
    return Report(True, proved.statement, proved.problem, tuple(proved.parts))


def check_file(
    path: str | os.PathLike[str], problem: Mapping[str, Any] | bytes | None = None
) -> Report:
    """Like `check`, for a file. Raises OSError if it cannot be read."""
    try:
        return check(read_file(path), problem)
    except Rejected as rejection:
        return _rejected(rejection)
    except MemoryError:
        return _rejected(_NO_MEMORY)


def _rejected(rejection: Rejected) -> Report:
    return Report(False, str(rejection), past_limit=isinstance(rejection, PastLimit))


def _check_document(document: object) -> Proved:
    if isinstance(document, dict):  # a later version may have other keys, so say that first
        same(document.get("format"), "stablecert", "format")
        same(document.get("version"), 1, "version")
    keys = ("format", "version", "kind", "problem", "statement", "evidence")
    _, _, kind, problem, statement, evidence = record(document, "the certificate", *keys)
    module, function = KINDS[choice(kind, "kind", KINDS)]
    check_kind: Callable[..., Proved] = getattr(import_module(f"certificates.{module}"), function)
    return check_kind(problem, statement, evidence)
