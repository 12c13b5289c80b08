"""A stability question in SMT-LIB 2, written from the definitions and from none of the evidence.

Agents are numbered from 1. No award is computed here: each is a term that the solver evaluates.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from math import comb
from typing import Any, TypeAlias

from exact.errors import InputError, LimitError

_Problem: TypeAlias = Mapping[str, Any]
_Coalition: TypeAlias = tuple[int, ...]
#: The coalitions that are written out, and the label that each has in the names of its terms.
_Labels: TypeAlias = Mapping[_Coalition, int]

_MAX_LISTED_AGENTS = 8

# The award at the level t: c is the claim, h its half, k the position from 0, M the largest claim.
_PATHS = {
    "proportional": "(* {c} (clamp t 1))",
    "cea": "(clamp t {c})",
    "cel": "(clamp (+ {c} t) {c})",
    "talmud": "(+ (clamp t {h}) (clamp (+ (- t M) {h}) {h}))",
    "reverse-talmud": "(clamp (+ {h} t) {c})",
    "piniles": "(+ (clamp t {h}) (clamp (- t (/ M 2)) {h}))",
    "constrained-egalitarian": "(+ (clamp t {h}) (clamp (- t (/ M 2) {h}) {h}))",
    "priority": "(* {c} (clamp (- t {k}) 1))",
    "uniform": "(+ (clamp (+ t M) {c}) (excess t {c}))",
    "equal-surplus": "(excess (+ {c} t) 0)",
}


def smtlib_source(document: Mapping[str, Any]) -> str:
    """The query for a certificate that the checker has accepted.

    Its last assertion is the question. "Does any coalition block?" is unsat for `stable` and sat
    for `blocked`. For `none-exists` it is "Is any partition stable?", which is unsat.
    """
    if document["kind"] != "stability":
        raise InputError(
            "the SMT-LIB export covers stability certificates; "
            f"this one is of the kind {document['kind']!r}"
        )
    problem, partition = document["problem"], document["statement"]["partition"]
    question = "Does any coalition block the partition? unsat: it is stable. sat: it is blocked."
    if partition is None:
        question = "Is any partition stable? unsat: none is."
        labels = _every_coalition(problem, "the verdict none-exists")
        body = [*_unknown_partition(problem, labels), f"(assert (not {_any_blocks(labels)}))"]
    elif _is_path(problem):
        parts = _numbered(problem, partition)
        labels = {part: label for label, part in enumerate(parts, 1)}
        body = [*_partition(parts, labels), *_unknown_coalition(problem)]
    else:
        labels = _every_coalition(problem, f"the rule {problem['rule']!r}")
        parts = _numbered(problem, partition)
        body = [*_partition(parts, labels), f"(assert {_any_blocks(labels)})"]
    lines = [f"; {question}", *_definitions(problem), *_divisions(problem, labels), *body]
    return "\n".join([*lines, "(check-sat)", ""])


def _definitions(problem: _Problem) -> Iterator[str]:
    # Adjusted proportional multiplies and divides terms, though none of them holds an unknown.
    yield f"(set-logic {'QF_NRA' if problem['rule'] == 'adjusted-proportional' else 'QF_LRA'})"
    yield "(define-fun clamp ((x Real) (a Real)) Real (ite (< x 0) 0 (ite (< a x) a x)))"
    yield "(define-fun excess ((x Real) (a Real)) Real (ite (< a x) (- x a) 0))"
    for i, (name, claim) in enumerate(zip(problem["agents"], problem["claims"], strict=True), 1):
        # repr escapes every line break, so a name cannot leave its comment.
        yield f"{_define(f'claim{i}', _number(claim))} ; {name!r}"
    yield _define("M", f"claim{max(_agents(problem), key=lambda i: _claim(problem, i))}")
    if "alpha" in problem:
        yield _define("theta", str(problem["theta"]))
        yield _define("alpha", _number(problem["alpha"]))
    utility = "x"
    if problem["preferences"] == "single-peaked":
        weight = _number(problem["overshoot_weight"])
        utility = f"(ite (<= x peak) (- x peak) (* {weight} (- peak x)))"
    yield f"(define-fun utility ((peak Real) (x Real)) Real {utility})"
    if _is_path(problem):
        yield "; Each agent's award at the level t."
        for i in _agents(problem):
            yield f"(define-fun award{i} ((t Real)) Real {_award(problem, i)})"


def _award(problem: _Problem, i: int) -> str:
    rule = problem["rule"]
    if isinstance(rule, str):
        return _PATHS[rule].format(c=f"claim{i}", h=f"(/ claim{i} 2)", k=i - 1)
    knots = [(Fraction(t), Fraction(x)) for t, x in rule["knots"][problem["agents"][i - 1]]]
    return _sum(
        f"(* {_number((y - x) / (t - s))} (clamp (- t {_number(s)}) {_number(t - s)}))"
        for (s, x), (t, y) in pairwise(knots)
    )


def _divisions(problem: _Problem, labels: _Labels) -> Iterator[str]:
    """For the coalition with the label k: its endowment Ek, and payk_i for each member i."""
    table = _table(problem)
    for members, k in labels.items():
        yield f"; Coalition {k} is the agents {', '.join(map(str, members))}."
        endowment = table.get(members, "0")
        if "alpha" in problem:
            endowment = f"(ite (< {len(members)} theta) 0 (* alpha {_claims(members)}))"
        yield _define(f"E{k}", endowment)
        if _is_path(problem):
            yield from (_declare(f"level{k}"), *_pay(k, members, f"(award{{i}} level{k})"))
            yield _spends(k, (f"pay{k}_{i}" for i in members))
        else:
            yield from _OTHER_RULES[problem["rule"]](k, members, problem)


def _average(k: int, members: _Coalition, _: _Problem) -> Iterator[str]:
    cea, cel = f"(clamp cap{k} claim{{i}})", f"(excess claim{{i}} loss{k})"
    yield from (_declare(f"cap{k}"), _spends(k, (cea.format(i=i) for i in members)))
    yield from (_declare(f"loss{k}"), _spends(k, (cel.format(i=i) for i in members)))
    yield from _pay(k, members, f"(/ (+ {cea} {cel}) 2)")


def _adjusted_proportional(k: int, members: _Coalition, _: _Problem) -> Iterator[str]:
    right = f"(excess E{k} (- {_claims(members)} claim{{i}}))"
    revised = f"(clamp (- claim{{i}} {right}) rest{k})"
    yield _define(f"rest{k}", f"(- E{k} {_sum(right.format(i=i) for i in members)})")
    yield _define(f"revised{k}", _sum(revised.format(i=i) for i in members))
    share = f"(ite (= rest{k} 0) 0 (/ (* rest{k} {revised}) revised{k}))"
    yield from _pay(k, members, f"(+ {right} {share})")


def _random_arrival(k: int, members: _Coalition, _: _Problem) -> Iterator[str]:
    size = len(members)
    for i in members:
        # The divisor is one over the chance that exactly these agents arrive before her.
        arrivals = (
            f"(/ (clamp (- E{k} {_claims(ahead)}) claim{i}) {size * comb(size - 1, len(ahead))})"
            for ahead in [(), *_coalitions([j for j in members if j != i])]
        )
        yield _define(f"pay{k}_{i}", _sum(arrivals))


def _minimal_overlap(k: int, members: _Coalition, problem: _Problem) -> Iterator[str]:
    order = sorted(members, key=lambda i: _claim(problem, i))
    largest, cut = f"claim{order[-1]}", f"cut{k}"
    beyond = _sum([cut, *(f"(excess claim{i} {cut})" for i in members)])
    yield _declare(cut)
    yield f"(assert (<= 0 {cut} {largest}))"
    yield f"(assert (= E{k} (ite (<= E{k} {largest}) {cut} {beyond})))"
    shares, below = [], "0"
    for rank, i in enumerate(order):
        shares.append(f"(/ (clamp (- {cut} {below}) (- claim{i} {below})) {len(order) - rank})")
        own = f"(ite (<= E{k} {largest}) 0 (excess claim{i} {cut}))"
        yield _define(f"pay{k}_{i}", _sum([*shares, own]))
        below = f"claim{i}"


_OTHER_RULES = {
    "adjusted-proportional": _adjusted_proportional,
    "average": _average,
    "minimal-overlap": _minimal_overlap,
    "random-arrival": _random_arrival,
}


def _partition(parts: Sequence[_Coalition], labels: _Labels) -> Iterator[str]:
    yield "; Each agent's payoff in the partition."
    yield from (_define(f"now{i}", f"pay{labels[part]}_{i}") for part in parts for i in part)


def _unknown_coalition(problem: _Problem) -> Iterator[str]:
    agents = _agents(problem)
    yield "; An unknown coalition, and a level that spends its endowment."
    yield from (f"(declare-const in{i} Bool)" for i in agents)
    yield _declare("level")
    yield f"(assert {_apply('or', (f'in{i}' for i in agents))})"

    def over_members(term: str) -> str:
        return _sum(f"(ite in{i} {term.format(i=i)} 0)" for i in agents)

    if "alpha" in problem:
        # One sum of differences: solvers bound it far sooner than two sums that must be equal.
        unspent = over_members("(- (* alpha claim{i}) (award{i} level))")
        unpaid = _apply("and", (f"(=> in{i} (= (award{i} level) 0))" for i in agents))
        yield f"(assert (ite (< {over_members('1')} theta)\n  {unpaid}\n  (= {unspent} 0)))"
    else:
        cases = []
        for members, amount in _table(problem).items():
            is_it = _apply("and", (f"in{i}" if i in members else f"(not in{i})" for i in agents))
            cases.append(f"\n  (ite {is_it} {amount} 0)")
        yield _define("E", _sum(cases))
        yield f"(assert (= E {over_members('(award{i} level)')}))"
    yield "; Each of its members gains."
    gains = (f"\n  (=> in{i} {_gains(i, f'(award{i} level)')})" for i in agents)
    yield f"(assert {_apply('and', gains)})"


def _unknown_partition(problem: _Problem, labels: _Labels) -> Iterator[str]:
    yield "; An unknown partition: each agent is in a coalition whose label all its members bear."
    yield from (f"{_declare(f'label{i}')} {_declare(f'now{i}')}" for i in _agents(problem))
    for members, k in labels.items():
        placed = (f"(and (= label{i} {k}) (= now{i} pay{k}_{i}))" for i in members)
        yield f"(define-fun formed{k} () Bool {_apply('and', placed)})"
    for i in _agents(problem):
        formed = (f"formed{k}" for members, k in labels.items() if i in members)
        yield f"(assert {_apply('or', formed)})"


def _any_blocks(labels: _Labels) -> str:
    blocks = (
        "\n  " + _apply("and", (_gains(i, f"pay{k}_{i}") for i in members))
        for members, k in labels.items()
    )
    return _apply("or", blocks)


def _every_coalition(problem: _Problem, reason: str) -> _Labels:
    if len(problem["agents"]) > _MAX_LISTED_AGENTS:
        raise LimitError(
            f"for {reason} the SMT-LIB export writes out every coalition, so it covers at most "
            f"{_MAX_LISTED_AGENTS} agents; this problem has {len(problem['agents'])}"
        )
    return {members: label for label, members in enumerate(_coalitions(_agents(problem)), 1)}


def _coalitions(agents: Sequence[int]) -> list[_Coalition]:
    return [members for size in range(len(agents)) for members in combinations(agents, size + 1)]


def _numbered(problem: _Problem, coalitions: Iterable[Iterable[str]]) -> list[_Coalition]:
    number = {name: i for i, name in enumerate(problem["agents"], 1)}
    return [tuple(sorted(number[name] for name in members)) for members in coalitions]


def _table(problem: _Problem) -> dict[_Coalition, str]:
    rows = problem.get("endowments", [])
    coalitions = _numbered(problem, (row["coalition"] for row in rows))
    return dict(zip(coalitions, (_number(row["endowment"]) for row in rows), strict=True))


def _is_path(problem: _Problem) -> bool:
    return not isinstance(problem["rule"], str) or problem["rule"] in _PATHS


def _agents(problem: _Problem) -> range:
    return range(1, len(problem["agents"]) + 1)


def _claim(problem: _Problem, i: int) -> Fraction:
    return Fraction(problem["claims"][i - 1])


def _claims(members: _Coalition) -> str:
    return _sum(f"claim{i}" for i in members)


def _gains(i: int, payoff: str) -> str:
    return f"(> (utility claim{i} {payoff}) (utility claim{i} now{i}))"


def _pay(k: int, members: _Coalition, template: str) -> Iterator[str]:
    return (_define(f"pay{k}_{i}", template.format(i=i)) for i in members)


def _spends(k: int, awards: Iterable[str]) -> str:
    return f"(assert (= E{k} {_sum(awards)}))"


def _declare(name: str) -> str:
    return f"(declare-const {name} Real)"


def _define(name: str, term: str) -> str:
    return f"(define-fun {name} () Real {term})"


def _sum(terms: Iterable[str]) -> str:
    return _apply("+", list(terms) or ["0"])


def _apply(operator: str, terms: Iterable[str]) -> str:
    """The standard wants at least two arguments for `+`, `and` and `or`."""
    first, *rest = terms
    return f"({operator} {first} {' '.join(rest)})" if rest else first


def _number(value: str | Fraction) -> str:
    top, bottom = Fraction(value).as_integer_ratio()
    size = str(abs(top)) if bottom == 1 else f"(/ {abs(top)} {bottom})"
    return f"(- {size})" if top < 0 else size
