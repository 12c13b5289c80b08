"""`falsify`: a small counterexample to a statement, or the range in which there is none."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from exact.arguments import whole_number
from exact.conjectures.conjecture import Conjecture
from exact.conjectures.counterexamples import search
from exact.conjectures.family import read_family
from exact.conjectures.user_function import check_of
from exact.errors import InputError
from exact.model.problem import Problem
from exact.paper.contents import STATEMENTS
from exact.rationals import Number, shorten
from exact.results.falsification import Falsification
from exact.rules.catalogue import RuleLike


def falsify(
    statement: str | Callable[[Problem], object],
    *,
    rules: RuleLike | Iterable[RuleLike] | None = None,
    theta: int | None = None,
    preferences: str = "monotonic",
    overshoot_weight: Number | Iterable[Number] | None = None,
    excess_supply: bool = False,
    max_agents: int | None = None,
    max_claim: int | None = None,
    random_cases: int | None = None,
    seed: int = 0,
    workers: int | None = None,
) -> Falsification:
    """Search for a small counterexample to a statement of the paper, or to one of your own.

    The search goes through all whole claims up to `max_claim` for up to `max_agents` agents,
    and then through larger random problems. Claims come in increasing order, except under the
    priority rule. An id brings its own rules, preferences and range, and the range can be changed.

    Parameters
    ----------
    statement : str or function
        The id of a row of the audit that a search or a symbolic proof decides, or a function
        of a `Problem`. One that returns True or False is a predicate: the checker cannot run it,
        so the certificate gives the counterexample's payoffs and rankings. One that returns a
        partition is an algorithm, and the certificate shows a coalition that blocks its result.
        Give `solve` itself to look for a problem that has no stable partition. Any may return
        None for a problem outside its hypothesis.
    rules : rule or list of rules, optional
        As in `Problem`. By default CEA and CEL, or with `excess_supply` uniform and equal surplus.
    theta : int, optional
        By default, every θ from 1 to the number of agents.
    preferences : {"monotonic", "single-peaked"}
        As in `Problem`.
    overshoot_weight : number or list of numbers, optional
        As in `Problem`, but a list goes to the agents in turn.
    excess_supply : bool
        Search α above 1, and not in (0, 1).
    max_agents : int, optional
        The most agents in the exhaustive search: by default 4, and at most 8.
    max_claim : int, optional
        The largest claim in it: by default 8.
    random_cases : int, optional
        How many larger problems follow, with claims up to 10 times `max_claim`: by default 400.
        A counterexample among them is shrunk.
    seed : int
        It fixes the random problems.
    workers : int, optional
        How many processes search: by default one for each core, and on Windows always one. The
        result does not depend on it.

    Returns
    -------
    Falsification
        A counterexample with its certificate, or the range in which there is none.

    Examples
    --------
    >>> from exact import falsify
    >>> len(falsify("theorem-4").counterexample.agents)
    4
    >>> print(falsify(lambda problem: [problem.agents], rules="cea", theta=2).detail)
    Fails for claims (1, 1, 2), cea, θ = 2, α = 1/2: {1,3} blocks {{1,2,3}}.
    """
    if callable(statement):
        name = getattr(statement, "__name__", type(statement).__name__)
        family = read_family(rules, theta, preferences, overshoot_weight, excess_supply)
        conjecture = Conjecture(check_of(statement), family)
    else:
        name, conjecture = statement, _of_the_paper(statement, theta)
        if rules or overshoot_weight is not None or excess_supply or preferences != "monotonic":
            raise InputError(f"{name} has its own rules and preferences, so leave them out")
    extent = conjecture.extent.changed(
        max_agents=max_agents, max_claim=max_claim, random_cases=random_cases, seed=seed
    )
    if workers is not None:
        workers = whole_number(workers, "workers", 1)
    if (conjecture.family.theta or 0) > extent.random_agents:
        raise InputError(f"theta is {theta}, but no problem has over {extent.random_agents} agents")
    found = search(replace(conjecture, extent=extent), workers)
    certificate = next(iter(found.certificates), None)
    return Falsification(name, found.counterexample, certificate, found.cases, found.detail)


def _of_the_paper(name: object, theta: int | None) -> Conjecture:
    searched = {key: each.conjecture for key, each in STATEMENTS.items() if each.conjecture}
    if not isinstance(name, str) or name not in searched:
        raise InputError(
            f"there is no statement {shorten(repr(name))} to search; "
            f"choose from {', '.join(searched)}"
        )
    conjecture = searched[name]
    if theta is None:
        return conjecture
    theta = whole_number(theta, "theta", 1)
    if conjecture.family.theta not in (None, theta):
        raise InputError(f"{name} is about theta = {conjecture.family.theta}, not {theta}")
    return replace(conjecture, family=replace(conjecture.family, theta=theta))
