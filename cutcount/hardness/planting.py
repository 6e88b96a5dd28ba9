"""Random 4-regular graphs around a solution that meets a counting bound, and so is optimal.

With n vertices there are 2n edges. A set of s vertices touches at most 4s of them, and at most
3s + 1 if it is connected. What it leaves has no edge (cvc) or at most n − s − 1 (a forest). Hence:

======  ================  =================================================
fvs     s ≥ (n + 1) / 3   met by an independent set that leaves a tree
cvc     s ≥ (2n − 1) / 3  met by a tree that leaves an independent set
cfvs    s ≥ n / 2         met by a tree that leaves a tree
======  ================  =================================================

All degrees are equal, so none of them gives the solution away.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from cutcount.hardness.instance import check_name, check_size, whole

DEGREE = 4
FEWEST_VERTICES = 8
"""From here on, the two sides can always be joined without parallel edges."""

Numbers = NDArray[np.int64]


@dataclass(frozen=True)
class PlantedInstance:
    """A graph on the vertices 0 to n − 1, its optimum ``k``, and a ``solution`` of that size."""

    name: str
    graph: nx.Graph[int]
    k: int
    solution: frozenset[int] = field(repr=False)


def planted(name: str, vertices: int, *, seed: int = 0) -> PlantedInstance:
    """A random 4-regular graph whose optimum is proven by counting edges.

    Parameters
    ----------
    name
        ``fvs``, ``cvc`` or ``cfvs``.
    vertices
        Raised to at least 8, and then by up to 2 so that the bound is a whole number.
    seed
        One seed gives one graph.

    Examples
    --------
    >>> instance = planted("fvs", 200)
    >>> len(instance.graph), instance.k
    (200, 67)
    """
    check_name(name, ("fvs", "cvc", "cfvs"))
    n = max(whole(vertices, "the number of vertices", 0), FEWEST_VERTICES)
    n += n % 2 if name == "cfvs" else (2 - n) % 3
    check_size(DEGREE * n // 2)
    rng = np.random.default_rng(whole(seed, "the seed") % 2**64)
    split = n // 2 if name == "cfvs" else (2 * n - 1) // 3
    edges, free = _tree(range(split), rng)
    if name == "cfvs":
        more, other_free = _tree(range(split, n), rng)
        edges = np.concatenate((edges, more))
    else:
        other_free = np.repeat(np.arange(split, n), DEGREE)
    edges = np.concatenate((edges, _matching(free, other_free, n, rng)))

    # New labels and sorted edges, so that no order betrays the two sides.
    label = rng.permutation(n)
    edges = np.sort(label[edges], axis=1)
    edges = edges[np.argsort(edges[:, 0] * n + edges[:, 1])]
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(zip(edges[:, 0].tolist(), edges[:, 1].tolist(), strict=True))
    solution = frozenset((label[split:] if name == "fvs" else label[:split]).tolist())
    return PlantedInstance(name, graph, len(solution), solution)


def _tree(vertices: range, rng: np.random.Generator) -> tuple[Numbers, Numbers]:
    """The edges of a random tree, and each vertex as often as it lacks an edge."""
    free, parents = [vertices[0]] * DEGREE, []
    for vertex, draw in zip(vertices[1:], rng.random(len(vertices) - 1).tolist(), strict=True):
        place = int(draw * len(free))
        parents.append(free[place])
        free[place] = vertex
        free += [vertex] * (DEGREE - 2)
    return np.column_stack((parents, np.arange(vertices[1], vertices.stop))), np.array(free)


def _matching(left: Numbers, right: Numbers, n: int, rng: np.random.Generator) -> Numbers:
    """Pair the ends at random, and swap partners until no pair comes twice."""
    right = rng.permutation(right)
    while True:
        pairs = left * n + right
        order = np.argsort(pairs, kind="stable")
        repeated = order[1:][np.diff(pairs[order]) == 0]
        if not len(repeated):
            return np.column_stack((left, right))
        for one, other in zip(repeated, rng.integers(len(right), size=len(repeated)), strict=True):
            right[one], right[other] = right[other], right[one]
