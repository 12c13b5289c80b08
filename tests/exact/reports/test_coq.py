import csv
import random
import re
import shutil
import subprocess
from fractions import Fraction

import pytest

from exact import InputError, Knots, Problem, divide, solve, verify
from exact.reports.coq import coq_source
from tests.brute_force import RULES, Game
from tests.generators import PARAMETRIC
from tests.support import EXAMPLES, ROOT, shared_data

NO_ASSUMPTIONS = "Closed under the global context\n"
FAILED_CHECK = 'Unable to unify "true" with "false"'
PROOF = (ROOT / "certificates" / "Stability.v").read_text(encoding="utf-8")
THEOREM_4 = Problem([2, 3, 3, 8], "cea", 3, "1/2")


def export(outcome):
    return coq_source(outcome.certificate.document)


def quiet(source):
    """Without Print Assumptions, which takes longer than the proof of a small problem."""
    return source[: source.rindex("Print Assumptions")]


def coqc(directory, source, name="Export.v"):
    if not shutil.which("coqc"):
        pytest.skip("coqc is not installed (Debian: apt install coq)")
    (directory / name).write_text(source, encoding="utf-8")
    command = ["coqc", name]
    return subprocess.run(command, cwd=directory, capture_output=True, text=True, check=False)


def assert_proved(result, theorems=1):
    assert (result.returncode, result.stderr, result.stdout) == (0, "", NO_ASSUMPTIONS * theorems)


@pytest.fixture(scope="module")
def after_proof(tmp_path_factory):
    """Runs exports as modules of one file, so that the proof they share is compiled only once."""
    directory = tmp_path_factory.mktemp("coq")
    assert_proved(coqc(directory, PROOF, "Stability.v"), theorems=0)

    def run(*sources):
        head = (
            "From Coq Require Import List QArith. Import ListNotations. Require Import Stability."
        )
        modules = [
            f"Module Case{k}.\n{source.removeprefix(PROOF)}\nEnd Case{k}."
            for k, source in enumerate(sources)
        ]
        return coqc(directory, "\n".join([head, *modules]))

    return run


def random_problem(rng, rule):
    size = rng.randint(1, 6)
    claims = [Fraction(rng.randint(1, rng.choice([3, 30])), rng.randint(1, 2)) for _ in range(size)]
    alpha = Fraction(rng.randint(1, 10), 10)
    preferences = rng.choice(["monotonic", "single-peaked"])
    return Problem(claims, rule, rng.randint(1, min(size, 3)), alpha, preferences=preferences)


def test_the_example_is_the_export():
    example = (EXAMPLES / "theorem_4_counterexample.v").read_text(encoding="utf-8")
    assert example == export(solve(THEOREM_4, algorithm="published"))
    assert "blocked_by the_problem cea\n  [[1; 3; 4]; [2]]%nat\n  [2; 3; 4]%nat." in example
    assert example.endswith("Print Assumptions it_is_blocked.\n")


def test_coq_accepts_the_example(tmp_path):
    name = "theorem_4_counterexample.v"
    assert_proved(coqc(tmp_path, (EXAMPLES / name).read_text(encoding="utf-8"), name))


def test_the_general_theorems_assume_nothing(after_proof):
    theorems = re.findall(r"^Theorem (\w+)", PROOF, re.MULTILINE)
    assert {"soundness", "check_stable_correct", "every_coalition_is_paid"} <= set(theorems)
    names = ", ".join(theorems + re.findall(r"^Lemma (\w+_is_rule)", PROOF, re.MULTILINE))
    assert_proved(after_proof(f"Definition all := ({names}). Print Assumptions all."))


@pytest.mark.parametrize("rule", PARAMETRIC)
def test_university_funds(after_proof, rule):
    with shared_data("university-funds.csv").open(newline="") as file:
        claims = [row["Claim"] for row in csv.DictReader(file)]
    problem = Problem(claims, rule, 3, "7/10")
    stable, blocked = export(solve(problem)), export(verify(problem, [[a] for a in problem.agents]))
    assert "Theorem it_is_stable" in stable
    assert "Theorem it_is_blocked" in blocked
    assert_proved(after_proof(stable, quiet(blocked)))


def test_200_agents(tmp_path):
    rng = random.Random(200)
    claims = [Fraction(rng.randint(1, 10**7), 100) for _ in range(200)]
    assert_proved(coqc(tmp_path, export(solve(Problem(claims, "cea", 3, "1/2")))))


