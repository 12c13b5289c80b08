"""The manual, by Sphinx. docs/conf.py has its settings."""

import subprocess
import sys
from pathlib import Path

from builder import DOCS, require_success


def build_manual(site: Path, scratch: Path, source: Path = DOCS) -> None:
    options = ["--quiet", "--fail-on-warning", "--doctree-dir", str(scratch / "doctrees")]
    command = [sys.executable, "-m", "sphinx", *options, "-c", str(DOCS), str(source), str(site)]
    run = subprocess.run(command, capture_output=True, text=True)
    require_success(run, "the manual has warnings or errors")
