"""Metrics written in Python."""

import math
import pickle
import subprocess
import sys
import traceback
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import graphmorph as gm

QUICK = {"effort": 0.1}


def width(xy, edges):
    return float(np.abs(xy[edges[:, 0], 0] - xy[edges[:, 1], 0]).sum())


@pytest.mark.parametrize(
    ("answer", "value"),
    [
        (None, None),
        (math.nan, None),
        (-np.inf, None),
        (np.float32(0.5), 0.5),
        (np.int64(3), 3.0),
        (np.array(2.0), 2.0),
        (True, 1.0),
    ],
)
def test_answers(karate, answer, value):
    assert gm.metrics(*karate, gm.Metric("mine", lambda xy, edges: answer)) == {"mine": value}


@pytest.mark.parametrize("answer", ["1.5", [1.0], np.ones(2), 1j, np.complex128(1j)])
def test_what_is_not_a_number_is_refused(karate, answer):
    with pytest.raises(gm.MetricError, match="not a number"):
        gm.metrics(*karate, lambda xy, edges: answer)


def test_a_morph_keeps_to_where_the_metric_is_defined(karate):
    graph, pos = karate
    fenced = gm.Metric("fenced", lambda xy, edges: 1.0 if xy[0, 1] >= pos[0][1] else math.nan)
    run = gm.morph(graph, pos, "circle", fenced, **QUICK)
    assert len(run.frames) > 2 and (run.frames[:, 0, 1] >= pos[0][1]).all()
    with pytest.raises(gm.InputError, match="undefined"):
        gm.morph(graph, pos, "circle", lambda xy, edges: None)


@pytest.mark.parametrize("job", ["morph", "audit"])
def test_an_exception_comes_out_as_itself_with_its_drawing(karate, job):
    seen = []

    def fragile(xy, edges):
        if len(seen) == 50:
            raise KeyError("mine", xy)
        seen.append(xy)
        return width(xy, edges)

    with pytest.raises(KeyError, match="mine") as caught:
        if job == "morph":
            gm.morph(*karate, "circle", fragile, **QUICK)
        else:
            gm.audit(fragile, karate, **QUICK)
    error = caught.value
    assert traceback.extract_tb(error.__traceback__)[-1].name == "fragile"
    assert np.array_equal(pickle.loads(pickle.dumps(error)).drawing.positions, error.args[1])
    with pytest.raises(KeyError):
        gm.metrics(error.drawing, None, fragile)


def test_writing_to_the_arguments_changes_nothing(karate):
    def vandal(xy, edges, weights):
        value = width(xy, edges) + weights.sum() - 231
        xy[:], edges[:], weights[:] = np.nan, 0, 0
        return value

    def polite(xy, edges, weights):
        return width(xy, edges) + weights.sum() - 231

    runs = [gm.morph(*karate, "x", metric, **QUICK) for metric in (vandal, polite)]
    assert np.array_equal(runs[0].positions, runs[1].positions)
    assert runs[0].similarity > 0


def test_a_random_metric_is_refused(karate):
    random = np.random.default_rng(0)
    with pytest.raises(gm.MetricError, match="different answers"):
        gm.morph(*karate, "x", lambda xy, edges: random.random())


def test_a_metric_learns_directions_and_weights():
    graph = nx.DiGraph()
    graph.add_nodes_from("abc")
    graph.add_weighted_edges_from([("b", "a", 2), ("b", "c", 0.5)])
    told = []

    def spy(xy, edges, *, directed, directions, weights):
        told.extend([xy.tolist(), edges.tolist(), directed, directions.tolist(), weights.tolist()])

    gm.metrics(graph, [[0, 1], [2, 3], [4, 5]], spy)
    assert told == [[[0, 1], [2, 3], [4, 5]], [[0, 1], [1, 2]], True, [-1, 1], [2, 0.5]]


def test_a_networkx_metric_gets_the_callers_nodes_and_attributes():
    graph = nx.les_miserables_graph()
    pos = nx.spring_layout(graph, seed=1)

    def height(G, pos):
        assert G.nodes["Javert"]["y"] == pos["Javert"][1]
        return 10 + G["Valjean"]["Javert"]["weight"] * pos["Javert"][1]

    metric = gm.Metric.from_networkx("height", height)
    run = gm.morph(graph, pos, "circle", gm.Hold(metric, tolerance=0.1), **QUICK)
    assert run.held["height"].final == 10 + 17 * run.pos["Javert"][1]
    assert run.held["height"].final == pytest.approx(10 + 17 * pos["Javert"][1], abs=0.1)
    assert graph.nodes["Javert"] == {}
    assert gm.metrics(run, None, metric) == {"height": run.held["height"].final}


def test_a_function_gives_the_result_of_its_plugin(karate):
    Path("mine.py").write_text(
        "import json, sys\n"
        "edges = json.loads(input())['edges']\n"
        "for line in sys.stdin:\n"
        "    at = json.loads(line)['positions']\n"
        "    print(sum(abs(at[u][0] - at[v][0]) for u, v in edges))\n"
    )
    function = gm.Metric("mine", lambda at, edges: sum(abs(at[u][0] - at[v][0]) for u, v in edges))
    plugin = gm.Metric.from_command("mine", [sys.executable, "mine.py"])
    runs = [gm.morph(*karate, "x", metric, **QUICK) for metric in (function, plugin)]
    assert runs[0].similarity > 0
    assert np.array_equal(runs[0].positions, runs[1].positions)


def test_sums_of_metrics(karate):
    mine = gm.Metric("width", width)
    sums = [gm.Metric.from_sum("mix", {"st": 2, mine: -1e-5}), gm.Metric.from_sum("two", "2*cn")]
    values = gm.metrics(
        *karate, ["st", "cn=2%", gm.Hold(mine, 1), "own", *sums], combine="own=3*st"
    )
    assert values["mix"] == pytest.approx(2 * values["st"] - 1e-5 * values["width"])
    assert (values["two"], values["own"]) == (2 * values["cn"], 3 * values["st"])


def test_no_thread_count_deadlocks_or_changes_the_result():
    # In a process of its own, so that a deadlock fails the test. One metric calls the package.
    script = """
import multiprocessing, graphmorph as gm
pos = gm.layout("karate")
def nested(xy, edges): return gm.metrics(edges, xy, "st")["st"]
def morph(threads):
    hold = [nested, lambda xy, edges: xy.std(), "cn=20%"]
    return gm.morph("karate", pos, "x", hold, effort=0.01, threads=threads).positions.tobytes()
results = {morph(threads) for threads in (1, 2, 16)}
with multiprocessing.get_context("fork").Pool(1) as pool:
    results.add(pool.apply(morph, (2,)))
assert len(results) == 1
"""
    subprocess.run([sys.executable, "-W", "ignore", "-c", script], check=True, timeout=200)
