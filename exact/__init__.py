"""Exact stable partitions for generalized claims problems, each with a certificate.

The model is that of Gallo and Klaus, "Stable partitions for proportional generalized claims
problems". The names below are the whole public API, with `exact.strategies`.

>>> from exact import Problem, solve
>>> solve(Problem([2, 6, 22, 30, 34], rule="cea", theta=2, alpha="1/2")).partition
(('4', '5'), ('1', '3'), ('2',))
"""

from exact.errors import CertificateError, InputError, LimitError
from exact.evidence.axioms import Axioms, axioms
from exact.evidence.certificate import Certificate
from exact.evidence.coalitions import assortativity, subcoalition, top_coalitions, transfers
from exact.evidence.division import Division, divide
from exact.evidence.enumeration import Enumeration, enumerate_stable
from exact.evidence.preferences import Preferences, preferences
from exact.evidence.stability import Outcome, solve, verify
from exact.evidence.structure import Structure, structure
from exact.evidence.sweep import Sweep, sweep
from exact.model.problem import Problem
from exact.rules.knots import Knots

__all__ = [
    "Axioms",
    "Certificate",
    "CertificateError",
    "Division",
    "Enumeration",
    "InputError",
    "Knots",
    "LimitError",
    "Outcome",
    "Preferences",
    "Problem",
    "Structure",
    "Sweep",
    "assortativity",
    "axioms",
    "divide",
    "enumerate_stable",
    "preferences",
    "solve",
    "structure",
    "subcoalition",
    "sweep",
    "top_coalitions",
    "transfers",
    "verify",
]
