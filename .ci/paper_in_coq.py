"""Fails unless `stablecert paper --coq` settles every result, repair and addition in Coq.

Usage: python .ci/paper_in_coq.py PATH/TO/stablecert
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

COUNTS = {"theorem": 7, "proposition": 2, "lemma": 10, "remark": 1}
NUMBERED = [f"{kind}-{k + 1}" for kind, count in COUNTS.items() for k in range(count)]
FALSE = "theorem-4", "theorem-6", "theorem-7"
REPAIRS = [*(f"repair-of-{name}" for name in (*FALSE, "theta-cea")), "repair-willing-runs"]
ADDITIONS = [
    "gallo-inarra",
    *(f"{name}-without-continuity" for name in ("theorem-1", "theorem-2", "lemma-3")),
    *(f"all-stable-{rules}" for rules in ("strict", "cel", "cea")),
    "cel-unique",
    "best-is-efficient",
    "additive-endowments",
    "parametric-rules",
    "named-rules",
    "talmud-partners",
    "theorem-4-every-theta",
]

program = Path(shutil.which(sys.argv[1]) or sys.argv[1]).absolute()
with tempfile.TemporaryDirectory() as elsewhere:
    command = [program, "paper", "--coq", "--format", "json"]
    audit = json.loads(subprocess.check_output(command, cwd=elsewhere))

found = {row["id"]: row["status"] for row in audit["statements"] if row["checked_by_coq"]}
expected = dict.fromkeys([*NUMBERED, *REPAIRS, *ADDITIONS], "proved")
expected |= dict.fromkeys([*FALSE, "theorem-4-literal"], "refuted")
if wrong := [name for name in expected if found.get(name) != expected[name]]:
    sys.exit(f"Coq did not settle these as expected: {', '.join(wrong)}")
print(f"{audit['coq_version']} settled all results, repairs and additions: {len(found)} theorems.")
