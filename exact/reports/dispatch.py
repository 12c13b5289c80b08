"""The one place that goes from a result's type to the code that shows it.

The code is named and not imported, so that a command loads only what it shows.
"""

from pkgutil import resolve_name
from typing import Any, NamedTuple

from exact.errors import InputError
from exact.results.audit import Audit
from exact.results.axioms import Axioms
from exact.results.comparison import Comparison
from exact.results.division import Division
from exact.results.enumeration import Enumeration
from exact.results.explanation import Explanation
from exact.results.falsification import Falsification
from exact.results.outcome import Outcome
from exact.results.preferences import Preferences
from exact.results.result import Result
from exact.results.structure import Structure
from exact.results.sweep import Sweep


class Presentation(NamedTuple):
    #: A module with `page` and `sheet`.
    view: str
    #: The function that gives the keys of its JSON.
    json: str = "json_output:by_fields"
    plot: str | None = None
    #: A function that writes its LaTeX, in place of the page.
    latex: str | None = None


PRESENTATIONS: dict[type[Result], Presentation] = {
    Outcome: Presentation("views.outcome", "json_output:outcome", "plots.outcome:draw_outcome"),
    Comparison: Presentation(
        "views.comparison", "json_output:comparison", "plots.comparison:draw_comparison"
    ),
    Division: Presentation(
        "views.division", "json_output:division", "plots.award_paths:draw_division"
    ),
    Sweep: Presentation("views.sweep", "json_output:sweep", "plots.sweep:draw_sweep"),
    Enumeration: Presentation("views.enumeration", "json_output:enumeration"),
    Explanation: Presentation("views.explanation", "json_output:explanation"),
    Preferences: Presentation("views.preferences", "json_output:preferences"),
    Structure: Presentation("views.structure", plot="plots.structure:draw_structure"),
    Axioms: Presentation("views.axioms", plot="plots.award_paths:draw_axioms"),
    Falsification: Presentation("views.falsification"),
    Audit: Presentation("views.audit", latex="views.audit_note:latex_note"),
}


def presentation_of(result: object, what: str = "report") -> Presentation:
    for kind, presentation in PRESENTATIONS.items():
        if isinstance(result, kind):
            return presentation
    raise InputError(f"there is no {what} for a value of type {type(result).__name__}")


def load(name: str) -> Any:
    return resolve_name(f"exact.reports.{name}")
