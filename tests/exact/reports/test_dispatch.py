"""The table of presentations names its types and its code, so these tests resolve each name."""

import dataclasses
import json
from pkgutil import resolve_name

import pytest

import exact
from exact.reports.dispatch import PRESENTATIONS, load
from exact.results.result import Result


def test_the_table_has_every_public_result():
    public = [getattr(exact, name) for name in exact.__all__]
    results = {kind for kind in public if isinstance(kind, type) and issubclass(kind, Result)}
    assert set(map(resolve_name, PRESENTATIONS)) == results


@pytest.mark.parametrize("kind", PRESENTATIONS)
def test_each_name_leads_to_its_code(kind):
    view, *functions = PRESENTATIONS[kind]
    assert callable(load(view).page) and callable(load(view).sheet)
    assert all(callable(load(name)) for name in functions if name)


def test_a_subclass_is_shown_like_its_base():
    class Mine(exact.Division):
        pass

    division = exact.divide([2, 6], "cea", 5)
    mine = Mine(*(getattr(division, field.name) for field in dataclasses.fields(division)))
    assert str(mine) == str(division)
    assert json.loads(exact.render(mine, "json"))["awards"] == {"1": "2", "2": "3"}
