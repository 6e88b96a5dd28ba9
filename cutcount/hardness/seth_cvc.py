"""SAT to connected vertex cover, and on to Steiner tree: width ηn' + O(3^η).

As in the paper, t is a row, j one of its η paths, k a column and s a sequence in {1,2,3}^η.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator

import networkx as nx

from cutcount.hardness.formula import ROOT, Formula, TernaryMatrix
from cutcount.hardness.instance import Edge, HardInstance, check_size, ring


def connected_vertex_cover(formula: Formula, eta: int) -> HardInstance:
    matrix = TernaryMatrix(formula, eta)
    check_size(_most_edges(matrix))
    return HardInstance("cvc", _sweep(matrix), _budget(matrix), lambda true: _cover(matrix, true))


def steiner_tree(formula: Formula, eta: int) -> HardInstance:
    """Subdivide each edge by a terminal. The paper counts the tree's vertices, and we its edges."""
    matrix = TernaryMatrix(formula, eta)
    check_size(2 * _most_edges(matrix))
    terminals = {("w", u, v): (u, v) for u, v in _sweep(matrix)}

    def tree_for(true_variables: Iterable[int]) -> list[Edge]:
        kept = _cover(matrix, true_variables) | set(terminals)
        edges = (edge for edge in instance.graph.edges if kept.issuperset(edge))
        return list(nx.bfs_edges(nx.Graph(edges), ROOT))

    sweep = ((end, terminal) for terminal, ends in terminals.items() for end in ends)
    instance = HardInstance("steiner", sweep, len(terminals) + _budget(matrix) - 1, tree_for)
    instance.options["terminals"] = list(terminals)
    return instance


def _budget(matrix: TernaryMatrix) -> int:
    eta, a = matrix.eta, matrix.columns
    return eta * matrix.rows * 3 * a + (len(matrix.sequences) + 2) * matrix.rows * a + a + 1


def _most_edges(matrix: TernaryMatrix) -> int:
    gadget = 13 * matrix.eta + len(matrix.sequences) * (matrix.eta + 5) + 1
    return matrix.columns * (matrix.rows * gadget + 1) + 1


def _forced(vertex: Hashable) -> Edge:
    """A connected cover holds the neighbour of a pendant vertex."""
    return vertex, ("*", vertex)


def _sweep(matrix: TernaryMatrix) -> Iterator[Edge]:
    yield _forced(ROOT)
    for k in range(matrix.columns):
        yield _forced(("c", k))
        for t in range(matrix.rows):
            yield from _group_gadget(matrix, t, k)


def _group_gadget(matrix: TernaryMatrix, t: int, k: int) -> Iterator[Edge]:
    for j in range(matrix.eta):
        v1, v2 = ("v", t, j, k, 1), ("v", t, j, k, 2)
        h1, h2, h3 = (("h", t, j, k, alpha) for alpha in (1, 2, 3))
        if k == 0:
            yield v1, ROOT
        yield from ((v1, h1), (v1, v2), (v2, h2), (v2, ROOT))
        if k + 1 < matrix.columns:
            following = ("v", t, j, k + 1, 1)
            yield from ((v2, following), (following, h3))
        yield from ring(h1, h2, h3)
        yield from ((h, ROOT) for h in (h1, h2, h3))
    z, satisfying = ("z", t, k), matrix.satisfying(t, k)
    for s in matrix.sequences:
        x, y = ("x", t, k, s), ("y", t, k, s)
        yield from ((x, ("h", t, j, k, alpha)) for j, alpha in enumerate(s))
        yield from (_forced(x), (x, y), (y, ROOT), (y, z))
        if s in satisfying:
            yield y, ("c", k)
    yield _forced(z)


def _cover(matrix: TernaryMatrix, true_variables: Iterable[int]) -> set[Hashable]:
    chosen = matrix.encode(true_variables)
    cover: set[Hashable] = {ROOT, *(("c", k) for k in range(matrix.columns))}
    for t, k in matrix.cells():
        cover.update(("x", t, k, s) for s in matrix.sequences)
        cover.update((("z", t, k), ("y", t, k, chosen[t])))
        for j, state in enumerate(chosen[t]):
            cover.update(("h", t, j, k, alpha) for alpha in (1, 2, 3) if alpha != state)
            cover.add(("v", t, j, k, 2 if state == 2 else 1))
    return cover
