"""The `comparisons` of a stability certificate: the algorithm's steps, replayed."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from typing import Any, TypeAlias

from certificates.arithmetic import ZERO, compare
from certificates.fields import Ratio, Rejected, choice, items, ratio, record, require, same
from certificates.printed import Test, applies, claim_order, greedy, runs
from certificates.problem import Problem
from certificates.table import Table, mask_of
from certificates.words import number_text

PLACE = "evidence.comparisons"
TITLES = {
    "given": "",
    "table": "",
    "cea": "the CEA algorithm",
    "theta-cea": "the theta-CEA algorithm",
    "theta-cel": "the theta-CEL algorithm",
    "uniform": "the uniform algorithm",
    "equal-surplus": "the equal surplus algorithm",
    "remark-1": "the algorithm of Remark 1",
    "top-coalition": "the top-coalition algorithm",
    "willing-runs": "the willing-runs algorithm",
}
#: What each step must be: its agents, and its other keys.
Replay: TypeAlias = Iterator[tuple[list[int], dict[str, Any]]]


def check_comparisons(
    problem: Problem,
    partition: list[list[int]],
    levels: list[Any],
    payoffs: list[Ratio],
    comparisons: object,
    coverage: dict[str, Any],
    table: Table | None,
) -> str:
    name, written = record(comparisons, PLACE, "algorithm", "steps")
    algorithm = choice(name, f"{PLACE}.algorithm", TITLES)
    steps = items(written, f"{PLACE}.steps")
    if algorithm == "given":
        require(bool(partition) and not steps, PLACE, "needs a partition and no steps")
        return "the partition was given, so only its payoffs"
    if algorithm == "table":
        if table is None or coverage["method"] not in ("exhaustive", "search"):
            raise Rejected(f"{PLACE}.algorithm", "needs coverage through the table")
        _match(problem, partition, steps, _table_steps(table, partition[: len(steps)]))
        return f"the leading coalitions ({len(steps)}) are top coalitions of the agents left"

    require(applies(algorithm, problem), f"{PLACE}.algorithm", "is not for this problem")
    replay: Replay
    if algorithm == "top-coalition":
        require(coverage["method"] == "thresholds", f"{PLACE}.algorithm", "needs threshold rows")
        indices = top_rows(problem, partition, coverage["thresholds"], "statement.partition")
        rows = [coverage["rows"][k] for k in indices]
        same_levels = [row["level"] for row in rows] == levels[:-1]
        require(same_levels, "evidence.levels", "differ from the levels of the members' rows")
        replay = zip(partition, rows, strict=False)
    elif algorithm == "willing-runs":
        replay = _willing_steps(problem, steps, zip(partition, levels, strict=True), payoffs)
    elif algorithm in ("cea", "theta-cea"):
        replay = _greedy_steps(problem, algorithm, steps)
    else:
        replay = zip(runs(problem, algorithm), ({"level": v} for v in levels), strict=False)
    _match(problem, partition, steps, replay)
    require(len(partition) <= len(steps) + 1, PLACE, "the agents left must form one coalition")
    return f"{TITLES[algorithm]}, replayed step by step ({len(steps)})"


def top_rows(
    problem: Problem, partition: list[list[int]], thresholds: list[Any], place: str
) -> list[int]:
    """The row of each coalition but the last. It covers all agents left, so it proves "top"."""
    rows: list[int] = []
    for k, members in enumerate(partition):
        own = {thresholds[agent] for agent in members}
        full = len(members) == problem.theta and len(own) == 1
        leftover = len(members) < problem.theta and k + 1 == len(partition)
        if not (full or leftover) or None in own or (rows and max(own) > rows[-1]):
            raise Rejected(f"{place}[{k}]", "the rows do not show a top coalition of theta agents")
        rows.append(max(own))
    return rows[:-1]


def _match(problem: Problem, partition: list[list[int]], steps: list[Any], replay: Replay) -> None:
    count, most = 0, min(len(steps), len(partition))
    for count, (members, keys) in enumerate(replay, start=1):
        place = f"{PLACE}.steps[{count - 1}]"
        require(count <= most, place, "is missing")
        part = partition[count - 1]
        require(set(members) == set(part), place, "the algorithm forms another coalition")
        expected = {"coalition": problem.names(part), **keys}
        # Plain equality is enough for strings, but takes 1 for true.
        step = steps[count - 1]
        if step != expected or "tests" in keys or step.get("tie") is not keys.get("tie"):
            same(step, expected, place)
    require(count == len(steps), f"{PLACE}.steps", "has too many entries")


def _stated(steps: Any, *path: int | str) -> object:
    """A level that the replay needs from the trace, since the checker solves for none."""
    try:
        for key in path:
            steps = steps[key]
    except (LookupError, TypeError):
        raise Rejected(f"{PLACE}.steps[{path[0]}]", f"has no {path[-1]}") from None
    return steps


def _table_steps(table: Table, leading: list[list[int]]) -> Replay:
    left = table.everyone
    for k, members in enumerate(leading):
        require(table.is_top(mask_of(members), left), f"{PLACE}.steps[{k}]", "is no top coalition")
        left ^= mask_of(members)
        yield members, {}


def _willing_steps(
    problem: Problem, steps: list[Any], parts: Iterator[tuple[list[int], Any]], payoffs: list[Ratio]
) -> Replay:
    left, k = claim_order(problem), 0
    while len(left) >= problem.theta:
        run, level = list(islice(left, problem.theta)), _stated(steps, k, "level")
        if next(parts, None) == (sorted(run), level):  # its payoffs are already checked
            payoff = payoffs[run[0]]
        else:
            payoff = problem.payoffs(run, level, f"{PLACE}.steps[{k}].level")[0]
        gain = compare(problem.utility(run[0], payoff), problem.utility(run[0], ZERO))
        case = "alone" if gain < 0 and problem.theta > 1 else "formed"
        members = [left.popleft() for _ in range(1 if case == "alone" else problem.theta)]
        paid = number_text(payoff)
        yield members, {"level": level, "payoff": paid, "case": case, "tie": gain == 0}
        k += 1


def _greedy_steps(problem: Problem, algorithm: str, steps: list[Any]) -> Replay:
    claims, alpha = [Fraction(*claim) for claim in problem.claims], Fraction(*problem.alpha)

    def pair_test(test: Test) -> dict[str, object]:
        a, b, c = claims[test.lowest], claims[test.highest], claims[test.group[0]]
        low_pair, high_pair = alpha * (a + c), alpha * (b + c)
        return {
            "second": problem.agents[test.highest],
            "highest": problem.agents[test.group[0]],
            "beta": str(2 * a / (a + c)),
            "delta": str(2 * a / (2 * a - b + c)),
            "gamma": str(2 * b / (b + c)),
            "with_second": str(max(high_pair / 2, high_pair - b)),
            "with_lowest": str(max(low_pair / 2, low_pair - a)),
        }

    def set_test(test: Test) -> dict[str, object]:
        k, j = test.step, len(test.group) - 1
        bound = (1 - alpha) * claims[test.lowest] + alpha * claims[test.highest]
        keys: dict[str, object] = {"highest": problem.agents[test.highest], "bound": str(bound)}
        for key, joining in (("lambda", test.highest), ("rival_lambda", test.lowest)):
            place = f"{PLACE}.steps[{k}].tests[{j}].{key}"
            keys[key] = _stated(steps, k, "tests", j, key)
            level = Fraction(*ratio(keys[key], place))
            grown = [claims[agent] for agent in (*test.group, joining)]
            spends = sum(min(claim, level) for claim in grown) == alpha * sum(grown)
            require(spends and level <= grown[0], place, "is not the CEA parameter")
        return keys

    def expected(test: Test, margin: Fraction) -> dict[str, object]:
        return {
            "lowest": problem.agents[test.lowest],
            **(pair_test(test) if algorithm == "cea" else set_test(test)),
            "case": "i" if margin >= 0 else "ii",
            "tie": margin == 0,
        }

    for members, tests in greedy(problem, algorithm, claims, expected):
        yield members, {"tests": tests}
