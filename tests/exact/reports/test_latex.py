import shutil
import subprocess

import pytest

from exact.questions.export import export
from exact.reports.render import render
from exact.reports.writers.latex_text import escape
from tests.exact.reports.samples import RESULTS, result

needs_pdflatex = pytest.mark.skipif(
    not shutil.which("pdflatex"), reason="pdflatex is not installed"
)


def compile_cleanly(source, folder):
    (folder / "page.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "page.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    log = (folder / "page.log").read_text(encoding="latin-1")
    assert done.returncode == 0, log[-2000:]
    assert "Missing character" not in log
    return log


@needs_pdflatex
def test_every_fragment_fits_an_article_with_the_packages_it_names(tmp_path):
    fragments = [render(result(name), "latex", trace=True) for name in RESULTS]
    packages = fragments[0].splitlines()[0].removeprefix("% Needs ")
    body = "\n".join(fragments)
    source = f"\\documentclass{{article}}{packages}\\begin{{document}}\n{body}\\end{{document}}"
    assert "Overfull \\hbox" not in compile_cleanly(source, tmp_path)


@needs_pdflatex
@pytest.mark.parametrize(
    "name",
    [
        "top",
        "overshoot",
        "knots",
        "table",
        "none",
        "wide-sweep",
        "money",
        "own-rule",
        "long-list",
        "steps",
        "moves",
    ],
)
def test_a_proof_compiles(name, tmp_path):
    assert "Overfull \\hbox" not in compile_cleanly(
        export(result(name).certificate, "latex"), tmp_path
    )


@needs_pdflatex
def test_any_character_compiles(tmp_path):
    codes = [*range(0x530), *range(0x1E00, 0x2130), 0x674E, 0xD800, 0xFEFF, 0x1F600]
    body = "\n\n".join(escape(chr(code)) for code in codes)
    preamble = r"\documentclass{article}\usepackage{amssymb}\providecommand{\nonlatin}[2]{#2}"
    compile_cleanly(f"{preamble}\\begin{{document}}\n{body}\\end{{document}}", tmp_path)


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a_b & 50%", r"a\_b \& 50\%"),
        ("$x$", r"\$x\$"),
        ("[red]", "{[}red]"),
        ("a--b", "a-{}-b"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("Chloe\u0301", r"Chlo\'{e}"),
        ("Ян", r"\nonlatin{Ян}{Yan}"),
    ],
)
def test_a_name_stays_text(name, source):
    assert escape(name) == source
