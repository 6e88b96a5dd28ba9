"""igraph and CP-SAT behind the same command line as ``fpt solve --json``.

    python scripts/bench/peers.py {igraph,cpsat} PROBLEM FILE --json --time-limit SECONDS

igraph solves ``fvs`` by its integer program. The CP-SAT models, for ``fvs``, ``cvc`` and ``cfvs``,
are plain ones, as a user would write them.
"""

from __future__ import annotations

import argparse
import json
from typing import Any

import networkx as nx

import fpt


def by_igraph(problem: str, graph: nx.Graph, seconds: float) -> tuple[str, list[Any] | None]:
    """It has no time limit, so the caller must stop it."""
    import igraph

    if problem != "fvs":
        return "unknown", None
    labels = list(graph)
    return "optimal", [labels[v] for v in igraph.Graph.from_networkx(graph).feedback_vertex_set()]


def by_cpsat(problem: str, graph: nx.Graph, seconds: float) -> tuple[str, list[Any] | None]:
    from ortools.sat.python import cp_model

    model, n = cp_model.CpModel(), len(graph)
    chosen = {v: model.new_bool_var("") for v in graph}
    if problem == "cvc":
        for u, v in graph.edges:
            model.add(chosen[u] + chosen[v] >= 1)
    else:
        # A forest is an order in which each vertex has at most one earlier neighbour.
        place = {v: model.new_int_var(1, n, "") for v in graph}
        later = {arc: model.new_bool_var("") for arc in graph.to_directed().edges}
        for (u, v), is_later in later.items():
            model.add(place[u] > place[v]).only_enforce_if(is_later)
            model.add_bool_or(chosen[u], chosen[v], is_later, later[v, u])
        for v in graph:
            model.add_at_most_one(chosen[v], *(later[v, u] for u in graph[v]))
    if problem != "fvs":
        # One source sends a unit of flow to every chosen vertex, through chosen vertices only.
        supply = {v: model.new_bool_var("") for v in graph}
        flow = {arc: model.new_int_var(0, n, "") for arc in graph.to_directed().edges}
        model.add_at_most_one(supply.values())
        for (u, _), amount in flow.items():
            model.add(amount <= n * chosen[u])
        for v in graph:
            model.add(n * supply[v] + sum(flow[u, v] - flow[v, u] for u in graph[v]) >= chosen[v])
    model.minimize(sum(chosen.values()))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 8
    status = solver.status_name(solver.solve(model)).lower()
    found = status in ("optimal", "feasible")
    return status, [v for v in graph if solver.value(chosen[v])] if found else None


if __name__ == "__main__":
    peers = {"igraph": by_igraph, "cpsat": by_cpsat}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=peers)
    parser.add_argument("problem", choices=["fvs", "cvc", "cfvs"])
    parser.add_argument("file")
    parser.add_argument("--json", action="store_true", help="the only form of output")
    parser.add_argument("--time-limit", type=float, default=10)
    arguments = parser.parse_args()
    status, solution = peers[arguments.peer](
        arguments.problem, fpt.read_graph(arguments.file), arguments.time_limit
    )
    print(json.dumps({"status": status, "solution": solution and list(map(str, solution))}))
