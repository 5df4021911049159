"""A graphmorph plugin: the standard deviation of the edge lengths, over their mean."""

import json
import math
import sys

edges = json.loads(sys.stdin.readline())["edges"]
for line in sys.stdin:
    at = json.loads(line)["positions"]
    lengths = [math.dist(at[u], at[v]) for u, v in edges]
    mean = sum(lengths) / max(len(lengths), 1)
    squares = sum((length - mean) ** 2 for length in lengths)
    print(math.sqrt(squares / len(lengths)) / mean if mean else "null", flush=True)
