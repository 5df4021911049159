"""Confirm a run of graphmorph without trusting its code. Needs only Python 3.9 or later.

    python3 examples/check_run.py FOLDER...

FOLDER is that of a morph, a push or one case of an experiment. From its drawings, this works out
again the metrics st, eld, cn and ar (docs/metrics.md), their bands (docs/morph.md), and the size
ratio, similarity and likeness (docs/scores.md), and compares them with report.json.

The exit code is 0 if all is confirmed, 1 if something is wrong, and 2 if nothing is known to be
wrong but a file cannot be read or the run holds some other metric.
"""

from __future__ import annotations

import cmath
import json
import math
import statistics
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from typing import Any

# A point is the complex number x + yi.
Points = list[complex]
Finding = tuple[str, str]

NEAR = 0.05
ROUNDING = 1e-9


def read_drawing(path: Path) -> tuple[Points, Any]:
    """The positions, and all that must not change: the ids and the edges of the simple graph."""
    drawing = json.loads(path.read_text(encoding="utf-8"))
    number = {str(node["id"]): i for i, node in enumerate(drawing["nodes"])}
    ends = [
        (number[str(e["source"])], number[str(e["target"])]) for e in drawing["edges"]
    ]
    edges = sorted({(min(u, v), max(u, v)) for u, v in ends if u != v})
    return [complex(node["x"], node["y"]) for node in drawing["nodes"]], (
        list(number),
        edges,
    )


def turn(a: complex, b: complex, c: complex) -> int:
    """1 if the way from a over b to c bends left, -1 if right, 0 if not at all. It is exact."""
    rough = ((b - a).conjugate() * (c - a)).imag
    if abs(rough) > 1e-12 * abs(b - a) * abs(c - a):
        return 1 if rough > 0 else -1
    ax, ay, bx, by, cx, cy = (Fraction(v) for p in (a, b, c) for v in (p.real, p.imag))
    area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    return (area > 0) - (area < 0)


class Graph:
    def __init__(self, nodes: int, edges: list[tuple[int, int]], unit: float) -> None:
        self.edges, self.unit = edges, unit
        self.around: list[set[int]] = [set() for _ in range(nodes)]
        for u, v in edges:
            self.around[u].add(v)
            self.around[v].add(u)

    def hops(self) -> Iterator[tuple[int, int, int]]:
        """Each pair of nodes in one component, with its distance."""
        for u in range(len(self.around)):
            seen, ring, distance = {u}, {u}, 0
            while ring:
                ring = {w for v in ring for w in self.around[v]} - seen
                seen |= ring
                distance += 1
                yield from ((u, v, distance) for v in ring if v > u)

    def stress(self, at: Points) -> float:
        ratios = [abs(at[u] - at[v]) / distance for u, v, distance in self.hops()]
        squares = math.fsum(ratio * ratio for ratio in ratios)
        scale = math.fsum(ratios) / squares if squares else 0.0
        return (
            statistics.fmean((scale * ratio - 1) ** 2 for ratio in ratios)
            if ratios
            else 0.0
        )

    def length_deviation(self, at: Points) -> float:
        return (
            statistics.pstdev([abs(at[u] - at[v]) for u, v in self.edges] or [0])
            / self.unit
        )

    def crossings(self, at: Points) -> float:
        def box(u: int, v: int) -> tuple[float, float, float, float, int, int]:
            left, right = sorted((at[u].real, at[v].real))
            low, high = sorted((at[u].imag, at[v].imag))
            return left, right, low, high, u, v

        count = 0
        for one, other in combinations(sorted(box(u, v) for u, v in self.edges), 2):
            apart = other[0] > one[1] or other[2] > one[3] or other[3] < one[2]
            if not apart and len({*one[4:], *other[4:]}) == 4:
                a, b, c, d = (at[node] for node in (*one[4:], *other[4:]))
                count += (
                    turn(a, b, c) * turn(a, b, d) <= 0
                    and turn(c, d, a) * turn(c, d, b) <= 0
                )
        return count

    def angular_resolution(self, at: Points) -> float:
        shortfalls = []
        for u, others in enumerate(self.around):
            if len(others) >= 2:
                angles = sorted(cmath.phase(at[v] - at[u]) for v in others)
                least = min(
                    b - a for a, b in zip(angles, [*angles[1:], angles[0] + math.tau])
                )
                shortfalls.append(1 - least / (math.tau / len(others)))
        return statistics.fmean(shortfalls or [0])


METRICS: dict[str, Callable[[Graph, Points], float]] = {
    "st": Graph.stress,
    "eld": Graph.length_deviation,
    "cn": Graph.crossings,
    "ar": Graph.angular_resolution,
}


def centre_and_size(points: Points) -> tuple[complex, float]:
    centre = sum(points) / len(points)
    return centre, math.sqrt(
        statistics.fmean(abs(point - centre) ** 2 for point in points)
    )


def normalised(points: Points) -> Points:
    centre, size = centre_and_size(points)
    return [(point - centre) / size for point in points]


