"""The formats that number their vertices."""

import io

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from support.files import EDGES, SAMPLES, edges, read, read_noting, weights

from fpt.errors import InputError
from fpt.formats import read_graphs

HCP = "NAME: x\nTYPE: HCP\nDIMENSION: 4\nEDGE_DATA_FORMAT: {}\nEDGE_DATA_SECTION\n{}"
MTX = "%%MatrixMarket matrix coordinate {}\n{}"


@pytest.mark.parametrize(
    "text",
    [
        "p tw 4 2\n1 2\nc anywhere\n2 3\n",
        "c first\np td 4 2\n1 2\n2 3\nc last",
        "p edge 4 2\ne 1 2\ne 2 3\n",
        "p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
        "p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
        HCP.format("EDGE_LIST", " 1 2\n 2 3\n-1\n"),
        HCP.format("ADJ_LIST", "2 1\n 3 -1\n4 -1\n-1\nEOF\n"),
        "%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 2\n2 1\n3 2\n",
        MTX.format("pattern general", "4 4 4\n1 2\n2 1\n2 3\n3 2\n"),
        "4 2\n2\n1 3\n2\n\n",
        "4 2\n2\n% note\n1 3\n2\n\n\n\n",
        "section graph\nnodes 4\nedges 2\ne 1 2 1\ne 2 3 1\nend\n",
    ],
)
def test_vertices_run_from_1_and_isolated_ones_count(text):
    graph = read(text)
    assert (list(graph), edges(graph)) == ([1, 2, 3, 4], [(1, 2), (2, 3)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p tw 3 2\n1 2\n", "line 1: 2 edges are declared, but 1 follow; the file seems cut off"),
        ("p tw 3 1\n1 2\n2 3\n", "1 edges are declared, but 2 follow"),
        ("p tw 3 1\n0 2\n", "line 2: vertex 0 is not among"),
        ("p tw 3 1\n1 x\n", "line 2: expected a whole number, found 'x'"),
        ("p tw 3 1\n1\n", "line 2: expected an edge"),
        ("p tw 3\n", "line 1: expected 'p tw"),
        ("My graph\np tw 2 1\n1 2\n", "line 1: expected 'p tw"),
        ("p cnf 3 1\n1 2 0\n", "not a graph"),
        (SAMPLES["stp"][:60], "line 1: this section has no END|line 7: expected"),
        (SAMPLES["stp"].replace("T 5\n", ""), "2 terminals are declared, but 1 follow"),
        (SAMPLES["stp"].replace("E 4 5 3\n", ""), "line 3: 6 edges are declared"),
        (SAMPLES["stp"].replace("E 4 5 3", "A 4 5 3"), "mixes edges"),
        (SAMPLES["stp"].replace("T 5", "TP 5 10"), "line 15: expected"),
        (SAMPLES["stp"] * 2, "more after EOF"),
        (HCP.format("EDGE_LIST", "1 2\nEOF\n"), "does not end with -1"),
        (HCP.format("EDGE_LIST", "1\n2 3\n-1\n"), "line 6: an edge needs two ends"),
        (HCP.format("ADJ_LIST", "1 2 -1\n"), "does not end with -1"),
        (HCP.format("EDGE_LIST", "1 2\n-1\nFIXED_EDGES_SECTION\n1 2\n-1\n"), "line 8: FIXED"),
        (HCP.format("EDGE_LIST", "1 2\n-1\nFIXED_EDGES :\n1 2\n-1\n"), "line 8: FIXED"),
        ("NAME: x\nTYPE: TSP\n", "line 2: only TSPLIB files of TYPE HCP"),
        (MTX.format("pattern general", "2 3 1\n1 2\n"), "line 2: .* square"),
        (MTX.format("pattern general", "3 3 2\n1 2\n"), "cut off"),
        (MTX.format("real general", "3 3 2\n1 2 5\n2 3"), "line 4: expected 'ROW COLUMN VALUE'"),
        (MTX.format("complex general", "2 2 1\n1 2 1 1\n"), "complex"),
        ("3 3\n2 3\n1 3\n1 2\n", "--format metis.*--format edgelist"),
        ("5 5\n2 3 4 5\n1 3\n1 2\n1\n", "as METIS, line 1: 5 vertices are declared, but 4"),
        ("Dx\n", "line 1: graph6 of 5 vertices needs 2 more characters, not 1"),
        ("Bw\nC~\n", "several graphs; use fpt.formats.read_graphs"),
    ],
)
def test_refusals_name_the_line(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_dimacs_weights_and_arcs():
    graph = read("p edge 3 1\nn 1 5\nn 3 2.5\ne 1 2\n")
    assert dict(graph.nodes(data="weight")) == {1: 5, 2: 1, 3: 2.5}
    arcs = read("p sp 2 1\na 2 1 8\n")
    assert arcs.is_directed() and list(arcs.edges(data="weight")) == [(2, 1, 8)]
    assert not read("p sp 2 1\na 2 1 8\n", directed=False).is_directed()


def test_stp():
    text = (
        '33D32945 STP File, STP Format Version 1.0\n\nSection Comment\nName "x"\nEnd\n'
        + SAMPLES["stp"].replace("EOF", "SECTION Coordinates\nDD 1 0 0\nEND\nEOF")
    )
    graph = read(text)
    assert weights(graph) == {(u, v): w for u, v, w in EDGES}
    assert graph.graph == {"format": "stp", "terminals": [2, 5]}
    assert read(text.replace("T 2", "Root 1\nT 2")).graph["terminals"] == [2, 5, 1]


def test_metis():
    assert edges(read("3 1\n3\n\n1\n")) == [(1, 3)]
    assert edges(read("3 3\n2 3\n1 3\n1 2\n", format="metis")) == [(1, 2), (1, 3), (2, 3)]
    graph = read("3 2 011 2\n4 0 2 7\n5 0 1 7 3 8\n6 0 2 8\n")
    assert weights(graph) == {(1, 2): 7, (2, 3): 8}
    assert dict(graph.nodes(data="weight")) == {1: 4, 2: 5, 3: 6}
    with pytest.raises(InputError, match="line 2: vertex 1 lists 3, but 3 does not list 1"):
        read("3 2\n2 3\n1\n\n", format="metis")


def test_an_undirected_format_gives_both_arcs():
    assert edges(read("2 1\n2\n1\n", directed=True)) == [(1, 2), (2, 1)]
    assert edges(read("p tw 2 1\n2 1\n", directed=True)) == [(2, 1)]


@pytest.mark.parametrize("kind", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("symmetric", [True, False])
def test_what_scipy_writes(kind, symmetric):
    matrix = np.array([[0, 2.5, 0], [2.5 if symmetric else 0, 0, 4], [0, 4, 0]])
    file = io.BytesIO()
    scipy.io.mmwrite(file, kind(matrix))
    arcs = read(file.getvalue(), directed=True)
    assert np.array_equal(nx.to_numpy_array(arcs), matrix)
    graph, notes = read_noting(file.getvalue())
    assert weights(graph) == {(1, 2): 2.5, (2, 3): 4}
    assert ("not symmetric" in notes) != symmetric


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("header", [True, False])
def test_what_networkx_writes_in_graph6(write, header):
    graphs = [nx.gnp_random_graph(n, 0.4, seed=n) for n in (9, 1, 2, 4, 8, 16, 62, 63, 70)]
    found = read_graphs(io.BytesIO(b"".join(write(graph, header=header) for graph in graphs)))
    assert [(len(g), edges(g)) for g in found] == [(len(g), edges(g)) for g in graphs]


def test_digraph6_and_multigraphs_in_sparse6():
    assert edges(read("&DI?AO?\n")) == [(0, 2), (0, 4), (3, 1), (3, 4)]
    assert read(nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1)]))).number_of_edges() == 2
