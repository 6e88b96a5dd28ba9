"""k × k hitting set to maximally disconnected dominating set: width at most 3k."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator

from cutcount.hardness.hitting_set import HittingSet
from cutcount.hardness.instance import Edge, HardInstance, check_size

NAME = "disconnected-dominating-set"


def disconnected_dominating_set(source: HittingSet) -> HardInstance:
    """Each of the k components holds one column's vertex, and the rows that chose that column."""
    k = source.k
    budget = 3 * k + len(source.sets)
    cells = k * k + sum(map(len, source.sets))
    check_size(2 * k * (budget + 1) + cells * (budget + 3))
    forced = [(side, i) for side in ("pL", "pR") for i in source.indices]
    family = [list(members.items()) for members in source.sets]
    family += [[(i, j) for j in source.indices] for i in source.indices]

    def one_in_many(name: Hashable, vertices: list[Hashable]) -> Iterator[Edge]:
        """Too many twins to take them all. On one vertex, this is the force gadget."""
        return ((("u", name, twin), v) for twin in range(budget + 1) for v in vertices)

    def sweep() -> Iterator[Edge]:
        for p in forced:
            yield from one_in_many(p, [p])
        for a, members in enumerate(family):
            for i, j in members:
                yield from ((("pL", i), ("x", a, i, j)), (("pR", j), ("x", a, i, j)))
            yield from one_in_many(a, [("x", a, i, j) for i, j in members])

    def solution_for(witness: Iterable[int]) -> set[Hashable]:
        f, rows = source.hits(witness, permutation=False)
        return {*forced, *(("x", a, i, f[i]) for a, i in enumerate([*rows, *source.indices]))}

    instance = HardInstance(NAME, sweep(), budget, solution_for)
    instance.options["min_components"] = k
    return instance
