"""Verifiers for the problems that maximise the number of components, which `fpt` does not solve."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from cutcount.hardness.eth import COVER, NAMES, PACKING
from cutcount.hardness.instance import HardInstance, HardnessError, listed, ring


def verify(instance: HardInstance, solution: Iterable[Any]) -> int:
    """The number of vertices or cycles in a solution to an instance from `from_hitting_set`.

    Raises
    ------
    HardnessError
        With the first violation, which may be of the budget.

    Examples
    --------
    >>> from cutcount.hardness import from_hitting_set
    >>> instance = from_hitting_set("disconnected-dominating-set", 2, [[(1, 2)]])
    >>> verify(instance, instance.solution_for([2, 2]))
    7
    """
    if instance.name not in NAMES:
        raise HardnessError(f"use fpt.verify for {instance.name}")
    items = listed(solution, "the solution")
    if instance.name in (PACKING, COVER):
        _check_cycles(instance, [listed(cycle, "a cycle") for cycle in items])
    else:
        _check_domination(instance, items)
    return len(items)


def _distinct_vertices(graph: nx.Graph[Any], vertices: Iterable[Hashable]) -> set[Hashable]:
    seen = set()
    for vertex in vertices:
        if vertex not in graph:
            raise HardnessError(f"{vertex!r} is not a vertex of the graph")
        if vertex in seen:
            raise HardnessError(f"vertex {vertex!r} is used twice")
        seen.add(vertex)
    return seen


def _check_cycles(instance: HardInstance, cycles: list[list[Hashable]]) -> None:
    graph = instance.graph
    covered = _distinct_vertices(graph, (vertex for cycle in cycles for vertex in cycle))
    for cycle in cycles:
        if len(cycle) < (2 if graph.is_directed() else 3):
            raise HardnessError(f"{cycle!r} is too short for a cycle")
        for edge in ring(*cycle):
            if not graph.has_edge(*edge):
                raise HardnessError(f"{edge!r} is not an edge of the graph")
    if instance.name == COVER and len(covered) < len(graph):
        raise HardnessError(f"vertex {next(v for v in graph if v not in covered)!r} is on no cycle")
    if len(cycles) < instance.k:
        raise HardnessError(f"there are {len(cycles)} cycles, fewer than {instance.k}")


def _check_domination(instance: HardInstance, vertices: list[Hashable]) -> None:
    graph, wanted = instance.graph, instance.options["min_components"]
    chosen = _distinct_vertices(graph, vertices)
    for vertex in graph:
        if vertex not in chosen and chosen.isdisjoint(graph[vertex]):
            raise HardnessError(f"vertex {vertex!r} is not dominated")
    if len(chosen) > instance.k:
        raise HardnessError(f"the set has {len(chosen)} vertices, more than {instance.k}")
    if (components := nx.number_connected_components(graph.subgraph(chosen))) < wanted:
        raise HardnessError(f"the set has {components} components, fewer than {wanted}")
