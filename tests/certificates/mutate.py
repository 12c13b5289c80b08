"""Mutation testing, on POSIX: `python -m tests.certificates.mutate [--sample N | --again OUTPUT]`.

Each mutant lives in the memory of a forked process, so no file is changed. It meets only those of
the tests' certificates, and then only those unit tests, that reach its line, and it stops at the
first failure. That is far quicker than starting the suite for each.

A mutant is caught if it crashes or hangs, rejects an honest certificate, accepts a false one, or
fails a test. The run takes about ten minutes; `--sample 2000` tries every mutant. Read each that
survives. The harmless sorts are: the same behaviour, as `k <= 0` for `k == 0` where k is never
negative; slower, or counting work differently; a check that others imply; the wording of a
message or the exact edge of a limit; and the limits on size and punctuation, whose tests start a
new process, which a mutant does not reach.
"""

import argparse
import gc
import os
import random
import resource
import signal
import sys
import time
from collections import Counter, defaultdict
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType

import pytest
from _pytest.runner import runtestprotocol

import certificates
from certificates.checker import KINDS
from tests.certificates import corpus
from tests.certificates.claims import CLAIMS, claimed_texts
from tests.certificates.mutants import mutants
from tests.certificates.truth import require_true

FOLDER, HERE = Path(certificates.__file__).parent, Path(__file__).parent
DECIDE_NOTHING = ("__main__.py", "sentences.py", "work.py")
#: These start a process, which a mutant does not reach, or their certificates are in `_cases`.
OTHER_TESTS = ("command", "limits", "trust", "tampering", "claims", "emitted")
MOST_CASES, MOST_SECONDS_OF_TESTS, MOST_SECONDS = 1500, 1.5, 10


def _cases():
    """A certificate, and whether it must be accepted. None stands for "only if it is true"."""
    for group in corpus.TAMPERED:
        yield from ((text, True) for text in corpus.honest_texts(group))
        yield from ((text, None) for text in corpus.tampered_texts(group))
    for name in corpus.FORGED:
        yield from ((text, None) for text in corpus.forged_texts(name))
    for name in CLAIMS:
        yield from claimed_texts(name).items()


def _traced(function, *arguments):
    """The checker's lines that a call runs, and its result."""
    lines, folder = set(), str(FOLDER)

    def on_line(frame, event, argument):
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename.startswith(folder) else None)
    result = function(*arguments)
    sys.settrace(None)
    return frozenset(lines), result


def _cases_by_route():
    routes = defaultdict(list)
    for text, expected in _cases():
        lines, report = _traced(certificates.check, text)
        if expected is not None or not report:
            routes[lines].append((text, expected))
    return routes


def _cases_for(lines, routes):
    """One from each route in turn, so that the first few differ as much as they can."""
    groups = [cases for route, cases in routes.items() if not route.isdisjoint(lines)]
    turns = [(k, len(case[0]), case) for cases in groups for k, case in enumerate(cases[:50])]
    return [turn[2] for turn in sorted(turns, key=lambda turn: turn[:2])[:MOST_CASES]]


def _passes(test):
    return not any(report.failed for report in runtestprotocol(test, log=False))


def _tests_with_routes(tests):
    """Each with the lines that it reaches and its time, quickest first."""
    found = []
    for test in tests:
        lines, passed = _traced(_passes, test)
        start = time.process_time()
        if not (passed and _passes(test)):
            pytest.exit(f"{test.nodeid} fails without a mutant")
        found.append((time.process_time() - start, lines, test))
    return sorted(found, key=lambda entry: entry[0])


def _tests_for(lines, tests):
    left = MOST_SECONDS_OF_TESTS
    for seconds, route, test in tests:
        if left > 0 and not route.isdisjoint(lines):
            left -= seconds
            yield test


def _nested(code):
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _install(code, functions):
    """Give the module's functions the mutant's code, wherever they have been imported."""
    by_place = {(part.co_qualname, part.co_firstlineno): part for part in _nested(code)}
    for function in functions:
        if (old := function.__code__).co_filename == code.co_filename:
            function.__code__ = by_place[old.co_qualname, old.co_firstlineno]


def _is_unnoticed(cases, tests):
    for text, expected in cases:
        accepted = certificates.check(text).accepted
        if expected is None and accepted:
            require_true(text)
        elif expected is not None and accepted != expected:
            return False
    return all(map(_passes, tests))


def _survives(code, functions, cases, tests):
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    survived = True  # so that a mutant that cannot be installed is not counted as killed
    try:
        resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9, 3 * 10**9))
        signal.setitimer(signal.ITIMER_VIRTUAL, MOST_SECONDS)
        _install(code, functions)
        survived = False
        survived = _is_unnoticed(cases, tests)
    finally:
        os._exit(0 if survived else 1)


def _chosen(arguments):
    """All mutants of the core, and a seeded sample of the others."""
    paths = [path for path in sorted(FOLDER.rglob("*.py")) if path.name not in DECIDE_NOTHING]
    every = [(path, mutant) for path in paths for mutant in mutants(path.read_text("utf-8"))]
    if arguments.again:
        earlier = set(arguments.again.read_text("utf-8").splitlines())
        return [entry for entry in every if _label(*entry) in earlier]
    if arguments.only:
        return [entry for entry in every if any(part in _label(*entry) for part in arguments.only)]
    core = [entry for entry in every if entry[0].parent.name == "core"]
    others = [entry for entry in every if entry[0].parent.name != "core"]
    print(f"== {len(core)} mutants in the core, and {len(others)} around it", flush=True)
    drawn = random.Random(1).sample(range(len(others)), min(arguments.sample, len(others)))
    return core + [others[k] for k in sorted(drawn)]


def _label(path, mutant):
    return f"{path.relative_to(FOLDER)}:{mutant.label}"


class Run:
    """A plugin that takes over once pytest has collected the unit tests."""

    def __init__(self, arguments):
        self.arguments = arguments

    def pytest_runtestloop(self, session):
        for kind in KINDS:
            import_module(f"certificates.kinds.{kind.replace('-', '_')}")
        chosen, tried, killed = _chosen(self.arguments), Counter(), Counter()
        routes = {} if self.arguments.again else _cases_by_route()
        seeded = [test for test in session.items if not hasattr(test.obj, "hypothesis")]
        tests = _tests_with_routes(seeded)
        functions = [value for value in gc.get_objects() if isinstance(value, FunctionType)]
        functions = [f for f in functions if f.__code__.co_filename.startswith(str(FOLDER))]
        gc.freeze()
        for path, mutant in chosen:
            lines = {(str(path), line) for line in mutant.lines}
            code, part = compile(mutant.tree(), path, "exec"), path.parent.name == "core"
            tried[part] += 1
            if _survives(code, functions, _cases_for(lines, routes), _tests_for(lines, tests)):
                print(_label(path, mutant), flush=True)
            else:
                killed[part] += 1
        for part, name in ((True, "core"), (False, "around it")):
            print(f"== {name}: {killed[part]} of {tried[part]} killed")
        return True


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=400, help="mutants outside the core")
    parser.add_argument("--again", type=Path, help="try only its survivors, on the unit tests")
    parser.add_argument("--only", nargs="+", help="try all mutants of these files or folders")
    ignored = [f"--ignore={HERE}/test_{name}.py" for name in OTHER_TESTS]
    options = ["-qs", "--assert=plain", "--tb=no", "-p", "no:cacheprovider", *ignored]
    sys.exit(pytest.main([str(HERE), *options], plugins=[Run(parser.parse_args())]))