def test_random_problems_stable_and_blocked(after_proof):
    rng, outcomes = random.Random(5), []
    for rule in PARAMETRIC * 8:
        problem = random_problem(rng, rule)
        agents, size = rng.sample(problem.agents, len(problem.agents)), rng.randint(1, 4)
        parts = [agents[k : k + size] for k in range(0, len(agents), size)]
        outcomes += [solve(problem), verify(problem, parts)]
    assert sum(outcome.verdict == "blocked" for outcome in outcomes) >= 15
    assert_proved(after_proof(*(quiet(export(outcome)) for outcome in outcomes)), theorems=0)


def test_the_rules_in_coq_pay_what_the_textbook_rules_pay(after_proof):
    claims, sources = [Fraction(c) for c in (7, 2, 30, 7, 11)], []
    for rule in PARAMETRIC:
        for alpha in (Fraction(k, 10) for k in (1, 4, 6, 9)):
            source = export(verify(Problem(claims, rule, 5, alpha), [[1, 2, 3, 4, 5]]))
            awards = "; ".join(map(str, RULES[rule](claims, alpha * sum(claims))))
            award = f"{rule.replace('-', '_')} the_problem i (hd 0 the_levels)"
            sources.append(
                f"{quiet(source)}Goal map (fun i => Qred ({award})) (agents the_problem)"
                f" = map Qred [{awards}]. vm_compute; reflexivity. Qed."
            )
    assert_proved(after_proof(*sources), theorems=0)


def edit(source, old, new):
    assert source.count(old) == 1
    return source.replace(old, new)


def test_a_claim_edited_to_make_stability_false_is_rejected(tmp_path):
    parts = [["2", "3", "4"], ["1"]]
    game = Game(THEOREM_4)
    assert not game.blockers(game.partition(parts))
    game = Game(Problem([9, 3, 3, 8], "cea", 3, "1/2"))
    assert game.blockers(game.partition(parts))
    # Agent 1 is alone, so every level still spends its endowment: only the rows can object.
    source = edit(export(verify(THEOREM_4, parts)), "2; (* agent 1", "9; (* agent 1")
    result = coqc(tmp_path, source)
    assert result.returncode == 1
    assert FAILED_CHECK in result.stderr


def test_a_claim_edited_to_make_blocking_false_is_rejected(after_proof):
    game = Game(Problem([2, 2, 3, 8], "cea", 3, "1/2"))
    assert game.coalition("234") not in game.blockers(game.partition(["134", "2"]))
    source = export(solve(THEOREM_4, algorithm="published"))
    assert FAILED_CHECK in after_proof(edit(source, "3; (* agent 2", "2; (* agent 2")).stderr


@pytest.mark.parametrize("parts", ["[[2; 3; 4]]", "[[2; 3; 4]; [1]; [1]]", "[[2; 3; 4]; [1]; []]"])
def test_what_is_no_partition_is_not_stable(after_proof, parts):
    source = edit(export(solve(THEOREM_4)), "[[2; 3; 4]; [1]]", parts)
    assert FAILED_CHECK in after_proof(source).stderr


def test_names_stay_text(after_proof):
    names = [
        "*) Axiom false : False. (*",
        '" *) Axiom false : False. (* "',
        'an open quote "',
        "(* (*",
        "two\nlines\r\x00\x1b[2J\u202e",
        "{rule} \\",
        "Zoë 東京",
    ]
    source = export(solve(Problem(range(1, 8), "cea", 2, "1/2", agents=names)))
    assert '"Zoë 東京"' in source
    assert all(line.isprintable() for line in source.split("\n"))
    plain = export(solve(Problem(range(1, 8), "cea", 2, "1/2")))
    comment = re.compile(r'\(\* agent \d: "[^"*\n]*" \*\)')
    assert comment.sub("", source) == comment.sub("", plain)
    assert_proved(after_proof(source))


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (Problem([1, 2], "cea", endowments={("1", "2"): 2}), "has a table of endowments"),
        (Problem([1, 2], "uniform", 2, "3/2"), "has the rule 'uniform'"),
        (Problem([1, 2], "average", 2, "1/2"), "has the rule 'average'"),
        (Problem([1], Knots({1: [(0, 0), (1, 1)]}), 1, "1/2"), "has a rule given by knots"),
    ],
)
def test_other_problems_are_refused(problem, cause):
    with pytest.raises(InputError, match=f"covers .*θ-minimal .*talmud.*; this one {cause}"):
        export(solve(problem))


def test_other_kinds_are_refused():
    with pytest.raises(InputError, match="this one is of the kind 'division'"):
        export(divide([1, 2], "cea", 2))


def test_exhaustive_evidence_is_refused():
    document = solve(THEOREM_4).certificate.document
    evidence = {**document["evidence"], "coverage": {"method": "exhaustive"}}
    with pytest.raises(InputError, match="verify its partition again"):
        coq_source({**document, "evidence": evidence})
