"""The further metrics, from their definitions. Reads a drawing as JSON and prints their values."""

import itertools
import json
import sys

import numpy as np

drawing = json.load(sys.stdin)
at, arrows = np.array(drawing["positions"]), np.array(drawing["edges"])
n = len(at)
arrows = np.unique(arrows[arrows[:, 0] != arrows[:, 1]], axis=0)
edges = np.unique(np.sort(arrows, axis=1), axis=0)
joined = np.zeros((n, n), dtype=int)
joined[edges[:, 0], edges[:, 1]] = joined[edges[:, 1], edges[:, 0]] = 1
distances = np.linalg.norm(at[:, None] - at[None], axis=2)
np.fill_diagonal(distances, np.inf)


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


def degrees_between(a, b):
    return np.degrees(np.arctan2(abs(cross(a, b)), a @ b))


def least_crossing_angle():
    angles = [90.0]
    for e, f in itertools.combinations(edges, 2):
        (a, b), (c, d) = at[e], at[f]
        parted = cross(b - a, c - a) * cross(b - a, d - a) <= 0
        if (
            len({*e, *f}) == 4
            and parted
            and cross(d - c, a - c) * cross(d - c, b - c) <= 0
        ):
            angle = degrees_between(b - a, d - c)
            angles.append(min(angle, 180 - angle))
    return min(angles) / 90


def least_edge_angle():
    corners = (itertools.combinations(at[joined[u] > 0] - at[u], 2) for u in range(n))
    least = min(degrees_between(a, b) for a, b in itertools.chain(*corners))
    return least / (360 / joined.sum(axis=1).max())


def neighbourhood():
    near = (joined + joined @ joined > 0) & ~np.eye(n, dtype=bool)
    scores = []
    for u in np.flatnonzero(joined.any(axis=1)):
        wanted = set(np.flatnonzero(near[u]))
        found = set(np.argsort(distances[u], kind="stable")[: len(wanted)])
        scores.append(len(wanted & found) / len(wanted | found))
    return np.mean(scores)


def bends():
    steps = [np.diff(path, axis=0) for path in drawing["paths"]]
    return sum(
        int(degrees_between(a, b) > 1) for s in steps for a, b in itertools.pairwise(s)
    )


lengths = distances[edges[:, 0], edges[:, 1]]
values = {
    "edge-length-cv": lengths.std() / lengths.mean(),
    "area": np.ptp(at, axis=0).prod() / distances.min() ** 2,
    "least-crossing-angle": least_crossing_angle(),
    "least-edge-angle": least_edge_angle(),
    "neighbourhood-2hop": neighbourhood(),
    "upward-flow": np.mean(at[arrows[:, 1], 1] < at[arrows[:, 0], 1]),
    "bends": bends(),
}
json.dump(values, sys.stdout)
