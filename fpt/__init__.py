"""Exact solvers for feedback vertex set and other connectivity problems on graphs."""

from fpt import started  # noqa: F401
from fpt.api import compress, solve, verify
from fpt.drawing import draw
from fpt.errors import InputError, InternalError, InvalidSolution, LimitWarning
from fpt.formats import read_graph
from fpt.functions import (
    connected_dominating_set,
    connected_feedback_vertex_set,
    connected_odd_cycle_transversal,
    connected_vertex_cover,
    exact_full_degree_tree,
    exact_leaf_tree,
    feedback_vertex_set,
    graph_tsp,
    hamiltonian_cycle,
    hamiltonian_path,
    longest_cycle,
    longest_path,
    max_full_degree_tree,
    max_leaf_tree,
    min_cycle_cover,
    min_leaf_tree,
    partial_cycle_cover,
    steiner_tree,
)
from fpt.kernels import Kernelization, kernelize
from fpt.result import Result, Status

__all__ = [
    "InputError",
    "InternalError",
    "InvalidSolution",
    "Kernelization",
    "LimitWarning",
    "Result",
    "Status",
    "compress",
    "connected_dominating_set",
    "connected_feedback_vertex_set",
    "connected_odd_cycle_transversal",
    "connected_vertex_cover",
    "draw",
    "exact_full_degree_tree",
    "exact_leaf_tree",
    "feedback_vertex_set",
    "graph_tsp",
    "hamiltonian_cycle",
    "hamiltonian_path",
    "kernelize",
    "longest_cycle",
    "longest_path",
    "max_full_degree_tree",
    "max_leaf_tree",
    "min_cycle_cover",
    "min_leaf_tree",
    "partial_cycle_cover",
    "read_graph",
    "solve",
    "steiner_tree",
    "verify",
]
