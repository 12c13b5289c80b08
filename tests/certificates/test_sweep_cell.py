"""A sweep is checked at its cuts only, so the cuts must leave nothing out."""

import json
from fractions import Fraction
from itertools import pairwise, product

import pytest

import exact
from certificates import check
from certificates.core.read_problem import read_claimants
from certificates.every_alpha.sweep_cell import Cell, bends, cuts
from tests.certificates.forgeries import with_cells
from tests.certificates.games import game_of
from tests.certificates.specimens import PATHS, document
from tests.certificates.tampering import edited

KNOTS = {"a": [["-1", "0"], ["2", "7"], ["3", "14"]], "b": [["0", "0"], ["5", "23"]]}
KNOTS["c"] = [["1", "0"], ["4", "0"], ["6", "101"]]


@pytest.mark.parametrize("rule", PATHS)
@pytest.mark.parametrize("line", [(-200, 400), (200, -400), (-2, 9)])
def test_every_award_is_affine_between_two_cuts(rule, line):
    stated = {"agents": list(KNOTS), "claims": ["14", "23", "101"]}
    stated["rule"] = {"knots": KNOTS} if rule == "knots" else rule
    game, cell = game_of(stated), Cell(Fraction(1, 99), Fraction(98, 99), [], "")
    points = cuts(cell, bends(read_claimants(*stated.values())), tuple(map(Fraction, line)))
    assert (points[0], points[-1]) == (cell.low, cell.high)
    for low, high in pairwise(points):
        levels = [line[0] + line[1] * (low + (high - low) * k / 5) for k in range(6)]
        for agent in game.agents:
            awards = [game.award(agent, level) for level in levels]
            assert len({after - before for before, after in pairwise(awards)}) == 1


def test_the_bends_of_a_lone_agent():
    assert bends(read_claimants(["a"], ["5"], "priority")) == [0, 1]


EVERYWHERE = document(exact.sweep([1, 1], "equal-surplus", 2, partition=[[1, 2]]))


def reason(honest, cells):
    report = check(json.dumps(with_cells(honest, cells)))
    assert not report
    return report.reason


@pytest.mark.parametrize(
    ("ends", "message"),
    [
        ("1/9:1", "does not start"),
        ("0:1/3 1/2:1/2 1/2:1", "does not start"),
        ("0:1/2 1/3:1/3 1/3:1", "does not start"),
        ("0:1/3 1/3:1/2 1/2:1", "wrong end"),
        ("0:1/2 1/2:1/3 1/3:1", "wrong end"),
        ("0:0 0:0 0:1", "wrong end"),
        ("0:2", "wrong end"),
        ("0:1 1:1", "must end with"),
        ("0:1/2", "must end with"),
    ],
)
def test_cells_that_are_each_right_but_do_not_tile(ends, message):
    (cell,) = EVERYWHERE["evidence"]["cells"]
    spans = [dict(zip(("from", "to"), span.split(":"), strict=True)) for span in ends.split()]
    assert message in reason(EVERYWHERE, [{**cell, **span} for span in spans])


@pytest.mark.parametrize(
    ("rows", "indices", "message"),
    [
        ([["-1", "1"], ["-1", "1/2"]], [0, 1], "out of order"),
        ([["-1", "1"], ["0", "1"]], [0, 0], "no agent's threshold"),
    ],
)
def test_rows_of_a_cell(rows, indices, message):
    coverage = {"method": "thresholds", "rows": rows, "thresholds": indices}
    assert message in reason(
        EVERYWHERE, [{**EVERYWHERE["evidence"]["cells"][0], "coverage": coverage}]
    )


@pytest.mark.parametrize("partition", [[[1, 2], [3], [4]], [[1, 2, 3, 4]], [[1, 2, 3], [4]]])
def test_a_partition_that_only_starts_like_the_algorithms(partition):
    honest = document(exact.sweep([1, 1, 1, 1], "cel", 2, partition=partition))
    named = edited(honest, statement__algorithm="theta-cel")
    assert "is not the algorithm's" in reason(named, honest["evidence"]["cells"])


def test_a_cell_that_reaches_past_a_change_of_case():
    honest = document(exact.sweep([2, 2, 3, 5], "cea", 3, algorithm="published"))
    cells, caught = honest["evidence"]["cells"], set()
    for k, shift in product(range(1, len(cells), 2), (-1, 1)):
        before, point, after = cells[k - 1 : k + 2]
        at = str(Fraction(point["to"]) + Fraction(shift, 1000))
        moved = {**(before if shift < 0 else after), "from": at, "to": at}
        pieces = [{**before, "to": at}, moved, {**after, "from": at}]
        report = check(json.dumps(with_cells(honest, [*cells[: k - 1], *pieces, *cells[k + 2 :]])))
        if "changes its case" in report.reason:
            caught.add(shift)
    assert caught == {-1, 1}


def test_the_least_gain_breaks_a_threshold():
    honest = document(exact.sweep([1, 2, 3], "talmud", 2))
    first, *rest = honest["evidence"]["cells"]
    # Agent 1 is unfunded, so she is not beyond gaining.
    coverage = {"method": "thresholds", "rows": first["levels"][:1], "thresholds": [None, 0, 0]}
    assert "thresholds[0]: fails at" in reason(honest, [{**first, "coverage": coverage}, *rest])


def test_a_top_coalition_has_the_level_of_its_row():
    honest = document(exact.sweep([1, 1, 8, 9, 9], "talmud", 2))
    cells = honest["evidence"]["cells"]
    half = next(cell for cell in cells if cell["from"] == cell["to"] == "1/2")
    # Here all awards stay at half the claims over a range of levels, so a lower one also spends.
    level = half["levels"][1]
    moved = {
        **half,
        "levels": [half["levels"][0], [str(Fraction(level[0]) - Fraction(1, 4)), "0"], None],
    }
    assert "differ from" in reason(honest, [moved if cell is half else cell for cell in cells])
