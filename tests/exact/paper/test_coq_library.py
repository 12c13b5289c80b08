"""A status from Coq can be lost. These tests use a tiny library; .ci/ builds the real one."""

import json
import re
import shutil
from dataclasses import replace

import pytest
from click.testing import CliRunner

from exact import CertificateError, audit_paper, coq, render
from exact.cli import stablecert
from exact.paper import audit, coq_library
from exact.paper.contents import STATEMENTS
from exact.paper.coq_guards import GUARDS

needs_coq = pytest.mark.skipif(
    not (shutil.which("coqc") or shutil.which("rocq")), reason="Coq is not installed"
)

TINY = {
    "Statements.v": """
        Definition lemma_9_statement := forall n : nat, n = n.
        Definition theorem_6_statement := 0 = 1.""",
    "Repairs.v": "From Stablecert Require Export Statements.",
    "Guards.v": "From Stablecert Require Export Repairs. Definition example_3_statement := True.",
    "OpenQuestions.v": "",
    "OtherRules.v": "",
    "export/Agreement.v": "",
    "proofs/Steps.v": "Lemma same : forall n : nat, n = n. Proof. reflexivity. Qed.",
    "Paper.v": """
        From Stablecert Require Export Guards OpenQuestions OtherRules.
        From Stablecert Require Export proofs.Steps export.Agreement.
        Theorem lemma_9 : lemma_9_statement. Proof. exact same. Qed.
        Theorem theorem_6_is_false : ~ theorem_6_statement. Proof. discriminate. Qed.
        Theorem example_3 : example_3_statement. Proof. exact I. Qed.""",
}
PROOF = "Proof. reflexivity. Qed."
LEMMA = "Theorem lemma_9 : lemma_9_statement. Proof. exact same. Qed."


@pytest.fixture
def library(tmp_path, monkeypatch):
    """The audit of two rows and a guard. Call it to lay the library down, with one text changed."""
    folder = tmp_path / "library"
    monkeypatch.setattr(coq, "LIBRARY", folder)
    monkeypatch.setattr(audit, "STATEMENTS", {k: STATEMENTS[k] for k in ("theorem-6", "lemma-9")})
    monkeypatch.setattr(audit, "GUARDS", {"example_3": GUARDS["example_3"]})

    def lay_down(old="", new=""):
        assert any(old in text for text in TINY.values())
        for name, text in {**TINY, "_CoqProject": "\n".join(["-Q . Stablecert", *TINY])}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text.replace(old, new))
        return folder

    return lay_down


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_rows_name_each_theorem_of_the_library_once():
    theorems = re.findall(r"^Theorem (\w+)", (coq.LIBRARY / "Paper.v").read_text("utf-8"), re.M)
    named = [each.coq_theorem for each in STATEMENTS.values() if each.coq_theorem]
    assert sorted([*named, *GUARDS]) == sorted(theorems)


def test_each_file_of_the_library_waits_for_those_that_it_requires(tmp_path):
    files = coq.copy_library(tmp_path)
    needs = {
        file: coq_library._required(tmp_path / file, files[:k]) for k, file in enumerate(files)
    }
    assert needs["Model.v"] == set()
    assert needs["Statements.v"] == {"Algorithms.v"}
    assert {"Guards.v", "export/AgreementProofs.v"} <= needs["Paper.v"]
    assert set().union(*needs.values()) == set(files) - {"Paper.v"}


@needs_coq
def test_a_sound_library_gives_the_statuses(library, tmp_path):
    folder = library()
    shipped = contents(folder)
    arguments = ["paper", "--coq", "--format", "json", "--out", str(tmp_path / "out")]
    result = CliRunner().invoke(stablecert, arguments)
    assert result.exit_code == 0
    found = json.loads(result.stdout)
    assert found["coq_version"] == coq.find_coq().version
    assert [(r["status"], r["coq_theorem"], r["checked_by_coq"]) for r in found["statements"]] == [
        ("refuted", "theorem_6_is_false", True),
        ("proved", "lemma_9", True),
        ("proved", "example_3", True),
    ]
    assert contents(tmp_path / "out" / "coq") == contents(folder) == shipped


@needs_coq
@pytest.mark.parametrize(
    ("old", "new", "why"),
    [
        (PROOF, "Admitted.", "unproved: .*same$"),
        (LEMMA, "Axiom magic : False. " + LEMMA.replace("exact same", "elim magic"), "magic$"),
        (LEMMA, "", "lemma_9 was not found"),
        (LEMMA, "Theorem lemma_9 : True. Proof. exact I. Qed.", "expected to have type"),
        (
            LEMMA,
            "Definition lemma_9_statement := True. " + LEMMA.replace("same", "I"),
            "expected to have type",
        ),
        (
            LEMMA,
            "Module ClassicalDedekindReals. Axiom sig_not_dec : False. End ClassicalDedekindReals. "
            + LEMMA.replace("exact same", "elim ClassicalDedekindReals.sig_not_dec"),
            "unproved: .*sig_not_dec$",
        ),
        (
            LEMMA,
            "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking. "
            + LEMMA.replace("exact same", "elim (loop 0)"),
            "assumed to be guarded",
        ),
    ],
    ids=["admitted", "axiom", "missing", "weaker", "redefined", "borrowed-name", "unguarded"],
)
def test_a_theorem_that_does_not_stand_loses_the_status(library, old, new, why):
    library(old, new)
    with pytest.warns(RuntimeWarning, match="did not confirm 1 of the 3 theorems"):
        found = audit_paper(coq=True)
    refuted, lemma, guard = found.statements
    assert (lemma.status, lemma.checked_by_coq) == ("tested", False)
    assert re.search(why, lemma.coq_failure)
    assert refuted.checked_by_coq and guard.checked_by_coq
    assert all("did not confirm" in render(found, form) for form in ("text", "latex", "html"))


@needs_coq
def test_the_axioms_of_the_reals_are_allowed(library):
    uses_reals = "From Coq Require Raxioms. " + LEMMA.replace(
        "exact same", "exact (let _ := Raxioms.completeness in same)"
    )
    library(LEMMA, uses_reals)
    assert coq_library.failures(coq.find_coq(), ["lemma_9"]) == {}


@needs_coq
def test_a_file_that_does_not_compile_is_loud(library):
    library(PROOF, "Proof. Qed.")
    result = CliRunner().invoke(stablecert, ["paper", "--coq"])
    assert result.exit_code == 3
    assert "did not confirm 3 of the 3" in result.stdout.splitlines()[0]
    assert "proofs/Steps.v does not compile" in result.stderr
    assert "unchecked, NOT in Coq" in result.stdout
    assert not re.search("(proved|refuted) in Coq", result.stdout, re.I)


@needs_coq
@pytest.mark.parametrize("swapped", [("lemma-9", "theorem-6"), ("theorem-6", "lemma-9")])
def test_a_disagreement_between_coq_and_python_is_a_fault(library, swapped):
    library()
    row, search = swapped
    audit.STATEMENTS[row] = replace(STATEMENTS[row], conjecture=STATEMENTS[search].conjecture)
    with pytest.raises(CertificateError, match=f"Coq and Python disagree: {row}"):
        audit_paper(coq=True)


def test_only_the_option_needs_coq(library, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = CliRunner().invoke(stablecert, ["paper", "--coq"])
    assert (result.exit_code, result.stdout) == (2, "")
    assert "apt install coq" in result.stderr
    result = CliRunner().invoke(stablecert, ["paper"])
    assert result.exit_code == 0
    assert "--coq would check" in result.stdout and "[lemma_9]" in result.stdout
