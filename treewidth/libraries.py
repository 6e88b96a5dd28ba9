"""Elimination orders from goatd where it is installed, and from networkx elsewhere."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from treewidth.decomposition import InvalidDecomposition, TreeDecomposition

# Neither library can be interrupted, so each is asked only where it is known to be quick.
FLOWCUTTER_STEPS = 3
FLOWCUTTER_WORK_PER_EDGE = 100_000
FLOWCUTTER_VERTICES = range(100, 5000)
FLOWCUTTER_LEAST_SIZE = 2500
"""An iteration costs goatd 0.3 ⌊√(vertices × arcs) / 50⌋ steps. Below this product that is none,
and it runs for seconds whatever the budget."""
FLOWCUTTER_MOST_EDGES = 10_000
NETWORKX_WORK_PER_VERTEX = 1_000_000
NETWORKX_MOST_VERTICES = 500


def library_orders(
    n: int, edges: NDArray[np.int32], effort: int, seed: int, stop: NDArray[np.uint8]
) -> Iterator[list[int]]:
    """Each decomposition is validated before its order is used."""
    if (
        stop[0]
        or effort < FLOWCUTTER_WORK_PER_EDGE * len(edges)
        or len(edges) > FLOWCUTTER_MOST_EDGES
    ):
        return
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(edges.tolist())
    for decomposition in _decompositions(graph, effort, seed):
        try:
            decomposition.validate(graph)
        except InvalidDecomposition:
            continue
        yield decomposition.elimination_order(key=int)


def _decompositions(graph: nx.Graph[int], effort: int, seed: int) -> Iterator[TreeDecomposition]:
    n = len(graph)
    try:
        import goatd
    except ImportError:
        if n <= min(NETWORKX_MOST_VERTICES, effort // NETWORKX_WORK_PER_VERTEX):
            yield TreeDecomposition.from_networkx(nx.approximation.treewidth_min_fill_in(graph))
            yield TreeDecomposition.from_networkx(nx.approximation.treewidth_min_degree(graph))
        return
    copy = goatd.Graph(n, list(graph.edges))
    found = [goatd.decompose(copy, order="minfill", seed=seed)]
    m = graph.number_of_edges()
    if n in FLOWCUTTER_VERTICES and m <= 6 * n and n * 2 * m > FLOWCUTTER_LEAST_SIZE:
        found.append(goatd.decompose(copy, order="flowcutter", steps=FLOWCUTTER_STEPS))
    for made in found:
        yield TreeDecomposition(made.bags, made.edges)
