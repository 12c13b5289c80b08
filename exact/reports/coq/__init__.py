"""A verdict as one Coq file: definitions, the statement, a verified checker, and the evidence."""

from exact.reports.coq.confirmation import confirmation
from exact.reports.coq.problems import caveats
from exact.reports.coq.source import coq_source, covered_verdict, theorem_name

__all__ = ["caveats", "confirmation", "coq_source", "covered_verdict", "theorem_name"]
