"""SAT to feedback vertex set: width ηn' + O(η 3^η).

As in the paper, t is a row, j one of its η paths, k a column and s a sequence in {1,2,3}^η.
The paper's cycles Q and C can have fewer than three vertices. We pad them with guards of degree
two, which a solution never needs unless the clause is empty.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator

from cutcount.hardness.formula import ROOT, Formula, TernaryMatrix
from cutcount.hardness.instance import Edge, HardInstance, check_size, ring, triangle_edge

STATES = (1, 2, 3)


def feedback_vertex_set(formula: Formula, eta: int) -> HardInstance:
    matrix = TernaryMatrix(formula, eta)
    paths, a, sequences = eta * matrix.rows, matrix.columns, len(matrix.sequences)
    check_size(a * (matrix.rows * (42 * eta + sequences * (19 * eta + 10)) + 3))
    k_h, k_v, k_p = paths * (3 * a - 1), paths * a, paths * 2 * a
    k_q, k_x, k_y = paths * 2 * a * sequences, matrix.rows * a, matrix.rows * a * sequences
    budget = k_h + k_v + k_p + k_q + k_x + k_y
    return HardInstance("fvs", _sweep(matrix), budget, lambda true: _solution(matrix, true))


def _sweep(matrix: TernaryMatrix) -> Iterator[Edge]:
    yield ROOT, ROOT
    for k in range(matrix.columns):
        on_clause_cycle: Hashable = ("c", k, 1)
        for t in range(matrix.rows):
            for j in range(matrix.eta):
                yield from _path_piece(matrix, t, j, k)
                yield from _one_of_three(("p",), t, j, k)
            satisfying = matrix.satisfying(t, k)
            for index, s in enumerate(matrix.sequences):
                x, y, z = ("x", t, k, s), ("y", t, k, s), ("z", t, k, s)
                for j in range(matrix.eta):
                    yield from _one_of_three(("q", s), t, j, k)
                q = [("q", s, t, j, k, alpha) for j, alpha in enumerate(s)]
                yield from ring(x, *q) if len(q) > 1 else triangle_edge(x, *q)
                yield x, ("x", t, k, matrix.sequences[index - 1])
                yield from triangle_edge(x, y)
                yield from triangle_edge(y, z)
                if s in satisfying:
                    yield on_clause_cycle, z
                    on_clause_cycle = z
        if on_clause_cycle == ("c", k, 1):
            yield from triangle_edge(("c", k, 1), ("c", k, 2))
        else:
            yield from ((on_clause_cycle, ("c", k, 2)), (("c", k, 2), ("c", k, 1)))


def _steps(matrix: TernaryMatrix, k: int) -> tuple[int, ...]:
    """The positions in a column that have a successor on the path."""
    return STATES if k + 1 < matrix.columns else STATES[:-1]


def _path_piece(matrix: TernaryMatrix, t: int, j: int, k: int) -> Iterator[Edge]:
    for alpha in _steps(matrix, k):
        v, following = ("v", t, j, k, alpha), ("v", t, j, k + alpha // 3, alpha % 3 + 1)
        h1, h2 = ("h", t, j, k, alpha, 1), ("h", t, j, k, alpha, 2)
        yield from ((v, following), (h1, v), (h1, ROOT), (h2, following), (h2, ROOT))
        yield from triangle_edge(h1, h2)


def _one_of_three(name: tuple[Hashable, ...], t: int, j: int, k: int) -> Iterator[Edge]:
    """Two of the three new vertices must go, and the path's vertex opposite the third."""
    triple = [(*name, t, j, k, alpha) for alpha in STATES]
    for u, w in ring(*triple):
        yield from triangle_edge(u, w)
    for alpha, u in zip(STATES, triple, strict=True):
        yield from triangle_edge(u, ("v", t, j, k, alpha))


def _solution(matrix: TernaryMatrix, true_variables: Iterable[int]) -> set[Hashable]:
    chosen = matrix.encode(true_variables)
    solution: set[Hashable] = set()
    for t, k in matrix.cells():
        solution.update((("x", t, k, chosen[t]), ("z", t, k, chosen[t])))
        solution.update(("y", t, k, s) for s in matrix.sequences if s != chosen[t])
        for j, state in enumerate(chosen[t]):
            solution.add(("v", t, j, k, state))
            for alpha in _steps(matrix, k):
                solution.add(("h", t, j, k, alpha, 2 if alpha == state else 1))
            for alpha in set(STATES) - {state}:
                solution.add(("p", t, j, k, alpha))
                solution.update(("q", s, t, j, k, alpha) for s in matrix.sequences)
    return solution
