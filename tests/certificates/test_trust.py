"""docs/trust.md tells the truth about the checker's size, and the core stands alone."""

import ast
import json
import re
import shutil
import subprocess
import sys

import exact
from tests.certificates.specimens import THEOREM_4, document
from tests.certificates.tampering import edited
from tests.support import ROOT

PAGE = (ROOT / "docs/trust.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| (.+?) \| (`\w+\.py`.*?) \| (\d+) \| (\d+) \|$", PAGE, re.MULTILINE)
FILES = {part: re.findall(r"`(\w+\.py)`", names) for part, names, _, _ in ROWS}
CORE = FILES["**Stability core**"]


def sizes(name):
    """Lines of code, and all lines."""
    source = (ROOT / "certificates" / name).read_text(encoding="utf-8")
    prose = {
        number
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        for number in range(node.lineno, node.end_lineno + 1)
    }
    lines = [line.strip() for line in source.splitlines()]
    code = [k for k, line in enumerate(lines, 1) if line[:1] not in ("", "#") and k not in prose]
    return len(code), len(lines)


def totals(names):
    return tuple(map(sum, zip(*map(sizes, names), strict=True)))


def test_each_file_is_listed_once():
    listed = sorted(name for names in FILES.values() for name in names)
    assert listed == sorted(path.name for path in (ROOT / "certificates").glob("*.py"))


def test_the_stated_sizes():
    stated = {part: (int(code), int(lines)) for part, _, code, lines in ROWS}
    assert stated == {part: totals(names) for part, names in FILES.items()}
    assert totals(CORE)[0] <= 400


def test_the_core_alone_decides_a_verdict(tmp_path):
    (tmp_path / "certificates").mkdir()
    for name in CORE:
        shutil.copy(ROOT / "certificates" / name, tmp_path / "certificates")
    (script,) = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    (tmp_path / "audit.py").write_text(script, encoding="utf-8")

    def audit(certificate):
        (tmp_path / "certificate.json").write_text(json.dumps(certificate))
        command = [sys.executable, "-S", "-E", "audit.py"]  # with the standard library only
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    knots = exact.Knots({1: [(0, 0), (1, 2)], 2: [(0, 0), (3, 6)]})
    peaked = exact.Problem([2, 6, 7], "uniform", 2, "3/2", preferences="single-peaked")
    for problem in (exact.Problem([2, 6], knots, 2, "1/2"), peaked):
        assert "'stable'" in audit(document(exact.solve(problem))).stdout
    stable = document(exact.solve(exact.Problem(**THEOREM_4)))
    blocked = document(exact.solve(exact.Problem(**THEOREM_4), "published"))
    assert "'stable'" in audit(stable).stdout and "'blocked'" in audit(blocked).stdout
    false = edited(blocked, statement__verdict="stable")
    assert (
        "Rejected" in audit(edited(false, evidence__coverage=stable["evidence"]["coverage"])).stderr
    )
