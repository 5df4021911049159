"""Graphs and positions in every form, good and bad."""

import copy
import json
import math
import pickle
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import graphmorph as gm

SQUARE = np.array([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])
K4 = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]


def test_every_form_of_a_graph_has_the_same_values(karate):
    graph, pos = karate
    xy, edges = np.array(list(pos.values())), np.array(graph.edges)
    own = graph.copy()
    nx.set_node_attributes(own, pos, "pos")
    with_xy = igraph.Graph(edges.tolist(), vertex_attrs={"x": xy[:, 0], "y": xy[:, 1]})
    gm.write("karate.graphml", graph, pos)
    expected = gm.metrics(graph, pos)
    assert expected.keys() == {row["id"] for row in gm.list_metrics()}
    for form in [
        (graph, xy),
        (graph, dict(reversed(pos.items()))),
        (graph, pd.DataFrame(xy).iloc[::-1]),
        (own, None),
        (igraph.Graph(edges.tolist()), igraph.Layout(xy.tolist())),
        (with_xy, None),
        (nx.to_scipy_sparse_array(graph), xy),
        (edges, xy),
        (edges.astype(float), xy.tolist()),
        (graph.edges, pos),
        ("karate.graphml", None),
        (Path("karate.graphml"), pos),
        (pickle.loads(pickle.dumps(gm.read("karate.graphml"))), None),
    ]:
        assert gm.metrics(*form) == pytest.approx(expected), form


def test_any_hashable_node_comes_back_and_the_graph_is_left_alone():
    nodes = [1, "1", (2, 3), frozenset("a"), 2.5, "", "<&>\n", b"x"]
    graph = nx.cycle_graph(nodes)
    nx.set_node_attributes(graph, {1: {"odd": {np.int8(1): math.nan}, "id": 7, "set": {1}}})
    pos = nx.random_layout(graph, seed=1)
    before = copy.deepcopy(pos), repr(graph.nodes(data=True))
    run = pickle.loads(pickle.dumps(gm.morph(graph, pos, "circle", "cn=50%", effort=0.01)))
    assert list(run.pos) == nodes
    assert np.array_equal(list(run.pos.values()), run.positions)
    np.testing.assert_equal((pos, repr(graph.nodes(data=True))), before)


def test_igraph_names_are_the_nodes():
    graph = igraph.Graph.TupleList([("a", "b"), ("b", "c"), ("c", "d")])
    run = gm.morph(graph, igraph.Layout(SQUARE.tolist()), "x", "cn", effort=0.01)
    assert list(run.pos) == ["a", "b", "c", "d"]
    assert run.layout.coords == run.positions.tolist()


def test_y_points_up_in_python_and_files_keep_their_own_way():
    gm.write("up.geg", [(0, 1)], [[0, 0], [0, 5]])
    gm.write("up.dot", [(0, 1)], [[0, 0], [0, 5]])
    node = json.loads(Path("up.geg").read_text())["nodes"][1]
    assert node.get("position", [0, node.get("y")])[1] == -5
    assert '"0.0,5.0"' in Path("up.dot").read_text()
    assert gm.read("up.geg").pos["1"].tolist() == [0, 5]


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_directed_and_multi_graphs_morph_and_keep_their_edges(kind):
    graph = kind([*K4, (1, 0), (0, 1), (2, 2)])
    run = gm.morph(graph, SQUARE, "x", "st=0.05", effort=0.01)
    assert run.held["st"].start == gm.metrics(K4, SQUARE, "st")["st"]
    back = gm.read(run.save(render=False) / "final.geg").to_networkx()
    assert type(back) is kind
    assert back.number_of_edges() == graph.number_of_edges()


def test_empty_graphs_measure_but_do_not_morph():
    for graph, pos in [(nx.Graph(), {}), (nx.Graph(), None), ([], []), (igraph.Graph(), None)]:
        assert gm.metrics(graph, pos, "cn") == {"cn": 0}
        with pytest.raises(gm.InputError):
            gm.morph(graph, pos)
    assert gm.metrics(nx.empty_graph(4), SQUARE, "edge-length-cv") == {"edge-length-cv": None}


