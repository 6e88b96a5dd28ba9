import networkx as nx
import pytest

import treewidth


@pytest.mark.parametrize(("clique", "asked"), [(4, False), (6, True)])
def test_flowcutter_runs_only_where_its_budget_counts(clique, asked, monkeypatch):
    goatd = pytest.importorskip("goatd")
    orders, decompose = [], goatd.decompose

    def recorded(graph, *, order, **options):
        orders.append(order)
        return decompose(graph, order=order, **options)

    monkeypatch.setattr(goatd, "decompose", recorded)
    graph = nx.complete_graph(clique)
    graph.add_nodes_from(range(100))
    assert treewidth.decompose(graph).width == clique - 1
    assert "minfill" in orders
    assert ("flowcutter" in orders) == asked
