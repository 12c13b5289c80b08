"""A stability certificate as one Coq file: the shipped proof, then a theorem about this problem."""

import textwrap
from collections.abc import Iterable, Mapping
from fractions import Fraction
from importlib.resources import files
from typing import Any

from exact.errors import InputError

_RULES = (
    "proportional",
    "cea",
    "cel",
    "talmud",
    "reverse-talmud",
    "piniles",
    "constrained-egalitarian",
    "priority",
)


def coq_source(document: Mapping[str, Any]) -> str:
    """The Coq file for a certificate that the checker has accepted."""
    _require_covered(document)
    problem, evidence = document["problem"], document["evidence"]
    coverage = evidence["coverage"]
    number = {agent: str(position) for position, agent in enumerate(problem["agents"], 1)}
    rule = problem["rule"].replace("-", "_")
    parts = _list(_list(map(number.__getitem__, p)) for p in document["statement"]["partition"])
    subject = f"the_problem {rule}\n{_wrap(parts)}%nat"
    # The certificate gives no level for an endowment of 0. At −M all eight rules award 0.
    lowest = str(-max(map(Fraction, problem["claims"])))
    levels = _list(level or lowest for level in evidence["levels"])

    if coverage["method"] == "blocking":
        blockers = _list(number[agent] for agent in coverage["coalition"])
        theorem, statement = "it_is_blocked", f"blocked_by {subject}\n{_wrap(blockers)}%nat"
        witness = f"Definition the_blocking_level : Q := {coverage['level']}."
        lemma = "check_blocked_correct _ _ _ the_levels _ the_blocking_level"
    else:
        theorem, statement = "it_is_stable", f"stable {subject}"
        witness = _rows_and_thresholds(coverage)
        lemma = "check_stable_correct _ _ _ the_levels the_rows the_thresholds"

    proof = files("certificates").joinpath("Stability.v").read_text(encoding="utf-8")
    return f"""{proof}
(** * Part 6. This problem *)

(* The evidence need not be read: if it is wrong, the proof below fails. *)
Definition the_levels : list Q :=
{_wrap(levels)}.
{witness}

{_problem(problem)}

Theorem {theorem} : {statement}.
Proof.
  apply ({lemma} {rule}_is_rule).
  vm_compute; reflexivity.
Qed.

Print Assumptions {theorem}.
"""


def _require_covered(document: Mapping[str, Any]) -> None:
    problem = document["problem"]
    if document["kind"] != "stability":
        found = f"is of the kind {document['kind']!r}"
    elif "endowments" in problem:
        found = "has a table of endowments"
    elif not isinstance(problem["rule"], str):
        found = "has a rule given by knots"
    elif problem["rule"] not in _RULES:
        found = f"has the rule {problem['rule']!r}"
    elif document["evidence"]["coverage"]["method"] not in ("blocking", "thresholds"):
        found = "goes through every coalition: verify its partition again to get thresholds"
    else:
        return
    raise InputError(
        "the Coq export covers stability certificates, by thresholds or a blocking coalition, "
        f"of θ-minimal problems under the rules {', '.join(_RULES)}; this one {found}"
    )


def _problem(problem: Mapping[str, Any]) -> str:
    claims = [f"{claim};" for claim in problem["claims"][:-1]] + problem["claims"][-1:]
    width = max(map(len, claims))
    lines = "\n".join(
        f"    {claim:{width}} (* agent {position}: {_comment(agent)} *)"
        for position, (agent, claim) in enumerate(zip(problem["agents"], claims, strict=True), 1)
    )
    note = (
        "(* Preferences are single-peaked. Since alpha <= 1, no payoff is above its peak, so they\n"
        "   rank payoffs as monotonic preferences do. *)\n"
        if problem["preferences"] == "single-peaked"
        else ""
    )
    return f"""{note}Definition the_problem : problem := {{|
  claims := [
{lines}
  ];
  theta := {problem["theta"]};
  alpha := {problem["alpha"]}
|}}."""


def _rows_and_thresholds(coverage: Mapping[str, Any]) -> str:
    # A row with fewer than θ agents has no cutoff, and any number will do.
    rows = _list(f"({row['level']},{row['cutoff'] or 0})" for row in coverage["rows"])
    thresholds = _list("None" if row is None else f"Some({row})" for row in coverage["thresholds"])
    return (
        f"Definition the_rows : list (Q * Q) :=\n{_wrap(rows)}.\n"
        f"Definition the_thresholds : list (option nat) :=\n{_wrap(thresholds)}%nat."
    )


def _comment(name: str) -> str:
    """A name on one line, with nothing that could open or close a comment or a string."""
    return '"' + repr(name)[1:-1].replace('"', r"\x22").replace("*", r"\x2a") + '"'


def _list(items: Iterable[str]) -> str:
    return f"[{'; '.join(items)}]"


def _wrap(term: str) -> str:
    return textwrap.fill(
        term,
        width=95,
        initial_indent="  ",
        subsequent_indent="   ",
        break_long_words=False,
        break_on_hyphens=False,
    )
