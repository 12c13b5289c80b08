"""What a mistyped or half-typed command or rule leads to."""

import pytest
from click.shell_completion import ShellComplete
from click.testing import CliRunner

import certificates
import exact
from exact.cli import stablecert
from exact.rules.catalogue import RULES

REST = "--claims 2,6,22 --theta 2 --alpha 1/2"


def run(line):
    return CliRunner().invoke(stablecert, line, catch_exceptions=False)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("slove", "solve"),
        ("Verify", "verify"),
        ("enumerate_stable", "enumerate"),
        (f"solve {REST} --rule cae", "cea or cel"),
        (f"compare {REST} --rule cea,talmut", "talmud"),
    ],
)
def test_a_near_miss_gets_a_suggestion(line, hint):
    result = run(line)
    assert result.exit_code == 2 and f"(did you mean {hint}?)" in result.stderr


@pytest.mark.parametrize("line", ["xyzzy", f"solve {REST} --rule xyzzy"])
def test_a_far_miss_gets_none(line):
    result = run(line)
    assert result.exit_code == 2 and "xyzzy" in result.stderr and "mean" not in result.stderr


@pytest.mark.parametrize(
    ("symbol", "name"), [("P", "proportional"), ("U", "uniform"), ("ES", "equal-surplus")]
)
def test_a_rule_may_have_the_papers_letters(symbol, name):
    assert run(f"solve {REST} --rule {symbol}").stdout == run(f"solve {REST} --rule {name}").stdout
    certificate = exact.solve(exact.Problem([2, 6, 22], name, 2, "1/2")).certificate
    stated = {"claims": [2, 6, 22], "rule": symbol, "theta": 2, "alpha": "1/2"}
    assert certificates.check(certificate.data, stated).accepted


@pytest.mark.parametrize(
    ("before", "typed", "offered"),
    [
        ("", "sw", ["sweep"]),
        ("solve --rule", "", list(RULES)),
        ("solve --rule", "ce", ["cea", "cel"]),
        ("axioms --rule", "tal", ["talmud"]),
        ("compare --rule", "cea,pr", ["cea,proportional", "cea,priority"]),
    ],
)
def test_the_shell_completes(before, typed, offered):
    shell = ShellComplete(stablecert, {}, "stablecert", "_STABLECERT_COMPLETE")
    assert [item.value for item in shell.get_completions(before.split(), typed)] == offered


def test_the_version_is_the_packages():
    assert run("--version").stdout == f"stablecert, version {exact.__version__}\n"
