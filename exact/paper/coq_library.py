"""Building the Coq library, and asking Coq which of its theorems stand and on what they rest."""

import re
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from exact.conjectures.workers import cores
from exact.coq import Compiled, Coq, assumptions, copy_library, scratch_folder
from exact.progress import track, waiting

_LOAD_PATH = "-Q", ".", "Stablecert"
_REFUTES = "_is_false"
#: Only the files that a reader has to trust are imported, so no proof can redefine a statement.
#: `reals` makes Coq print the allowed axioms under the names that they have in this very file,
#: so an axiom that merely borrows such a name is told apart.
_QUESTION = """\
Local Set Warnings "-unknown-warning,-deprecated-from-Coq".
From Coq Require ClassicalDedekindReals FunctionalExtensionality.
Definition reals := (
  @ClassicalDedekindReals.sig_forall_dec,
  @ClassicalDedekindReals.sig_not_dec,
  @FunctionalExtensionality.functional_extensionality_dep).
Require Stablecert.Paper.
Require Import Stablecert.Statements Stablecert.Repairs Stablecert.Guards.
Require Import Stablecert.OpenQuestions Stablecert.OtherRules.
Require Import Stablecert.export.Agreement.
Definition asked := ({theorems}).
Print Assumptions reals.
Print Assumptions asked.
"""


def refutes(theorem: str) -> bool:
    return theorem.endswith(_REFUTES)


def _with_its_type(theorem: str) -> str:
    """
    >>> _with_its_type("theorem_4_is_false")
    '(Stablecert.Paper.theorem_4_is_false : ~ theorem_4_statement)'
    """
    statement = f"{theorem.removesuffix(_REFUTES)}_statement"
    if refutes(theorem):
        statement = f"~ {statement}"
    return f"(Stablecert.Paper.{theorem} : {statement})"


def failures(coq: Coq, theorems: Sequence[str]) -> dict[str, str]:
    """Build the library from its sources, and say why each theorem that does not stand fails."""
    with scratch_folder() as folder, _threads() as pool:
        files = copy_library(folder)
        compiling = _compile_all(coq, folder, files, pool)
        for file, compiled in track(compiling, "Checking the proofs in Coq", len(files)):
            if compiled.status:
                return dict.fromkeys(theorems, f"{file} does not compile: {compiled.complaint}")
        # One question takes seconds, so each theorem gets its own only if there is a fault.
        with waiting("Asking Coq what the theorems rest on"):
            if _failure(coq, folder, theorems) is None:
                return {}
        answers = pool.map(lambda theorem: _failure(coq, folder, [theorem]), theorems)
        answered = track(answers, "Asking Coq about each theorem", len(theorems))
        return {theorem: why for theorem, why in zip(theorems, answered, strict=True) if why}


@contextmanager
def _threads() -> Iterator[ThreadPoolExecutor]:
    """After a fault or Ctrl-C, no further run of Coq starts."""
    pool = ThreadPoolExecutor(cores())
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _compile_all(
    coq: Coq, folder: Path, files: list[str], pool: ThreadPoolExecutor
) -> Iterator[tuple[str, Compiled]]:
    """Each file as it is finished. A file starts when those that it requires are done."""
    needs = {file: _required(folder / file, files[:k]) for k, file in enumerate(files)}
    running: dict[Future[Compiled], str] = {}
    done: set[str] = set()
    while needs or running:
        for file in [file for file in needs if needs[file] <= done]:
            running[pool.submit(coq.compile, folder, file, *_LOAD_PATH)] = file
            del needs[file]
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            done.add(file := running.pop(future))
            yield file, future.result()


def _required(source: Path, earlier: list[str]) -> set[str]:
    """It goes by the last part of a name. To wait for a namesake as well does no harm."""
    text = source.read_text(encoding="utf-8", errors="replace")
    sentences = re.findall(r"\bRequire\s(.*?)\.(?:\s|$)", text, re.DOTALL)
    words = set(re.findall(r"\w+", " ".join(sentences)))
    return {file for file in earlier if PurePosixPath(file).stem in words}


def _failure(coq: Coq, folder: Path, theorems: Sequence[str]) -> str | None:
    """None if all are there, each with the type of its statement and no axiom of its own."""
    file = f"About_{theorems[0]}.v"
    question = _QUESTION.format(theorems=",\n  ".join(map(_with_its_type, theorems)))
    (folder / file).write_text(question, encoding="utf-8")
    compiled = coq.compile(folder, file, *_LOAD_PATH)
    if compiled.status:
        return f"Coq does not accept it: {compiled.complaint.split('Error: ', 1)[-1]}"
    match assumptions(compiled.output):
        case [allowed, used]:
            assumed = [axiom for axiom in used if axiom not in allowed]
            return f"it rests on something unproved: {', '.join(assumed)}" if assumed else None
    return "Coq did not say what it rests on"
