"""Graphs too large for exhaustive search: published values, and relations between problems."""

import networkx as nx
import pytest

import fpt

WAYS = {
    "auto": {},
    "treewidth": {"method": "treewidth", "preprocess": False},
    "rank": {"method": "rank", "preprocess": False},
}
GRAPHS = {
    "Petersen": nx.petersen_graph(),
    "Tutte": nx.tutte_graph(),
    "dodecahedron": nx.dodecahedral_graph(),
    "4 by 9 grid": nx.grid_2d_graph(4, 9),
    "3 by 11 grid": nx.grid_2d_graph(3, 11),
    "K(3,5)": nx.complete_bipartite_graph(3, 5),
}
SPARSE = [nx.connected_watts_strogatz_graph(16, 4, 0.1, seed=0), nx.florentine_families_graph()]


@pytest.fixture(params=WAYS.values(), ids=WAYS)
def value(request):
    """The proven optimum, or None where there is no solution."""

    def solve(problem, graph, **terms):
        result = fpt.solve(problem, graph, seed=0, **terms, **request.param)
        assert result.status in ("optimal", "infeasible") or "k" in terms
        return result.value

    return solve


@pytest.mark.parametrize(
    ("graph", "problem", "expected"),
    [
        ("Petersen", "ham-cycle", None),
        ("Petersen", "ham-path", 9),
        ("Petersen", "longest-cycle", 9),
        ("Petersen", "cycle-cover", 2),
        ("Petersen", "graph-tsp", 11),
        ("Petersen", "max-leaf", 6),
        ("Petersen", "fvs", 3),
        ("Tutte", "ham-cycle", None),
        ("Tutte", "ham-path", 45),
        ("Tutte", "longest-cycle", 45),
        ("Tutte", "cycle-cover", 2),
        ("Tutte", "graph-tsp", 47),
        ("dodecahedron", "ham-cycle", 20),
        ("dodecahedron", "fvs", 6),
        ("4 by 9 grid", "ham-cycle", 36),
        ("4 by 9 grid", "min-leaf", 2),
        ("3 by 11 grid", "cycle-cover", None),
        ("3 by 11 grid", "longest-cycle", 32),
        ("3 by 11 grid", "graph-tsp", 34),
        ("3 by 11 grid", "max-leaf", 22),
        ("K(3,5)", "longest-path", 6),
        ("K(3,5)", "min-leaf", 3),
        ("K(3,5)", "graph-tsp", 10),
    ],
)
def test_known_value(value, graph, problem, expected):
    assert value(problem, GRAPHS[graph]) == expected


def test_the_petersen_graph_has_cycles_of_four_lengths(value):
    counts = {k: value("partial-cycle-cover", GRAPHS["Petersen"], cover=k) for k in range(3, 11)}
    assert counts == {3: None, 4: None, 5: 1, 6: 1, 7: None, 8: 1, 9: 1, 10: 2}


@pytest.mark.parametrize("graph", SPARSE)
def test_connected_domination_and_most_leaves_add_up_to_all_vertices(value, graph):
    assert value("cds", graph) + value("max-leaf", graph) == len(graph)


@pytest.mark.parametrize("graph", SPARSE)
def test_five_problems_agree_on_hamiltonicity(value, graph):
    n = len(graph)
    answers = {
        value("ham-cycle", graph) == n,
        value("longest-cycle", graph) == n,
        value("cycle-cover", graph) == 1,
        value("partial-cycle-cover", graph, cover=n) == 1,
        value("graph-tsp", graph) == n,
    }
    assert len(answers) == 1


@pytest.mark.parametrize("graph", SPARSE)
def test_the_extreme_trees_are_the_last_exact_ones(value, graph):
    for extreme, exact, beyond in (
        ("min-leaf", "exact-leaf", -1),
        ("max-leaf", "exact-leaf", 1),
        ("full-degree", "exact-full-degree", 1),
    ):
        k = value(extreme, graph)
        assert value(exact, graph, k=k) == k
        assert value(exact, graph, k=k + beyond) is None


@pytest.mark.parametrize("problem", ["longest-path", "longest-cycle", "ham-path"])
def test_arcs_in_both_directions_serve_as_edges(value, problem):
    graph = nx.florentine_families_graph()
    assert value(problem, graph.to_directed()) == value(problem, graph)
