"""One statement of the audit, and the usual way to examine it: a search."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, replace

from exact.conjectures.cases import Case
from exact.conjectures.conjecture import Conjecture, Failure
from exact.conjectures.counterexamples import search
from exact.conjectures.notation import vector
from exact.model.problem import Problem, require_claims
from exact.reports.views.descriptions import rule_words
from exact.results.finding import Finding, Status


@dataclass(frozen=True)
class Statement:
    id: str
    title: str
    #: What a search tries, in the audit and in `falsify`.
    conjecture: Conjecture | None = None
    #: The theorem of Paper.v that settles the statement.
    coq_theorem: str | None = None
    _: KW_ONLY
    #: What the audit does in place of the search.
    examine: Callable[["Statement"], Finding] | None = None
    #: What holds instead. It is reported only if the search finds a counterexample.
    repair: str | None = None
    #: A problem that is tried once the search has found a smallest one, since it is plainer or
    #: shows more. It takes the smallest one's place if their claims are the same.
    also: Case | None = None
    #: What a reader should know of the search, such as how it reads the paper.
    remark: str = ""

    def finding(self, status: Status, detail: str) -> Finding:
        return Finding(self.id, self.title, status, detail, coq_theorem=self.coq_theorem)


def by_search(statement: Statement) -> Finding:
    if (conjecture := statement.conjecture) is None:
        raise ValueError(f"{statement.id} has nothing to search")
    found = search(conjecture)
    if found.counterexample is None:
        detail = f"{found.detail} {statement.remark}".rstrip()
        return replace(statement.finding("tested", detail), cases=found.cases)
    problems = [found.counterexample]
    if statement.also:
        problems.append(conjecture.family.problem(*statement.also))
    failures = {
        problem.claims: (problem, answer)
        for problem in problems
        if isinstance(answer := conjecture.check(problem), Failure)
    }
    cases = [f"for {_in_words(problem)}: {why.words}." for problem, why in failures.values()]
    detail = f"{statement.remark} It fails {' It also fails '.join(cases)}".lstrip()
    return replace(
        statement.finding("refuted", detail),
        repair=statement.repair,
        cases=found.cases,
        certificates=tuple(each for _, why in failures.values() for each in why.certify()),
    )


def _in_words(problem: Problem) -> str:
    """As the paper would describe it, since the authors read this."""
    weight = problem.overshoot_weight
    words = f"the {'peaks' if weight else 'claims'} {vector(problem.claims)}"
    if isinstance(weight, tuple):
        words += f" and the overshoot weights {vector(weight)}"
    rule = rule_words(require_claims(problem, "the audit"))
    return f"{words} under {rule}, with θ = {problem.theta} and α = {problem.alpha}"
