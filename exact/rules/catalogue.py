"""Which rules there are, and how a caller names one."""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from inspect import signature
from typing import TypeAlias, TypeGuard

from exact.errors import InputError, did_you_mean
from exact.rationals import Number, shorten
from exact.rules.function import Rule
from exact.rules.inconsistent import INCONSISTENT, InconsistentRule
from exact.rules.knots import Knots, fit
from exact.rules.named import PATHS, PathRule

#: A rule as a problem holds it.
AnyRule: TypeAlias = str | Knots | Rule
#: A rule as a caller gives it: also a function from a claim to its knots.
RuleLike: TypeAlias = AnyRule | Callable[[Fraction], Iterable[tuple[Number, Number]]]

RULES: dict[str, PathRule | InconsistentRule] = {**PATHS, **INCONSISTENT}
SUPPLY_RULES = tuple(name for name, rule in PATHS.items() if rule.divides_surplus)
_BY_SYMBOL = {rule.symbol.lower(): name for name, rule in PATHS.items() if rule.symbol}


def read_rule(rule: object, agents: tuple[str, ...], claims: tuple[Fraction, ...]) -> AnyRule:
    if isinstance(rule, Rule):
        return rule
    if callable(rule):
        _require_one_argument(rule)
        rule = Knots({name: rule(claim) for name, claim in zip(agents, claims, strict=True)})
    return fit(rule, agents, claims) if isinstance(rule, Knots) else rule_name(rule)


def _require_one_argument(function: Callable[..., object]) -> None:
    try:
        signature(function).bind(1)
    except TypeError:
        raise InputError(
            "a bare function is read as one from a claim to its knots; for a function of the "
            "claims and the endowment, give Rule(function)"
        ) from None
    except ValueError:  # some built-in functions have no signature
        pass


def rule_name(rule: object) -> str:
    known = f"the rules are {', '.join(RULES)}"
    if rule is None:
        raise InputError(f"the rule is missing (--rule); {known}")
    name = re.sub(r"[ _]", "-", str(rule).strip().lower())
    name = _BY_SYMBOL.get(name, name)
    if name not in RULES:
        hint = did_you_mean(name, RULES)
        raise InputError(f"unknown rule {shorten(repr(rule))}{hint}; {known}")
    return name


def is_path(rule: AnyRule | None) -> TypeGuard[str | Knots]:
    return isinstance(rule, Knots) or rule in PATHS


def depends_on_order(rule: object) -> bool:
    """Return whether this is a named rule that tells agents apart by more than their claims."""
    return isinstance(rule, str) and rule in PATHS and not PATHS[rule].is_symmetric


def level_is_amount(rule: AnyRule | None) -> bool:
    """Return whether the rule's level is an amount. Those of a user's knots are pure numbers."""
    return isinstance(rule, str) and rule in PATHS and PATHS[rule].level_is_amount


def paper_lambda(rule: AnyRule | None, level: Fraction, largest: Fraction) -> Fraction:
    """The parameter λ as Gallo and Klaus write it: under CEL, say, it is the loss."""
    return PATHS[rule].paper_lambda(level, largest) if isinstance(rule, str) else level
