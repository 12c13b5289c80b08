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
        ("p.toml", "claims = [1]\nagents = [0x" + "f" * 5000 + "]", "'agents' has too many digits"),
        ("p.toml", "claims = 0x" + "f" * 5000, "'claims' has too many digits"),
        ("p.json", '{"claims": [1], "rule": {"function": "f", "awards": []}}', "in Python"),
        ("p.json", '{"claims": [1], "coalitions": []}', "unknown key 'coalitions'"),
        ("p.json", '{"payoffs": [], "rankings": {}}', "leave out the key 'rankings'"),
        ("p.json", '{"rankings": {"A": ""}, "theta": 1}', "leave out the key 'theta'"),
        ("p.json", '{"rankings": [["A"]]}', "the rankings go by agent"),
        ("p.json", '{"rankings": {"A": "", "A": ""}}', "the key 'A' is repeated"),
        ("p.json", '{"rankings": {"A": "{B}", "B": ""}}', "class 1 of the ranking of 'A'"),
        ("p.json", '{"rankings": {"A": "{A,Z}"}}', "ranking of 'A' names the unknown agent 'Z'"),
        ("p.json", '{"payoffs": {"A": 1}}', "the payoffs must be a list"),
        ("p.json", '{"payoffs": [{"coalition": ["A"]}]}', "entry 1 of the payoffs"),
        (
            "p.json",
            '{"payoffs": [{"coalition": ["A"], "payoffs": {"A": 1, "B": 1}}]}',
            "entry 1 of the payoffs has a payoff for 'B'",
        ),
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


PAYING = Problem.from_payoffs({("A", "B"): (2, "7/2")})
RANKING = Problem.from_rankings({"A": [[["A", "B"], ["A"]]], "B": [[["A", "B"]], [["B"]]]})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"payoffs": [{"coalition": ["A", "B"], "payoffs": {"B": 3.5, "A": 2}}]}', PAYING),
        ('[[payoffs]]\ncoalition = ["A", "B"]\npayoffs = {A = 2, B = 3.5}', PAYING),
        ('{"rankings": {"A": [[["B", "A"], ["A"]]], "B": "{A,B} > {B}"}}', RANKING),
        ('[rankings]\nA = "{A,B} ∼ {A}"\nB = "{A,B} ≻ {B}"', RANKING),
        ('rankings.A = "{A,B} ~ {A}"\nrankings.B = "{A,B} > {B}"', RANKING),
    ],
)
def test_listed_games(tmp_path, text, expected):
    (tmp_path / "game").write_text(text, encoding="utf-8")
    assert read_problem(tmp_path / "game") == expected
