"""Each public name has a docstring to work from. Its examples run as doctests."""

import dataclasses
import inspect
import re

import pytest

import certificates
import exact
from exact import strategies
from exact.algorithms.choice import ALGORITHMS
from exact.readers.table_options import TableOptions

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (exact, strategies, certificates)
    for name in module.__all__
}
PUBLIC["exact.Problem.from_payoffs"] = exact.Problem.from_payoffs
PUBLIC["exact.Problem.from_rankings"] = exact.Problem.from_rankings
MADE_BY_USERS = (exact.Problem, exact.Rule, exact.Knots)


def sections(value):
    _, *parts = re.split(r"^(\w+)\n-+\n", inspect.getdoc(value), flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def names_in(section):
    """An entry counts only with one name and a type, since Sphinx garbles any other."""
    return set(re.findall(r"^(\w+) : ", section, re.M) + re.findall(r"^\*\*(\w+)$", section, re.M))


@pytest.mark.parametrize("name", PUBLIC)
def test_a_docstring_has_every_parameter_or_field_and_an_example(name):
    value = PUBLIC[name]
    found = sections(value)
    assert ">>> " in found["Examples"] and "SKIP" not in found["Examples"]
    if inspect.isroutine(value):
        assert found["Returns"]
    if inspect.isroutine(value) or value in MADE_BY_USERS:
        assert names_in(found["Parameters"]) == set(inspect.signature(value).parameters)
    elif dataclasses.is_dataclass(value):
        assert names_in(found["Attributes"]) == {field.name for field in dataclasses.fields(value)}


@pytest.mark.parametrize("name", [name for name in PUBLIC if "Error" not in name])
def test_a_signature_is_short_enough_to_read(name):
    for parameter in inspect.signature(PUBLIC[name]).parameters.values():
        assert len(str(parameter)) <= 100


def test_the_choices_are_named():
    assert [name for name in ALGORITHMS if f'"{name}"' not in exact.solve.__doc__] == []
    options = [field.name for field in dataclasses.fields(TableOptions)]
    assert [name for name in options if f"`{name}" not in exact.read_claims.__doc__] == []
