"""k × k permutation hitting set to cycle packing, and on to its directed and covering forms.

The paper makes its multigraph simple by subdividing every edge twice. We subdivide one edge of
each parallel pair once, which keeps the same cycles in a smaller graph.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from cutcount.hardness.hitting_set import HittingSet
from cutcount.hardness.instance import Edge, ring, triangle_edge

Cycles = list[list[Hashable]]


@dataclass(frozen=True)
class Packing:
    """A simple graph as its edges in sweep order, and the number of disjoint cycles wanted."""

    sweep: list[Edge]
    wanted: int
    cycles_for: Callable[[Iterable[int]], Cycles]


def most_edges(source: HittingSet) -> int:
    """Of the undirected packing instance."""
    k = source.k
    return (
        2 * k * k * (3 * k - 1)
        + sum(4 * k + 6 * len(s) * (len(s) + 1) for s in source.sets)
        + 2 * k
    )


def cycle_packing(source: HittingSet) -> Packing:
    gadgets: list[tuple[list[Hashable], list[Hashable]]] = []

    def in_many(r: int, vertices: list[Hashable]) -> Iterator[Edge]:
        """The r-in-many gadget: its short cycles use up all but r of the vertices."""
        users: list[Hashable] = [("u", vertices[0], i) for i in range(len(vertices) - r)]
        gadgets.append((vertices, users))
        return (edge for u in users for x in vertices for edge in triangle_edge(u, x))

    def permutation(end: str) -> Iterator[Edge]:
        for i in source.indices:
            for j in source.indices:
                yield from pairwise(((end + "Z", i), (end + "C", i, j), (end + "R", j)))
            yield from in_many(1, [(end + "C", i, j) for j in source.indices])

    def sweep() -> Iterator[Edge]:
        yield from permutation("p")
        paths = [_path(source, side, i) for side in "LR" for i in source.indices]
        for s, cells in enumerate(source.sets):
            yield from (edge for path in paths for edge in pairwise(path[2 * s : 2 * s + 3]))
            for letter in "xy":
                for i, j in cells.items():
                    yield from pairwise(_rung(letter, i, j, s))
                yield from in_many(1, [(letter + "C", i, s) for i in cells])
            for i in cells:
                yield from ring(*_triangle(i, s))
            yield from in_many(len(cells) - 1, [("zC", i, s) for i in cells])
        yield from ((path[-2], path[-1]) for path in paths)
        yield from permutation("q")

    def cycles_for(witness: Iterable[int]) -> Cycles:
        cycles = _cycles_outside_gadgets(source, witness)
        covered = {v for cycle in cycles for v in cycle}
        for vertices, users in gadgets:
            free = (x for x in vertices if x not in covered)
            cycles += ([u, x, ("guard", u, x)] for u, x in zip(users, free, strict=False))
        return cycles

    edges = list(sweep())
    short_cycles = sum(len(users) for _, users in gadgets)
    return Packing(edges, source.k + sum(map(len, source.sets)) + short_cycles, cycles_for)


def _path(source: HittingSet, side: str, i: int) -> list[Hashable]:
    """The paper's P^L or P^R. The vertices x and y of set s are at places 2s + 1 and 2s + 2."""
    end = "Z" if side == "L" else "R"
    inner = ((letter + side, i, s) for s in range(len(source.sets)) for letter in "xy")
    return [("p" + end, i), *inner, ("q" + end, i)]


def _rung(letter: str, i: int, j: int, s: int) -> list[Hashable]:
    return [*((letter + part, i, s) for part in "LZC"), (letter + "R", j, s)]


def _triangle(i: int, s: int) -> list[Hashable]:
    return [("xZ", i, s), ("zC", i, s), ("yZ", i, s)]


def _cycles_outside_gadgets(source: HittingSet, witness: Iterable[int]) -> Cycles:
    """Row i and column f(i) form a ladder, which each set that they hit cuts in two."""
    f, rows = source.hits(witness, permutation=True)
    cycles = [_triangle(i, s) for s, cells in enumerate(source.sets) for i in cells if i != rows[s]]
    for i, j in f.items():
        left, right = _path(source, "L", i), _path(source, "R", j)
        rungs: list[tuple[int, list[Hashable]]] = [(0, [("pC", i, j)])]
        for s in (s for s, row in enumerate(rows) if row == i):
            rungs += ((2 * s + d, _rung(letter, i, j, s)[1:-1]) for d, letter in enumerate("xy", 1))
        rungs.append((len(left) - 1, [("qC", i, j)]))
        for (start, back), (stop, across) in zip(rungs[::2], rungs[1::2], strict=True):
            span = slice(start, stop + 1)
            cycles.append(left[span] + across + right[span][::-1] + back[::-1])
    return cycles


def directed_packing(packing: Packing) -> Packing:
    """Each edge becomes a detour each way, and a short cycle uses up one of the two."""

    def sweep() -> Iterator[Edge]:
        for u, v in packing.sweep:
            yield from ring(u, ("arc", u, v), v, ("arc", v, u))
            yield from ring(("arc", u, v), ("z", u, v))
            yield from ring(("arc", v, u), ("z", u, v))

    def cycles_for(witness: Iterable[int]) -> Cycles:
        undirected = packing.cycles_for(witness)
        used = {edge for cycle in undirected for edge in ring(*cycle)}
        cycles: Cycles = [[w for u, v in ring(*c) for w in (u, ("arc", u, v))] for c in undirected]
        for u, v in packing.sweep:
            cycles.append([("z", u, v), ("arc", v, u) if (u, v) in used else ("arc", u, v)])
        return cycles

    return Packing(list(sweep()), packing.wanted + len(packing.sweep), cycles_for)


def cycle_cover(packing: Packing) -> Packing:
    """Each vertex gets a triangle, which takes it in if no other cycle does."""
    triangles: dict[Hashable, list[Hashable]] = {}

    def sweep() -> Iterator[Edge]:
        for edge in packing.sweep:
            for v in edge:
                if v not in triangles:
                    a, _, c = triangles[v] = [(letter, v) for letter in "abc"]
                    yield from (*ring(*triangles[v]), (c, v), (v, a))
            yield edge

    def cycles_for(witness: Iterable[int]) -> Cycles:
        cycles = packing.cycles_for(witness)
        covered = {v for cycle in cycles for v in cycle}
        return cycles + [[*abc] if v in covered else [*abc, v] for v, abc in triangles.items()]

    edges = list(sweep())
    return Packing(edges, packing.wanted + len(triangles), cycles_for)
