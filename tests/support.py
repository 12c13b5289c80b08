"""Where the tests find their files."""

import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"


def shared_data(name):
    """A file of real claims. They are GPL-3, so they live beside the project and not in it."""
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(
            f"needs {name}: real claims published in the R package ClaimsProblems 1.0.0 (CRAN)"
        )
    return path


def as_json(value):
    """The value as a checker would read it from a file."""
    return json.loads(json.dumps(value))
