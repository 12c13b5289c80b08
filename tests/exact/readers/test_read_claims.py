from fractions import Fraction

import pytest

from exact import InputError, read_claims
from tests.support import EXAMPLES


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("c.csv", "Name,Claim\nB,1.5\nA,0\n", {}),
        ("c.csv", "Name;Claim\nB;1,500\nA;0\nC;\n", {"decimal": ",", "missing": "skip"}),
        ("p.json", '{"agents": ["B", "A"], "claims": [1.5, 0]}', {}),
        ("p.toml", 'agents = ["B", "A"]\nclaims = ["3/2", 0]\nrule = "cea"\n', {}),
    ],
)
def test_only_the_claims_are_read(tmp_path, name, text, options):
    (tmp_path / name).write_text(text)
    claims = read_claims(tmp_path / name, **options)
    assert list(claims.items()) == [("B", Fraction(3, 2)), ("A", 0)]
    assert all(type(claim) is Fraction for claim in claims.values())


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("roommates.json", {}, "has no claims"),
        ("weighted-cea.json", {"exclude": "A"}, "applies to a table"),
        ("nowhere.csv", {}, "nowhere.csv"),
    ],
)
def test_a_file_without_such_claims_is_refused(name, options, message):
    with pytest.raises(InputError, match=message):
        read_claims(EXAMPLES / name, **options)
