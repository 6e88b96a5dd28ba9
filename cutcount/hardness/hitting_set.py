"""k × k (permutation) hitting set, the source of the ETH constructions."""

from __future__ import annotations

from collections.abc import Iterable

from cutcount.hardness.instance import HardnessError, listed, whole


class HittingSet:
    """Each set is a mapping from row to column, both from 1 to k, and none is empty."""

    def __init__(self, k: int, sets: Iterable[Iterable[tuple[int, int]]]) -> None:
        self.k = whole(k, "k", 1)
        self.indices = range(1, self.k + 1)
        self.sets = [self._read(s, cells) for s, cells in enumerate(listed(sets, "the sets"), 1)]

    def _read(self, s: int, cells: Iterable[tuple[int, int]]) -> dict[int, int]:
        column_in: dict[int, int] = {}
        for cell in listed(cells, f"set {s}"):
            pair = [whole(x, f"an index in set {s}") for x in listed(cell, f"a cell of set {s}")]
            if len(pair) != 2 or not all(x in self.indices for x in pair):
                raise HardnessError(f"set {s}: {cell!r} is not a row and column from 1 to {self.k}")
            if column_in.setdefault(pair[0], pair[1]) != pair[1]:
                raise HardnessError(f"set {s} has two cells in row {pair[0]}")
        if not column_in:
            raise HardnessError(f"set {s} is empty")
        return dict(sorted(column_in.items()))

    def hits(self, witness: Iterable[int], permutation: bool) -> tuple[dict[int, int], list[int]]:
        """The witness as the paper's f, from row to column, and a row in which it hits each set."""
        columns = [whole(j, "a column") for j in listed(witness, "the witness")]
        if len(columns) != self.k or not all(j in self.indices for j in columns):
            raise HardnessError(f"the witness must give each row a column from 1 to {self.k}")
        if permutation and len(set(columns)) < self.k:
            raise HardnessError("the witness must use each column once")
        f = dict(enumerate(columns, 1))
        rows = [next((i for i, j in cells.items() if f[i] == j), 0) for cells in self.sets]
        if 0 in rows:
            raise HardnessError(f"the witness misses set {rows.index(0) + 1}")
        return f, rows
