"""`axioms`: resource monotonicity, consistency and continuity of a rule."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from exact.analysis import axioms as search
from exact.arguments import Name
from exact.errors import InputError
from exact.evidence.certificate import certify
from exact.model.claimants import Claims, read_claimants
from exact.model.division import Divider
from exact.model.forms.with_claims import claimants_document
from exact.model.problem import Problem, require_claims
from exact.rationals import number_text
from exact.results.axioms import CONSISTENT, CONTINUOUS, MONOTONIC, STRICT, Answer, Awards, Axioms
from exact.rules.catalogue import AnyRule, RuleLike, is_path, read_rule
from exact.rules.function import Rule
from exact.rules.knots import Knots

_AXIOMS = MONOTONIC, STRICT, CONSISTENT, CONTINUOUS
_SAMPLE_CLAIMS = (1, 2, 3, 5, 8)
_BY_NAME = "known from the rule's formula, not computed here: "
_BY_LEVELS = "each award rises with one common level"


def axioms(
    rule: RuleLike | Problem, claims: Claims | None = None, *, agents: Iterable[Name] | None = None
) -> Axioms:
    """Say whether a rule is resource monotonic, strictly so, consistent and continuous.

    Parameters
    ----------
    rule : str, Knots, Rule, function or Problem
        A rule as in `Problem`, or a problem whose rule is meant.
    claims : list or dict of numbers, optional
        Where to look at a function from a claim to its knots. By default 1, 2, 3, 5 and 8.
    agents : list of str, optional
        The names for a list of claims.

    Returns
    -------
    Axioms
        For each axiom: it holds, it fails with a counterexample, or it was only tested.

    Examples
    --------
    >>> from exact import axioms
    >>> axioms("cea").answers["strict-resource-monotonicity"].status
    'fails'
    """
    if isinstance(rule, Problem):
        rule = require_claims(rule, "axioms")
    if claims is None and isinstance(rule, Knots):
        claims = {name: knots[-1][1] for name, knots in rule.paths}
        if not all(claims.values()):
            raise InputError("axioms needs positive claims, and some of these knots end at 0")
    elif claims is None or isinstance(rule, str | Rule):
        claims, agents = _SAMPLE_CLAIMS if callable(rule) else _SAMPLE_CLAIMS[:2], None
    names, amounts = read_claimants(claims, agents)
    chosen = read_rule(rule, names, amounts)
    if isinstance(chosen, Rule):
        search.require_one_answer(chosen)

    if is_path(chosen):
        failures = {STRICT: search.flat_stretch(amounts, chosen)}
        answers = _of_a_path(chosen, amounts if callable(rule) else None)
    else:
        failures = {
            MONOTONIC: search.monotonicity_failure(chosen, strict=False),
            STRICT: search.monotonicity_failure(chosen, strict=True),
            CONSISTENT: search.consistency_failure(chosen),
        }
        answers = dict.fromkeys(failures, Answer("tested", f"no counterexample in {search.RANGE}"))
    if isinstance(rule, Knots):
        answers[CONTINUOUS] = Answer("holds", "as the endowment changes; knots fix the claims")
    elif callable(rule) or not is_path(chosen):
        answers[CONTINUOUS] = _probe_continuity(rule)
    if callable(rule):
        shown = ", ".join(map(number_text, amounts))
        answers[STRICT] = Answer("tested", f"the awards rise together for the claims {shown}")

    evidence = {}
    for axiom, pair in failures.items():
        if pair:
            own_names = names if is_path(chosen) else _numbers(len(pair.claims))
            answers[axiom], evidence[axiom] = _counterexample(axiom, pair, own_names, chosen)
    statement = {name: a.status for name, a in answers.items() if a.status in ("holds", "fails")}
    problem: dict[str, object] = {"rule": chosen}
    if isinstance(chosen, Rule):
        problem = {"rule": {"function": chosen.name}}
    elif isinstance(chosen, Knots):
        problem = claimants_document(names, amounts, chosen)
    return Axioms(chosen, answers, certify("axioms", problem, statement, evidence))


def _of_a_path(rule: str | Knots, tried: Sequence[Fraction] | None) -> dict[str, Answer]:
    """What each answer rests on. `tried` are the claims at which a function gave these knots."""
    if isinstance(rule, str):
        why = dict.fromkeys((MONOTONIC, CONSISTENT), _BY_LEVELS)
        why[STRICT] = "each award rises strictly with one common level"
        why[CONTINUOUS] = "it is continuous in the level and in the claims"
        return {axiom: Answer("holds", _BY_NAME + why[axiom]) for axiom in _AXIOMS}
    detail = f"the knots were checked never to fall, so {_BY_LEVELS}"
    if tried:
        detail = (
            f"wherever the function's knots never fall, since then {_BY_LEVELS}; that was checked "
            f"for the claims {', '.join(map(number_text, tried))}"
        )
    answers = dict.fromkeys(_AXIOMS, Answer("holds", detail))
    answers[STRICT] = Answer("holds", "the knots were checked to rise over the same levels")
    return answers


def _numbers(count: int) -> tuple[str, ...]:
    return tuple(str(k) for k in range(1, count + 1))


def _probe_continuity(rule: RuleLike) -> Answer:
    jump = search.apparent_jump(lambda claims: read_rule(rule, _numbers(len(claims)), claims))
    if jump is None:
        moves = "moving a claim or the endowment by 10^-12 moved no award by more than 10^-6"
        return Answer("tested", f"{moves}, in {search.RANGE}")
    shown = ", ".join(map(number_text, jump[0]))
    return Answer("undecided", f"the awards seem to jump at claims ({shown}), endowment {jump[1]}")


def _counterexample(
    axiom: str, pair: search.Pair, names: tuple[str, ...], rule: AnyRule
) -> tuple[Answer, dict[str, object]]:
    halves, written = [], []
    for members, endowment in ((range(len(names)), pair.first), (pair.members, pair.second)):
        share = Divider(pair.claims, rule)(members, endowment)
        awards = share.awards
        claims = {names[agent]: pair.claims[agent] for agent in members}
        halves.append(Awards(claims, endowment, dict(zip(claims, awards, strict=True))))
        written.append(
            {
                "agents": list(claims),
                "claims": list(map(number_text, claims.values())),
                "endowment": number_text(endowment),
                "level": share.level,
                "awards": list(map(number_text, awards)),
            }
        )
    first, second = halves
    name = min(second.awards, key=lambda name: second.awards[name] - first.awards[name])
    change = f"the endowment rises from {pair.first} to {pair.second}"
    if axiom == CONSISTENT:
        change = f"agents {', '.join(second.claims)} divide again the {pair.second} that they got"
    detail = f"when {change}, agent {name} goes from {first.awards[name]} to {second.awards[name]}"
    return Answer("fails", detail, (first, second)), {"first": written[0], "second": written[1]}
