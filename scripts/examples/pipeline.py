"""Kernelize a graph, solve the kernel by size, and lift the solution back."""

from itertools import count

import networkx as nx

import fpt

graph = nx.les_miserables_graph()
kernel = fpt.kernelize("fvs", graph)
print(f"{len(graph)} vertices became {len(kernel.graph)}; {kernel.offset} are in the solution")

for k in count():
    if result := fpt.feedback_vertex_set(kernel.graph, k=k, **kernel.options):
        break
solution = kernel.lift(result.solution)
print(f"the least size is {fpt.verify('fvs', graph, solution)}")
