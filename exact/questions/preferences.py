"""`preferences`: every coalition's payoffs and every agent's ranking."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from exact.evidence.certificate import certify
from exact.evidence.problems import problem_document
from exact.evidence.table import table_document
from exact.memory import collector_paused
from exact.model.partitions import named
from exact.model.problem import Problem
from exact.model.table import Need, Table, table_for
from exact.rationals import ratio_text
from exact.results.preferences import Preferences

#: A list shows the preferences well unless a coalition left out is better than being alone.
_NEED = Need(
    is_met_by=lambda table: max(table.unlisted_over_alone()) <= 0,
    task_beyond_list=(
        "an agent prefers 0 to being alone, so preferences goes through all coalitions, which"
    ),
)


@collector_paused()
def preferences(problem: Problem) -> Preferences:
    """List every coalition's payoffs and every agent's ranking.

    Parameters
    ----------
    problem : Problem
        Of at most 16 agents, or a listed game. A larger listed game is shown by its listed
        coalitions and its single agents.

    Returns
    -------
    Preferences
        The tables, as the paper prints them for its examples.

    Examples
    --------
    >>> from exact import Problem, preferences
    >>> preferences(Problem([2, 6, 22], "cea", theta=2, alpha="1/2")).payoffs["1", "3"]
    (Fraction(2, 1), Fraction(10, 1))
    """
    table = table_for(problem, _NEED)
    members, is_paid = table.members, problem.form.has_amounts
    by_size = sorted(range(1, len(members)), key=lambda k: (len(members[k]), members[k]))
    place = {number: k for k, number in enumerate(by_size, start=1)}
    rankings = {
        name: [tied for tied in table.ranking(agent) if tied]
        for agent, name in enumerate(problem.agents)
    }
    places = {
        name: [sorted(map(place.__getitem__, tied)) for tied in classes]
        for name, classes in rankings.items()
    }
    # A statement goes by masks if the table is complete, and otherwise by size.
    order = range(1, len(members)) if table.complete else by_size
    statement = {
        "payoffs": _written(table, order) if is_paid else None,
        "rankings": rankings if table.complete else places,
    }
    stated, evidence = problem_document(problem, table.payments), {"table": table_document(table)}
    certificate = certify("preferences", stated, statement, evidence)

    coalitions = tuple(named(problem.agents, members[number]) for number in by_size)
    numbered = list(zip(coalitions, by_size, strict=True))
    return Preferences(
        problem,
        {names: table.endowments[number] for names, number in numbered} if problem.claims else {},
        {names: tuple(table.payoffs[number]) for names, number in numbered} if is_paid else {},
        {
            name: tuple(tuple([coalitions[k - 1] for k in tied]) for tied in classes)
            for name, classes in places.items()
        },
        certificate,
        coalitions,
    )


def _written(table: Table, order: Iterable[int]) -> list[list[str]]:
    text = cache(ratio_text)  # many payoffs recur
    shares = map(table.shares.__getitem__, order)
    return [[text(over, under) for over in paid] for paid, under, _ in shares]
