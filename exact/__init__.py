"""Exact stable partitions for generalized claims problems, each with a certificate.

The model is that of Gallo and Klaus, "Stable partitions for proportional generalized claims
problems". The names below and `exact.strategies` are the whole public API.

>>> from exact import Problem, solve
>>> solve(Problem([2, 6, 22, 30, 34], rule="cea", theta=2, alpha="1/2")).partition
(('4', '5'), ('1', '3'), ('2',))
"""

from importlib import import_module
from typing import TYPE_CHECKING

_MODULES = {
    "errors": ("CertificateError", "InputError", "LimitError"),
    "model.problem": ("Problem",),
    "rules.knots": ("Knots",),
    "readers.statement": ("read_problem",),
    "evidence.certificate": ("Certificate",),
    "evidence.checking": ("check",),
    "evidence.stability": ("Outcome", "solve", "verify"),
    "evidence.division": ("Division", "divide"),
    "evidence.preferences": ("Preferences", "preferences"),
    "evidence.enumeration": ("Enumeration", "enumerate_stable"),
    "evidence.structure": ("Structure", "structure"),
    "evidence.coalitions": ("assortativity", "subcoalition", "top_coalitions", "transfers"),
    "evidence.axioms": ("Axioms", "axioms"),
    "evidence.sweep": ("Sweep", "sweep"),
    "evidence.explanation": ("Explanation", "explain"),
    "paper.audit": ("Audit", "audit_paper"),
    "conjectures.falsify": ("Falsification", "falsify"),
    "reports.render": ("render",),
    "reports.export": ("export",),
    "reports.plots": ("plot",),
}
_HOME = {name: module for module, names in _MODULES.items() for name in names}

if TYPE_CHECKING:
    from exact.conjectures.falsify import Falsification, falsify
    from exact.errors import CertificateError, InputError, LimitError
    from exact.evidence.axioms import Axioms, axioms
    from exact.evidence.certificate import Certificate
    from exact.evidence.checking import check
    from exact.evidence.coalitions import assortativity, subcoalition, top_coalitions, transfers
    from exact.evidence.division import Division, divide
    from exact.evidence.enumeration import Enumeration, enumerate_stable
    from exact.evidence.explanation import Explanation, explain
    from exact.evidence.preferences import Preferences, preferences
    from exact.evidence.stability import Outcome, solve, verify
    from exact.evidence.structure import Structure, structure
    from exact.evidence.sweep import Sweep, sweep
    from exact.model.problem import Problem
    from exact.paper.audit import Audit, audit_paper
    from exact.readers.statement import read_problem
    from exact.reports.export import export
    from exact.reports.plots import plot
    from exact.reports.render import render
    from exact.rules.knots import Knots
else:

    def __getattr__(name: str) -> object:
        """A name loads its module when first used, so a command pays only for what it needs."""
        if name not in _HOME:
            raise AttributeError(f"module 'exact' has no attribute {name!r}")
        return getattr(import_module(f"exact.{_HOME[name]}"), name)

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Audit",
    "Axioms",
    "Certificate",
    "CertificateError",
    "Division",
    "Enumeration",
    "Explanation",
    "Falsification",
    "InputError",
    "Knots",
    "LimitError",
    "Outcome",
    "Preferences",
    "Problem",
    "Structure",
    "Sweep",
    "assortativity",
    "audit_paper",
    "axioms",
    "check",
    "divide",
    "enumerate_stable",
    "explain",
    "export",
    "falsify",
    "plot",
    "preferences",
    "read_problem",
    "render",
    "solve",
    "structure",
    "subcoalition",
    "sweep",
    "top_coalitions",
    "transfers",
    "verify",
]