def distance(nodes: Points, target: Points) -> float:
    free, total = normalised(target), 0.0
    for node in normalised(nodes):
        lengths = [abs(node - point) for point in free]
        total += min(lengths)
        del free[lengths.index(min(lengths))]
    return total


def similarity(start: Points, final: Points, target: Points) -> float:
    before, after = distance(start, target), distance(final, target)
    return 100 * (1 - after / before) if before > ROUNDING else 100.0


def likeness(nodes: Points, target: Points) -> float:
    def share_near(these: Points, those: Points) -> float:
        return statistics.fmean(any(abs(a - b) <= NEAR for b in those) for a in these)

    nodes, target = normalised(nodes), normalised(target)
    return 100 * statistics.harmonic_mean(
        [share_near(nodes, target), share_near(target, nodes)]
    )


def claim(what: str, holds: bool) -> Finding:
    return "ok" if holds else "WRONG", what


def agreement(what: str, found: float, reported: float) -> Finding:
    same = math.isclose(found, reported, rel_tol=1e-7, abs_tol=1e-7)
    return claim(
        f"{what} is {found:.6g}" + ("" if same else f", not {reported:.6g}"), same
    )


def check_band(
    name: str, band: dict[str, Any], values: list[float]
) -> Iterator[Finding]:
    """`values` are the start's, those of any frames, and the result's. Lower ones are better."""
    start, kind, amount = values[0], band.get("kind", "within"), band["tolerance"]
    low, high = (
        (start - amount, start + amount) if kind == "within" else (-math.inf, start)
    )
    inside = all(low - ROUNDING <= value <= high + ROUNDING for value in values)
    yield claim(
        f"{name} stays between {low:.6g} and {high:.6g} in {len(values)} drawings",
        inside,
    )
    if kind == "better":
        yield claim(
            f"{name} ends {amount:.6g} better", values[-1] <= start - amount + ROUNDING
        )


def check(folder: Path) -> Iterator[Finding]:
    report = json.loads((folder / "report.json").read_text(encoding="utf-8"))
    paths = [
        folder / "start.geg",
        *sorted(folder.glob("frames/*.geg")),
        folder / "final.geg",
    ]
    drawings, graphs = zip(*map(read_drawing, paths))
    start, final = drawings[0], drawings[-1]
    yield claim(
        "the graph is the same throughout", all(graph == graphs[0] for graph in graphs)
    )

    # A start that is itself the result of a run carries that run's unit.
    stated = json.loads(paths[0].read_text(encoding="utf-8")).get("graph", {})
    xs, ys = [point.real for point in start], [point.imag for point in start]
    unit = stated.get("graphmorph_unit", max(max(xs) - min(xs), max(ys) - min(ys)))
    graph = Graph(len(start), graphs[0][1], unit)
    pushed = [(report["pushed"]["id"], report["pushed"])] if "pushed" in report else []
    for name, reported in [*pushed, *report["held"].items()]:
        if name not in METRICS:
            yield "unknown", f"{name} is none of {', '.join(METRICS)}"
            continue
        values = [METRICS[name](graph, at) for at in drawings]
        yield agreement(f"{name} of the start", values[0], reported["start"])
        yield agreement(f"{name} of the result", values[-1], reported["final"])
        if "tolerance" in reported:
            yield from check_band(name, reported, values)

    ratios = [centre_and_size(at)[1] / centre_and_size(start)[1] for at in drawings]
    yield agreement("the size ratio", ratios[-1], report["size_ratio"])
    if report["settings"]["size"] == "keep":
        yield claim(
            "the size stays within 5%",
            all(abs(r - 1) <= 0.05 + ROUNDING for r in ratios),
        )
    if not pushed:
        rows = (folder / "target.csv").read_text(encoding="utf-8").split()[1:]
        target = [
            complex(float(x), float(y)) for x, y in (row.split(",") for row in rows)
        ]
        # A tour back to the start's own shape counts from a stop that may not be saved.
        if len(report.get("targets", [])) > 1 and distance(start, target) < 0.01 * len(
            start
        ):
            yield (
                "unknown",
                "the similarity, since the start has the shape of the target",
            )
        else:
            yield agreement(
                "the similarity", similarity(start, final, target), report["similarity"]
            )
        for key, nodes in [("likeness", final), ("likeness_start", start)]:
            found = likeness(nodes, target)
            yield agreement(key, found, report.get(key, found))


def findings(folder: Path) -> Iterator[Finding]:
    try:
        yield from check(folder)
    except (OSError, ValueError, LookupError, TypeError, ArithmeticError) as error:
        yield "unknown", f"the run cannot be read: {error!r}"


def main(folders: list[str]) -> int:
    if not folders or folders[0] in ("-h", "--help"):
        print(__doc__)
        return 0 if folders else 2
    verdicts = set()
    for folder in folders:
        print(folder)
        for verdict, what in findings(Path(folder)):
            print(f"  {verdict:8}{what}")
            verdicts.add(verdict)
    return 1 if "WRONG" in verdicts else 2 if "unknown" in verdicts else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
