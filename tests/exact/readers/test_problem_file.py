from fractions import Fraction

import pytest

from exact import InputError, Problem, check, read_problem, solve
from tests.support import EXAMPLES

JSON = '{"claims": [2, 6.5, "22"], "rule": "cea", "theta": 2, "endowment": 9.4}'
TOML = 'claims = [2, 6.5, "22"]\r\nrule = "cea"\r\ntheta = 2\r\nendowment = 9.4\r\n'
EXPECTED = Problem([2, "13/2", 22], "cea", 2, endowment=Fraction(47, 5))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize(
    ("name", "text"), [("p.json", JSON), ("p.toml", TOML), ("p", JSON), ("p.txt", TOML)]
)
def test_bare_numbers_are_exact_in_any_encoding(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.encode(encoding))
    assert read_problem(tmp_path / name) == EXPECTED


def test_options_override_the_file_and_what_it_says_in_other_words(tmp_path):
    (tmp_path / "p.json").write_text(JSON)
    assert read_problem(tmp_path / "p.json", alpha="1/3", rule="cel") == Problem(
        EXPECTED.claims, "cel", 2, "1/3"
    )
    problem = read_problem(
        EXAMPLES / "no-stable-partition.toml", theta=2, alpha=2, preferences="monotonic"
    )
    assert (problem.endowments, problem.alpha, problem.overshoot_weight) == (None, 2, None)


@pytest.mark.parametrize(
    "name", ["no-stable-partition.toml", "weighted-cea.json", "theorem-4-counterexample.json"]
)
def test_the_checker_reads_a_problem_file_as_the_solver_does(name):
    from certificates import check as check_alone

    problem = read_problem(EXAMPLES / name)
    certificate = solve(problem).certificate
    assert check_alone(certificate.data, (EXAMPLES / name).read_bytes()).accepted
    assert check(certificate, problem).accepted
    assert check(certificate, EXAMPLES / name).accepted
    assert not check(certificate, EXPECTED).accepted


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("p.json", '{"claims": [1], "teta": 1}', "p.json: unknown key 'teta'"),
        ("p.json", '{"claims": [1], "claims": [2]}', "the key 'claims' is repeated"),
        ("p.json", '{"claims": [1,\n', "not valid JSON at line 2"),
        ("p.json", "[1, 2]", "one object"),
        ("p.json", '{"rule": "cea"}', "'claims' is missing"),
        ("p.json", '{"claims": [1e999999999], "rule": "cea"}', "exponent"),
        ("p.json", '{"claims": [NaN], "rule": "cea"}', "not a number"),
        ("p.json", '{"claims": ' + "[" * 100_000, "nests too deeply"),
        (
            "p.json",
            '{"claims": [1], "endowments": [{"coalition": ["1"]}]}',
            "entry 1 of the endowments",
        ),
        ("p.json", '{"claims": [1], "rule": {"knots": []}}', "1 agents but 0 lists of knots"),
        ("p.json", '{"format": "stablecert"}', "this is a certificate"),
        ("p.toml", "claims = [1", "not valid TOML"),
        ("p.toml", 'rule = "cea"\nclaims = [1e999999999]', "exponent"),
        ("p.toml", "claims = [" + "9" * 5000 + "]", "too many digits"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_file_is_named(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=message):
        read_problem(tmp_path / name)


def test_a_column_may_be_given_as_a_number():
    options = {"rule": "cea", "theta": 2, "alpha": 1, "claim_column": 2, "name_column": 1}
    problem = read_problem(EXAMPLES / "research-teams.csv", **options)
    assert (problem.agents[0], problem.claims[0]) == ("Ada", 2)
