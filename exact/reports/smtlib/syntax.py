"""Terms and commands of SMT-LIB 2, as text. Agents are numbered from 1."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from exact.model.forms.form import Form
from exact.model.partitions import Members

#: A coalition, by its members' numbers in increasing order.
Numbered: TypeAlias = tuple[int, ...]


def agents_of(form: Form) -> range:
    return range(1, len(form.agents) + 1)


def group_of(members: Members) -> Numbered:
    return tuple(agent + 1 for agent in members)


def declare(name: str) -> str:
    return f"(declare-const {name} Real)"


def define(name: str, term: str) -> str:
    return f"(define-fun {name} () Real {term})"


def sum_of(terms: Iterable[str]) -> str:
    return applied("+", list(terms) or ["0"])


def applied(operator: str, terms: Iterable[str]) -> str:
    """The standard wants at least two arguments for `+`, `and` and `or`."""
    first, *rest = terms
    return f"({operator} {first} {' '.join(rest)})" if rest else first


def number(value: int | Fraction) -> str:
    top, bottom = value.as_integer_ratio()
    size = str(abs(top)) if bottom == 1 else f"(/ {abs(top)} {bottom})"
    return f"(- {size})" if top < 0 else size


def claims_of(members: Numbered) -> str:
    return sum_of(f"claim{i}" for i in members)


def over_members(agents: range, term: str) -> str:
    """Sum a term over the members i of the unknown coalition."""
    return sum_of(f"(ite in{i} {term.format(i=i)} 0)" for i in agents)


def all_members(facts: Mapping[int, str]) -> str:
    """State that her fact holds for each member of the unknown coalition."""
    return applied("and", (f"\n  (=> in{i} {fact})" for i, fact in facts.items()))
