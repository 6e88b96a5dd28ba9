"""The decomposition that a set leaves when its removal gives a forest."""

from __future__ import annotations

from dataclasses import dataclass

import networkx as nx
import numpy as np

from treewidth.elimination import Indices


@dataclass(frozen=True, eq=False)
class CoreDecomposition:
    core: Indices
    order: Indices
    parent: Indices


def forest_outside(n: int, edges: Indices, core: Indices) -> CoreDecomposition:
    forest: nx.Graph[int] = nx.empty_graph(n)
    forest.add_edges_from(edges.tolist())
    forest.remove_nodes_from(core.tolist())
    if forest and not nx.is_forest(forest):
        raise ValueError("a cycle is left outside the core")
    parent = np.full(n, -1, np.int32)
    for above, vertex in nx.dfs_edges(forest):
        parent[vertex] = above
    return CoreDecomposition(core, np.array(list(nx.dfs_postorder_nodes(forest)), np.int32), parent)
