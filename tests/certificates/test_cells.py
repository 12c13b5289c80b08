"""A sweep is checked at its cuts only, so the cuts must leave nothing out."""

from fractions import Fraction
from itertools import pairwise

import pytest

from certificates.cells import Cell, bends, cuts
from certificates.problem import read_claimants
from tests.certificates.games import game_of
from tests.certificates.specimens import PATHS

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
