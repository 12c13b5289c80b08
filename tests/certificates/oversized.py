"""Inputs past each limit, and a way to run the checker on them with 1 GB of memory."""

import gzip
import json
import subprocess
import sys
from typing import NamedTuple

from certificates.reading.document import MAX_BRACKETS, MAX_BYTES, MAX_PUNCTUATION
from certificates.reading.problem_file import MAX_TOML_BYTES
from tests.certificates.malformed import GOOD, with_alpha, with_theta
from tests.support import ROOT

MEMORY = 10**9
DEEP = b"[" * 50


class Case(NamedTuple):
    """Contents come from functions, so that only one large file is in memory at a time."""

    message: str
    certificate: object = GOOD.encode
    problem: object = None


def _with_agents(n, kind, statement, evidence, rule="cea", **budget):
    budget = budget or {"theta": 2, "alpha": "1/2", "preferences": "monotonic"}
    problem = {"agents": list(map(str, range(n))), "claims": ["1"] * n, "rule": rule, **budget}
    parts = {"kind": kind, "problem": problem, "statement": statement, "evidence": evidence}
    return lambda: json.dumps({"format": "stablecert", "version": 1, **parts}).encode()


def _nulls(keys):
    return dict.fromkeys(keys.split())


def _stability(n, method):
    evidence = {**_nulls("levels comparisons structure table"), "coverage": {"method": method}}
    statement = {"partition": None, "verdict": "none-exists" if method == "search" else "stable"}
    return _with_agents(n, "stability", statement, evidence)


def _filled(unit, size=MAX_BYTES, pad=b" "):
    """The largest file that is read: `size` bytes of the unit, and nesting at the very end."""
    return lambda: (unit * ((size - 99) // len(unit))).ljust(MAX_BYTES - 99, pad) + DEEP


def _given(text):
    return lambda: b'{"claims": [2, 6, 22], "rule": "cea", "theta": 2, "alpha": %s}' % text


STRUCTURE = _nulls("table misaligned cycle order top_coalitions without_top_coalition")
LIMITS = {
    "file size": Case("larger than 256 MiB", lambda: bytes(MAX_BYTES + 1)),
    "gzip bomb": Case("larger than 256 MiB", lambda: gzip.compress(bytes(MAX_BYTES + 1), 1)),
    "nesting": Case("nests deeper", lambda: b"[" * 10**6),
    "nesting of objects": Case("nests deeper", lambda: b'{"a":' * 10**6),
    "digits": Case("at most 4000 characters", lambda: with_alpha(f'"1/{"9" * 10**6}"')),
    "digits of an integer": Case("problem.theta", lambda: with_theta("9" * 10**6)),
    "exponent": Case("problem.alpha", lambda: with_alpha("1e999999999")),
    "exponent in a string": Case("problem.alpha", lambda: with_alpha('"1e999999999"')),
    "agents, exhaustive": Case("allows 16 agents", _stability(17, "exhaustive")),
    "agents, search": Case("allows 16 agents", _stability(10_000, "search")),
    "agents, preferences": Case("allows 16", _with_agents(17, "preferences", {}, _nulls("table"))),
    "agents, structure": Case("allows 12", _with_agents(13, "structure", {}, STRUCTURE)),
    "agents, enumeration": Case(
        "allows 12",
        _with_agents(
            13, "enumeration", {"stable_partitions": [], "complete": True}, _nulls("table tree")
        ),
    ),
    "agents, random-arrival": Case(
        "allows 16",
        _with_agents(17, "division", {}, _nulls("level"), "random-arrival", endowment="9"),
    ),
    "agents, random-arrival table": Case(
        "allows 12", _with_agents(13, "preferences", {}, _nulls("table"), "random-arrival")
    ),
    "agents, sweep": Case("allows 100", _with_agents(101, "sweep", {}, {}, theta=2)),
    "given: exponent": Case("an exponent", problem=_given(b"1e999999999")),
    "given: exponent in TOML": Case("an exponent", problem=lambda: b"claims = [1e999999999]"),
    "given: digits": Case("at most 4000", problem=_given(b"9" * 10**6)),
    "given: nesting": Case("nests deeper", problem=_given(b"[" * 10**6)),
    "given: nesting in TOML": Case("nests too deeply", problem=lambda: b"a = " + b"[" * 10**5),
    "given: dotted key": Case("dotted key", problem=lambda: b"a.'b' . \"c\"." * 20_000 + b"a = 1"),
    "given: TOML size": Case("use JSON", problem=lambda: b"#" * (MAX_TOML_BYTES + 1)),
    "256 MiB of quotes": Case("punctuation", _filled(b'"')),
    "brackets past their limit": Case("brackets", lambda: b"[]" * (MAX_BRACKETS // 2 + 1)),
}
#: Files of the largest size that keep each step of the pre-checks busy for longest.
WORST_BYTES = {
    "256 MiB of [": Case("brackets", _filled(b"[")),
    "256 MiB of backslashes": Case("punctuation", _filled(b"\\")),
    "256 MiB of digits": Case("nests deeper", _filled(b"9")),
    "most backslashes": Case("nests deeper", _filled((b"\\" * 2).ljust(11))),
    "most escaped quotes": Case("nests deeper", _filled(b'\\"', MAX_PUNCTUATION)),
    "most empty strings": Case("nests deeper", _filled(b'""', MAX_PUNCTUATION)),
    "most brackets": Case("nests deeper", _filled(b"[]", MAX_BRACKETS)),
    "most brackets in strings": Case("nests deeper", _filled(b'"["[]', MAX_BRACKETS)),
    "escapes and brackets": Case("nests deeper", _filled((b"\\" * 8 + b"[]").ljust(54))),
    "quotes and brackets": Case("nests deeper", _filled((b'"' * 8 + b"[]").ljust(54))),
    "256 MiB of UTF-16": Case(
        "larger than", lambda: ("語" * (MAX_BYTES // 2 - 99) + "[" * 50).encode("utf-16")
    ),
    "gzip of most brackets": Case(
        "nests deeper", lambda: gzip.compress(_filled(b"[]", MAX_BRACKETS)(), 1)
    ),
    "gzip with padding": Case("goes on", lambda: gzip.compress(b"{}").ljust(MAX_BYTES, b"\0")),
    "empty gzip members": Case("goes on", lambda: gzip.compress(b"") * (MAX_BYTES // 20)),
    "given: most TOML": Case(
        "an exponent",
        problem=lambda: b"claims = [" + b"1," * (MAX_TOML_BYTES // 2 - 20) + b"1e999999999]",
    ),
}


def written(case, folder):
    """The arguments of the command."""
    contents = {"certificate": case.certificate, "problem": case.problem}
    for name, content in contents.items():
        if content:
            (folder / name).write_bytes(content())
    return [folder / name for name, content in contents.items() if content]


def run_capped(files, command=("certificates",)):
    import resource  # POSIX only

    return subprocess.run(
        [sys.executable, "-m", *command, *files],
        cwd=ROOT,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)),
    )
