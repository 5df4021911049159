"""A graphmorph plugin that equals the built-in `st`. It needs NumPy and SciPy.

What depends on the graph alone is computed once, before the first drawing.
"""

import json
import sys

import numpy as np
from scipy.sparse.csgraph import shortest_path  # type: ignore[import-untyped]
from scipy.spatial.distance import pdist, squareform  # type: ignore[import-untyped]

graph = json.loads(sys.stdin.readline())
adjacent = np.zeros((graph["nodes"], graph["nodes"]))
for u, v in graph["edges"]:
    adjacent[u, v] = 1
# Pairs in different components are infinitely many hops apart, and so weigh nothing.
weights = 1 / squareform(shortest_path(adjacent, directed=False))
pairs = np.count_nonzero(weights)
for line in sys.stdin:
    ratios = pdist(json.loads(line)["positions"]) * weights
    squares = np.square(ratios).sum()
    print(1 - ratios.sum() ** 2 / (squares * pairs) if squares else "null", flush=True)
