"""A pytest plugin: an example in a docstring runs as a reader would run it, beside examples/."""

import shutil

import pytest

from tests.support import EXAMPLES


@pytest.fixture(autouse=True)
def _docstring_examples(request, monkeypatch):
    if not isinstance(request.node, pytest.DoctestItem):
        return
    from exact.paper import audit

    folder = request.getfixturevalue("tmp_path")
    shutil.copytree(EXAMPLES, folder / "examples")
    monkeypatch.chdir(folder)
    # The whole audit has a test of its own.
    monkeypatch.setattr(audit, "STATEMENTS", {"theorem-4": audit.STATEMENTS["theorem-4"]})
