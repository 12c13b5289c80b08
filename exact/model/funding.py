"""θ, α and endowments as a caller gives them, and whether a rule can divide that much."""

from collections.abc import Iterable
from fractions import Fraction

from exact.errors import InputError
from exact.rationals import rational, share, total
from exact.rules.catalogue import SUPPLY_RULES, AnyRule

_SUPPLY = "only the rules uniform and equal-surplus divide more than is claimed"


def read_theta(theta: object, agents: int) -> int:
    if theta is None:
        raise InputError("theta is missing: give the smallest size of a funded coalition (--theta)")
    size = rational(theta, "theta")
    if size.denominator != 1 or not 1 <= size <= agents:
        raise InputError(
            f"theta must be a whole number from 1 to the number of agents, {agents}, not {size}"
        )
    return int(size)


def read_alpha(
    alpha: object, endowment: object, claims: Iterable[Fraction], rule: AnyRule
) -> Fraction:
    if endowment is not None:
        budget, claimed = rational(endowment, "the endowment"), total(claims)
        if budget <= 0:
            raise InputError(f"the endowment must be positive, not {budget}")
        require_divisible(budget, claimed, rule, "the endowment")
        if not claimed:
            raise InputError("the peaks are all 0, so the endowment is no share of them")
        if alpha is not None and share(alpha, "alpha") != budget / claimed:
            raise InputError(
                f"alpha and the endowment disagree: the endowment {budget} makes alpha "
                f"{budget / claimed}, not {share(alpha, 'alpha')}; give only one of them"
            )
        return budget / claimed
    if alpha is None:
        raise InputError(
            "the budget is missing: give alpha (--alpha) or the endowment (--endowment)"
        )
    fraction = share(alpha, "alpha")
    if fraction <= 0:
        raise InputError(f"alpha must be positive, not {fraction}")
    if fraction > 1 and rule not in SUPPLY_RULES:
        hint = f" (write {fraction}% for a percentage)" if fraction in range(5, 101) else ""
        raise InputError(
            f"alpha must be in (0, 1] for a claims rule, not {fraction}{hint}; {_SUPPLY}"
        )
    return fraction


def require_divisible(amount: Fraction, claimed: Fraction, rule: AnyRule, what: str) -> None:
    if amount < 0:
        raise InputError(f"{what} must not be negative, but is {amount}")
    if amount > claimed and rule not in SUPPLY_RULES:
        raise InputError(f"{what} is {amount}, above the claims of {claimed}; {_SUPPLY}")
