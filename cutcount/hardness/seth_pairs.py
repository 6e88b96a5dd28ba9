"""SAT to the problems of base 4, with two variables in a row: width n/2 + O(1).

As in the paper, t is a row and k a column. Taking v¹ or v² sets the row's first variable to true
or false, and taking h¹ or h² its second.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise

import networkx as nx

from cutcount.hardness.formula import ROOT, Formula
from cutcount.hardness.instance import Edge, HardInstance, check_size, ring

GROUP = 2
MOST_EDGES_IN_A_CELL = 32


def _literal(t: int, k: int, place: int, value: bool) -> Hashable:
    return "vh"[place], t, k, 1 if value else 2


class _Matrix:
    def __init__(self, formula: Formula) -> None:
        self.formula, self.rows = formula, formula.rows(GROUP)
        self.columns = len(formula.clauses) * (GROUP * self.rows + 1)
        check_size(self.columns * (self.rows * MOST_EDGES_IN_A_CELL + 3) + 4)

    def path(self, t: int, k: int) -> list[Hashable]:
        """v¹, h¹, v², h² and the next column's v¹."""
        following = ("v", t, k + 1, 1) if k + 1 < self.columns else ROOT
        return [*((letter, t, k, alpha) for alpha in (1, 2) for letter in "vh"), following]

    def frame(self, t: int, k: int) -> Iterator[Edge]:
        v1, h1, _, h2, _ = path = self.path(t, k)
        if k == 0:
            yield v1, ROOT
        yield from pairwise(path)
        yield from ((h1, ROOT), (h2, ROOT))

    def guarded_pairs(self, t: int, k: int) -> list[Edge]:
        v1, h1, v2, h2, following = self.path(t, k)
        return [(v1, v2), (v2, following), (h1, h2)]

    def literals(self, t: int, k: int) -> list[Hashable]:
        return [_literal(t, k, *literal) for literal in self.formula.literals(k, t, GROUP)]

    def choices(self, true_variables: Iterable[int]) -> set[Hashable]:
        return {ROOT} | {
            _literal(t, k, place, value)
            for t, values in enumerate(self.formula.assignment(true_variables, GROUP))
            for k in range(self.columns)
            for place, value in enumerate(values)
        }


def connected_dominating_set(formula: Formula) -> HardInstance:
    matrix = _Matrix(formula)
    budget = 1 + matrix.rows * 2 * matrix.columns
    return HardInstance("cds", _domination_sweep(matrix), budget, matrix.choices)


def max_leaf_tree(formula: Formula) -> HardInstance:
    """The inner vertices of a spanning tree are a connected dominating set, and conversely."""
    matrix = _Matrix(formula)

    def tree_for(true_variables: Iterable[int]) -> list[Edge]:
        inner = matrix.choices(true_variables)
        arcs = ((u, v) for u in instance.graph if u in inner for v in instance.graph[u])
        return list(nx.bfs_edges(nx.DiGraph(arcs), ROOT))

    instance = HardInstance("max-leaf", _domination_sweep(matrix), 0, tree_for)
    instance.k = len(instance.graph) - (1 + matrix.rows * 2 * matrix.columns)
    return instance


def _domination_sweep(matrix: _Matrix) -> Iterator[Edge]:
    yield ROOT, ("*", ROOT)
    for k in range(matrix.columns):
        yield ("c", k), ("c", k)
        for t in range(matrix.rows):
            yield from matrix.frame(t, k)
            for u, w in matrix.guarded_pairs(t, k):
                yield from pairwise((u, ("guard", u, w), w))
            yield from ((("c", k), literal) for literal in matrix.literals(t, k))


def connected_transversal(name: str, formula: Formula) -> HardInstance:
    """One graph serves cfvs and coct: every cycle that the proof needs is odd."""
    matrix = _Matrix(formula)

    def solution_for(true_variables: Iterable[int]) -> set[Hashable]:
        solution = matrix.choices(true_variables)
        for k in range(matrix.columns):
            literals = (x for t in range(matrix.rows) for x in matrix.literals(t, k))
            solution.update((("c", k), ("link", next(x for x in literals if x in solution))))
        return solution

    budget = 1 + 2 * matrix.columns + matrix.rows * 2 * matrix.columns
    return HardInstance(name, _transversal_sweep(matrix), budget, solution_for)


def _forcing_triangle(vertex: Hashable) -> Iterator[Edge]:
    return ring(vertex, ("*", vertex), ("**", vertex))


def _pentagon_edge(v: Hashable, w: Hashable) -> Iterator[Edge]:
    return ring(v, ("u", v, w, 1), w, ("u", v, w, 3), ("u", v, w, 2))


def _transversal_sweep(matrix: _Matrix) -> Iterator[Edge]:
    yield from _forcing_triangle(ROOT)
    yield ("r", 1), ("r", 2)
    for k in range(matrix.columns):
        yield from _forcing_triangle(("c", k))
        for t in range(matrix.rows):
            yield from matrix.frame(t, k)
            yield from ((("h", t, k, alpha), ("r", alpha)) for alpha in (1, 2))
            for u, w in matrix.guarded_pairs(t, k):
                yield from _pentagon_edge(u, w)
            for literal in matrix.literals(t, k):
                yield from pairwise((literal, ("link", literal), ("c", k)))
