"""All statements of the audit, in the order in which it reports them."""

import re
from typing import get_args

from exact.paper import (
    algorithm_outputs,
    cea_pairs,
    coalition_sizes,
    examples,
    excess_supply,
    open_questions,
    other_rules,
    strategy_proofness,
    theorem_4_variants,
    theta_cea,
    theta_cel,
)
from exact.paper.statement import Statement
from exact.results.finding import Group

_PARTS = (
    examples, coalition_sizes, cea_pairs, theta_cea, theta_cel, algorithm_outputs, excess_supply,
    strategy_proofness, open_questions, other_rules, theorem_4_variants,
)  # fmt: skip
_NUMBERED = "theorem", "proposition", "lemma", "remark"
_IDS: dict[Group, str] = {
    "numbered": rf"({'|'.join(_NUMBERED)})-\d+",
    "repair": "repair-.*",
    "extension": "gallo-inarra|.*-without-continuity"
    "|all-stable-.*|cel-unique|best-is-efficient|additive-endowments"
    "|parametric-rules|named-rules|talmud-partners|theorem-4-.*",
    "example": "(example|section)-.*",
}


def group_of(name: str) -> Group:
    return next((group for group, ids in _IDS.items() if re.fullmatch(ids, name)), "side-remark")


def _place(name: str) -> tuple[int, ...]:
    """Numbered results go by kind and number. The others keep the order of the paper."""
    group = group_of(name)
    if group != "numbered":
        return (get_args(Group).index(group),)
    kind, number = name.split("-")
    return 0, _NUMBERED.index(kind), int(number)


_BY_ID: dict[str, Statement] = {
    statement.id: statement for part in _PARTS for statement in part.STATEMENTS
}
STATEMENTS = {name: _BY_ID[name] for name in sorted(_BY_ID, key=_place)}
