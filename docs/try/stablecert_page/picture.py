"""A partition as rows of bars. Floats are only the lengths of what is drawn."""

from fractions import Fraction

from exact import Outcome, Problem
from exact.decimals import exact_places, fixed_text, places_for
from exact.model.names import visible
from stablecert_page import Json

MOST_DRAWN_AGENTS = 200
LONGEST_FRACTION = 9
_PLACES_FOR_A_LONG_FRACTION = 4


class Amounts:
    """Writes a problem's amounts as the reports do: as decimals if the claims look like money."""

    def __init__(self, problem: Problem) -> None:
        self._places = places_for(problem.claims)

    def text(self, amount: Fraction) -> str:
        is_readable = amount.denominator == 1 or len(str(amount)) <= LONGEST_FRACTION
        if self._places is None and is_readable:
            return str(amount)
        places = self._places or _PLACES_FOR_A_LONG_FRACTION
        sign = "≈" if exact_places(amount, places) is None else ""
        return sign + fixed_text(amount, places, grouped=True)


def picture(outcome: Outcome, amounts: Amounts) -> Json | None:
    """None if there is no partition, or if the game has only rankings."""
    problem, payoffs, offers = outcome.problem, outcome.payoffs, outcome.blocking_payoffs
    if outcome.partition is None or not payoffs:
        return None
    claims = dict(zip(problem.agents, problem.claims, strict=False))
    alpha = problem.alpha
    shares = {name: alpha * claim for name, claim in claims.items()} if alpha else {}
    drawn_amounts = [*claims.values(), *payoffs.values(), *shares.values(), *offers.values()]
    longest = max(drawn_amounts) or Fraction(1)
    unfunded = set(outcome.unfunded or ())

    def bar(amount: Fraction | None) -> Json | None:
        if amount is None:
            return None
        return {"text": amounts.text(amount), "length": float(amount / longest)}

    def row(name: str) -> Json:
        return {
            "name": visible(name),
            "claim": bar(claims.get(name)),
            "payoff": bar(payoffs[name]),
            "share": bar(shares.get(name)),
            "offer": bar(offers.get(name)),
        }

    coalitions, room = [], MOST_DRAWN_AGENTS
    for members in outcome.partition:
        if drawn := members[:room]:
            coalitions.append({"funded": drawn[0] not in unfunded, "rows": list(map(row, drawn))})
            room -= len(drawn)
    return {
        "coalitions": coalitions,
        "claim": "peak" if problem.preferences == "single-peaked" else "claim",
        "undrawn": max(0, len(problem.agents) - MOST_DRAWN_AGENTS),
    }
