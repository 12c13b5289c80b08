"""Sets of coalitions as the bits of one integer, to ask about a whole long table at once."""

from certificates.core.table import Table
from certificates.core.work import spend

#: A set has a bit for each coalition, and there is a set for each class.
MAX_STRUCTURE_AGENTS = 12


class RankSets:
    def __init__(self, table: Table) -> None:
        spend(2 * table.size)
        self.table = table
        #: Each agent's indifference classes are counted from 0 up: class_of[agent][rank].
        self.class_of = [
            {rank: k for k, rank in enumerate(sorted(set(own.values())))} for own in table.rank
        ]
        #: Bit m of at_least[agent][k] is set when mask m is in her class k or a higher one.
        self.at_least = [[0] * (len(classes) + 1) for classes in self.class_of]
        for sets, classes, own in zip(self.at_least, self.class_of, table.rank, strict=True):
            for mask, rank in own.items():
                sets[classes[rank]] |= 1 << mask
            for k in reversed(range(len(classes))):
                sets[k] |= sets[k + 1]

    def opinions(self, ranks: dict[int, int]) -> tuple[int, int, int]:
        """The coalitions that one of these agents ranks above, at most at, and below her rank."""
        spend(2 * len(ranks))
        better = no_better = worse = 0
        for agent, rank in ranks.items():
            sets, k = self.at_least[agent], self.class_of[agent][rank]
            better |= sets[k + 1]
            no_better |= sets[0] ^ sets[k + 1]
            worse |= sets[0] ^ sets[k]
        return better, no_better, worse

    def compared_with(self, mask: int) -> tuple[int, int]:
        """The coalitions that some common member ranks above, and below, this one."""
        ranks = {agent: self.table.rank[agent][mask] for agent in self.table.members[mask]}
        better, _, worse = self.opinions(ranks)
        return better, worse

    def dominating(self, mask: int) -> int:
        """The coalitions S with S ⊵ this one."""
        better, worse = self.compared_with(mask)
        return better & ~worse
