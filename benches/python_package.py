"""What the Python package costs: a call of a callable, and `metrics` beside geg and gdMetriX.

Needs `pip install networkx geg-metrics gdMetriX`.
"""

import importlib
import itertools
import math
import statistics
import time
from collections.abc import Callable
from typing import Any

import graphmorph as gm

geg: Any = importlib.import_module("geg")
gdmetrix: Any = importlib.import_module("gdMetriX")
networkx: Any = importlib.import_module("networkx")

# Our ids for what gdMetriX measures too, and its functions.
SHARED_WITH_GDMETRIX = {
    "cn": gdmetrix.number_of_crossings,
    "crossing-angle": gdmetrix.crossing_angular_resolution,
    "angular-resolution": gdmetrix.angular_resolution,
    "aspect-ratio": gdmetrix.aspect_ratio,
    "edge-length-deviation": gdmetrix.edge_length_deviation,
    "edge-orthogonality": gdmetrix.edge_orthogonality,
    "gabriel-ratio": gdmetrix.gabriel_ratio,
    "sns": gdmetrix.stress,
}


def seconds(work: Callable[[], object], repeats: int) -> float:
    """The least CPU time of several."""
    least = math.inf
    for _ in range(repeats):
        start = time.process_time()
        work()
        least = min(least, time.process_time() - start)
    return least


def cost_of_a_call(graph: Any, pos: Any) -> float:
    """The median microseconds from one call to the next, of functions that only read the clock."""
    times: list[float] = []
    metrics = [
        gm.Metric(f"clock{index}", lambda xy, edges: times.append(time.perf_counter()))
        for index in range(100)
    ]
    drawing = gm.morph(graph, pos, "x", "cn", effort=0.001).start
    gm.metrics_table([drawing] * 50, metrics)
    return 1e6 * statistics.median(b - a for a, b in itertools.pairwise(times))


def with_geg(graph: Any) -> None:
    """The ten universal metrics, with the crossings found only once."""
    _, crossings = geg.edge_crossings(graph, return_crossings=True)
    geg.crossing_angle(graph, crossings=crossings)
    for metric in [
        "angular_resolution",
        "aspect_ratio",
        "edge_length_deviation",
        "edge_orthogonality",
        "kruskal_stress",
        "neighbourhood_preservation",
        "node_resolution",
        "node_uniformity",
    ]:
        getattr(geg, metric)(graph)


def compare(nodes: int) -> None:
    graph = networkx.barabasi_albert_graph(nodes, 2, seed=1)
    pos = {node: tuple(xy.tolist()) for node, xy in gm.layout(graph).items()}
    placed = graph.copy()
    for node, (x, y) in pos.items():
        placed.nodes[node].update(x=x, y=y)
    print(
        f"{nodes} nodes: a call of a callable costs {cost_of_a_call(graph, pos):.1f} µs"
    )
    rivals: list[tuple[str, Any, Callable[[], object]]] = [
        ("geg", "universal", lambda: with_geg(placed)),
        (
            "gdMetriX",
            list(SHARED_WITH_GDMETRIX),
            lambda: [
                function(graph, pos) for function in SHARED_WITH_GDMETRIX.values()
            ],
        ),
    ]
    for name, ids, work in rivals:
        ours = seconds(lambda ids=ids: gm.metrics(graph, pos, ids), 20)  # type: ignore[misc]
        theirs = seconds(work, 2 if nodes == 100 else 1)
        print(
            f"  {name:9}{1e3 * theirs:9.1f} ms, ours {1e3 * ours:.2f} ms: {theirs / ours:.0f}x"
        )


if __name__ == "__main__":
    for size in (100, 300):
        compare(size)
