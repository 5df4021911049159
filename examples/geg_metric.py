"""A graphmorph plugin around any metric of geg-metrics, such as `geg_metric.py node_resolution`.

It needs `pip install geg-metrics`. Higher is better for these metrics.
"""

import json
import sys

import geg  # type: ignore[import-untyped]
import networkx  # type: ignore[import-untyped]

metric = getattr(geg, sys.argv[1])
first = json.loads(sys.stdin.readline())
graph = networkx.empty_graph(first["nodes"])
graph.add_edges_from(first["edges"])
for line in sys.stdin:
    for node, (x, y) in enumerate(json.loads(line)["positions"]):
        graph.nodes[node].update(x=x, y=y)
    print(float(metric(graph)), flush=True)
