"""A form that the product has never seen is one class, and every question and report takes it."""

from dataclasses import dataclass
from itertools import combinations

import pytest

import exact
from exact.model.division import Share
from exact.model.forms.form import Form, Terms

WORTH = {"A": 3, "B": 1, "C": 2, "D": 2}


@dataclass(frozen=True, eq=False, repr=False)
class Partnerships(Form):
    """A pair pays each of the two her partner's worth. To the checker it is a game of payoffs."""

    key = "worth"

    worth: tuple[int, ...]

    def terms(self):
        return Terms("partnerships")

    def listed(self):
        return list(combinations(range(len(self.agents)), 2))

    def share(self, members):
        is_pair = len(members) == 2
        return Share([self.worth[agent] if is_pair else 0 for agent in reversed(members)])

    def document(self, returned):
        return SPELLED_OUT.form.document(returned)


SPELLED_OUT = exact.Problem.from_payoffs(
    {(one, other): (WORTH[other], WORTH[one]) for one, other in combinations(WORTH, 2)}
)
NEW = exact.Problem.__new__(exact.Problem)
object.__setattr__(NEW, "form", Partnerships(tuple(WORTH), tuple(WORTH.values())))
QUESTIONS = {
    "solve": exact.solve,
    "verify": lambda problem: exact.verify(problem, [["A", "B"], ["C", "D"]]),
    "structure": exact.structure,
    "enumerate": exact.enumerate_stable,
    "preferences": exact.preferences,
    "explain": lambda problem: exact.explain(exact.solve(problem), agent="B"),
}


@pytest.mark.parametrize("question", QUESTIONS)
def test_it_is_answered_and_reported_like_the_same_game_spelled_out(question):
    new, known = QUESTIONS[question](NEW), QUESTIONS[question](SPELLED_OUT)
    assert new.certificate == known.certificate
    for format in ("text", "json", "csv", "latex", "html"):
        expected = exact.render(known, format).replace(
            SPELLED_OUT.form.terms().words, "partnerships"
        )
        assert exact.render(new, format).split() == expected.split()


def test_it_is_drawn():
    assert "partnerships" in exact.plot(exact.solve(NEW)).get_suptitle()
