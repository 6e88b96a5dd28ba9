"""Elimination orders of graphs on integer vertices."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class Elimination:
    order: Indices
    bags: list[set[int]]

    @property
    def bag_sizes(self) -> Indices:
        return np.array([len(bag) for bag in self.bags], np.int32)

    @property
    def width(self) -> int:
        return max(map(len, self.bags), default=0) - 1

    def cost(self, base: float) -> float:
        return sum(float(base) ** min(len(bag), 300) for bag in self.bags)

    def crowded(self, base: float) -> NDArray[np.float64]:
        share = np.zeros(len(self.order))
        for bag in self.bags:
            share[list(bag)] += float(base) ** min(len(bag), 300)
        return share / max(self.cost(base), 1)


def from_order(n: int, edges: Indices, order: Indices) -> Elimination:
    position = np.argsort(order).tolist()
    bags = [{vertex} for vertex in range(n)]
    for ends in edges.tolist():
        bags[min(ends, key=position.__getitem__)].update(ends)
    for vertex in order.tolist():
        if later := bags[vertex] - {vertex}:
            bags[min(later, key=position.__getitem__)] |= later
    return Elimination(order, [bags[vertex] for vertex in order.tolist()])


def find_order(
    n: int, edges: Indices, *, base: float, effort: int, seed: int, stop: NDArray[np.uint8]
) -> Elimination:
    import goatd

    graph, found = goatd.Graph(n, [(u, v) for u, v in edges.tolist()]), []
    for attempt in range(1 + effort // (20_000 * n + 100_000)):
        made = goatd.decompose(graph, order="minfill", seed=(seed + attempt) % 2**63, ties="sample")
        order = _order(made.bags, made.edges)
        found.append(from_order(n, edges, np.array(order, np.int32)))
        found = [min(found, key=lambda elimination: elimination.cost(base))]
        if stop[0]:
            break
    return found[0]


def _order(bags: list[list[int]], edges: list[tuple[int, int]]) -> list[int]:
    import networkx as nx

    tree: nx.Graph[int] = nx.empty_graph(len(bags))
    tree.add_edges_from(edges)
    return list(dict.fromkeys(v for node in nx.dfs_preorder_nodes(tree) for v in bags[node]))[::-1]
