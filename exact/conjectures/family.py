"""A class of θ-minimal proportional problems, from which searches and strategies draw."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, islice

from exact.arguments import as_list, whole_number
from exact.conjectures.breakpoints import breakpoints
from exact.conjectures.notation import vector
from exact.errors import InputError
from exact.model.forms.with_claims import read_weights
from exact.model.problem import Problem
from exact.rationals import Number
from exact.rules.catalogue import SUPPLY_RULES, RuleLike, rule_name
from exact.rules.function import Rule
from exact.rules.knots import Knots


@dataclass(frozen=True)
class Family:
    """The problems that a search draws from. `theta` is None for every θ from 1 to n."""

    rules: tuple[RuleLike, ...]
    theta: int | None = None
    preferences: str = "monotonic"
    #: Several weights go to the agents in turn, and start again when they run out.
    overshoot_weight: Number | tuple[Number, ...] | None = None
    excess_supply: bool = False

    def problem(
        self, claims: Sequence[Number], rule: RuleLike, theta: int, alpha: Number
    ) -> Problem:
        weight = self.overshoot_weight
        if isinstance(weight, tuple):
            weight = tuple(islice(cycle(weight), len(claims)))
        return Problem(
            claims, rule, theta, alpha, preferences=self.preferences, overshoot_weight=weight
        )

    def thetas(self, agents: int) -> list[int]:
        return [theta for theta in range(1, agents + 1) if self.theta in (None, theta)]

    def breakpoints(
        self, claims: Sequence[Number], rule: RuleLike, coalitions: Sequence[Sequence[int]]
    ) -> list[Fraction]:
        alpha = 2 if self.excess_supply else 1
        return breakpoints(self.problem(claims, rule, 1, alpha), coalitions)

    def plain_alpha(self, hundredths: int) -> Fraction:
        """Return the α that lies so far above the lower end of the family's range."""
        return Fraction(hundredths, 100) + (1 if self.excess_supply else 0)

    def __str__(self) -> str:
        names = ["a rule given by knots" if callable(rule) else str(rule) for rule in self.rules]
        parts = [" and ".join(names) if len(names) < 3 else f"{len(names)} rules"]
        if any(isinstance(rule, Rule) for rule in self.rules):
            parts.append("claims in increasing order")  # a function may well depend on the order
        if isinstance(self.overshoot_weight, tuple):
            parts.append(f"single-peaked with the weights {vector(self.overshoot_weight)} in turn")
        elif self.preferences != "monotonic":
            parts.append(f"{self.preferences} with weight {self.overshoot_weight or 1}")
        parts.append(f"θ = {self.theta}" if self.theta else "any θ")
        return ", ".join([*parts, "α > 1"] if self.excess_supply else parts)


def read_family(
    rules: RuleLike | Iterable[RuleLike] | None,
    theta: int | None,
    preferences: str,
    overshoot_weight: Number | Iterable[Number] | None,
    excess_supply: bool,
) -> Family:
    if rules is None:
        rules = SUPPLY_RULES if excess_supply else ("cea", "cel")
    single = isinstance(rules, str | Knots | Rule) or callable(rules)
    listed = [rules] if single else as_list(rules, "the rules")
    if not listed:
        raise InputError("the list of rules is empty")
    if any(isinstance(rule, Knots) for rule in listed):
        raise InputError("Knots fix the claims; give the rule as a function from a claim to knots")
    if theta is not None:
        theta = whole_number(theta, "theta", 1)
    chosen = tuple(
        rule if callable(rule) or isinstance(rule, Rule) else rule_name(rule) for rule in listed
    )
    if excess_supply and any(rule not in SUPPLY_RULES for rule in chosen):
        raise InputError("excess supply needs the rule uniform or equal-surplus")
    weight = _read_weight(preferences, overshoot_weight)
    return Family(chosen, theta, preferences, weight, bool(excess_supply))


def _read_weight(preferences: str, weight: object) -> Fraction | tuple[Fraction, ...] | None:
    if isinstance(weight, str) or not isinstance(weight, Iterable):
        return read_weights(preferences, weight, ())
    if isinstance(weight, set | frozenset) or not (given := as_list(weight, "the weights")):
        raise InputError("give one overshoot weight, or a list of them to be taken in turn")
    return read_weights(preferences, given, tuple(str(k + 1) for k in range(len(given))))