def test_sizes_and_routes_count_as_in_a_file():
    graph = nx.Graph([(0, 1), (2, 3)])
    for node, (x, y) in enumerate([(0, 0), (4, 0), (2, 1), (2, 3)]):
        graph.nodes[node].update(x=x, y=y, radius=1.1)
    assert gm.metrics(graph, None, "count-nn,edge-crossings")["count-nn"] == 1
    straight = gm.metrics(graph, None, "crossing-angle")
    graph.edges[0, 1]["path"] = "M0,0 L1,1 L3,3 L4,0"
    assert gm.metrics(graph, None, "crossing-angle") == pytest.approx({"crossing-angle": 0.5})
    graph.edges[0, 1]["path"] = "M0,0 L1,-1 L3,-3 L4,0"
    assert gm.metrics(graph, None, "crossing-angle") == straight


@pytest.mark.parametrize(
    ("graph", "pos", "words"),
    [
        (nx.Graph(K4), dict(enumerate(SQUARE[:3])), "no position for node 3"),
        (K4, dict(enumerate(SQUARE[:3])), "no position for node 3"),
        (nx.Graph(K4), SQUARE[:3], "3 positions for 4 nodes"),
        (K4, SQUARE[:3], "node 3, but pos has 3 rows"),
        (nx.Graph(K4), nx.random_layout(nx.Graph(K4), dim=3), "three-dimensional"),
        (nx.Graph(K4), np.ones((4, 3)), "three-dimensional"),
        (nx.Graph(K4), [*SQUARE[:3], (0, math.nan)], "node `3`.*not finite"),
        (nx.Graph(K4), [*SQUARE[:3], (math.inf, 0)], "node `3`.*not finite"),
        (nx.Graph(K4), [*SQUARE[:3], ("a", 0)], "pairs of numbers"),
        (np.ones((4, 4)), SQUARE, "csr_array"),
        (scipy.sparse.eye(3, 4), SQUARE, "square"),
        (SQUARE + 0.5, None, "whole numbers"),
        ([(0, 1, 2)], None, "pair of nodes"),
        (7, None, "not a graph"),
        ("karat", None, "did you mean `karate`"),
        ("absent.geg", None, "absent.geg"),
    ],
)
def test_bad_input_is_named(graph, pos, words):
    with pytest.raises(gm.InputError, match=words) as caught:
        gm.metrics(graph, pos, "st")
    assert isinstance(caught.value, ValueError)


def test_advice_and_notices_name_keywords():
    Path("odd.geg").write_text('{"nodes": [{"id": "a", "x": "?", "y": 1}], "edges": []}')
    with pytest.raises(gm.InputError, match="ignore_positions=True"):
        gm.read("odd.geg")
    assert gm.read("odd.geg", ignore_positions=True).pos is None
    with pytest.warns(gm.Notice, match="laid it out") as notices:
        gm.metrics("karate", None, "st")
    assert notices[0].filename == __file__
    with pytest.raises(TypeError, match="did you mean 'effort'"):
        gm.morph("karate", efort=1)
    for options in [{"effort": -1}, {"seed": 1.5}, {"threads": 0}, {"theme": "drak"}]:
        with pytest.raises(gm.InputError, match=next(iter(options))) as caught:
            gm.morph("karate", **options)
        assert "--" not in str(caught.value)


def test_nothing_is_overwritten_unasked():
    for write in (gm.write, lambda path, *drawing, **more: gm.draw(*drawing, path, **more)):
        path = Path("mine.geg" if write is gm.write else "mine.svg")
        path.write_text("mine")
        with pytest.raises(gm.FileError, match="force=True"):
            write(path, K4, SQUARE)
        assert path.read_text() == "mine"
        write(path, K4, SQUARE, force=True)
        assert path.read_text() != "mine"


def test_a_table_takes_folders_and_graphs(karate):
    Path("folder/inner").mkdir(parents=True)
    gm.write("folder/inner/k4.geg", K4, SQUARE)
    Path("folder/broken.geg").write_text("{")
    with pytest.warns(gm.Notice, match="broken.geg"):
        table = pd.DataFrame(gm.metrics_table(["folder", karate, (K4, SQUARE)], ["cn", "st"]))
    assert list(table.columns) == ["graph", "cn", "st"]
    assert list(table.graph) == ["folder/inner/k4.geg", "Zachary's Karate Club", "graph 2"]
    assert list(table.cn) == [1, gm.metrics(*karate, "cn")["cn"], 1]
    with pytest.raises(gm.InputError, match="unknown metric"):
        gm.metrics_table("folder", "stres")


def test_a_layout_is_that_of_the_command(command):
    for algorithm in ("stress", "circular"):
        command(
            "layout", "karate", "--algorithm", algorithm, "--seed", "3", "--out", "k.geg", "--force"
        )
        np.testing.assert_equal(gm.layout("karate", algorithm, seed=3), gm.read("k.geg").pos)
