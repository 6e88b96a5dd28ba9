"""Shrink any connected vertex cover, one compression step at a time, until it is a smallest."""

import networkx as nx

import fpt

graph = nx.dodecahedral_graph()
# The inner vertices of a depth-first tree are a connected cover of at most twice the least size.
cover = set(nx.dfs_successors(graph, 0))
while smaller := fpt.compress("cvc", graph, cover):
    print(f"{len(cover)} -> {smaller.value}: {smaller.stats['steps'][0]}")
    cover = smaller.solution
print(f"{len(cover)} is least, with an error bound of {smaller.error_bound:.1e}")
