"""Prints the CPU seconds that geg-metrics takes for the ten universal metrics of some files.

Importing, reading and a first warming run are left out, and crossings are found only once.
"""

import importlib
import sys
import time
from typing import Any

geg: Any = importlib.import_module("geg")


def measure(drawing: Any) -> None:
    _, crossings = geg.edge_crossings(drawing, return_crossings=True)
    geg.crossing_angle(drawing, crossings=crossings)
    geg.angular_resolution(drawing)
    geg.aspect_ratio(drawing)
    geg.edge_length_deviation(drawing)
    geg.edge_orthogonality(drawing)
    geg.kruskal_stress(drawing)
    geg.neighbourhood_preservation(drawing)
    geg.node_resolution(drawing)
    geg.node_uniformity(drawing)


def main(files: list[str]) -> None:
    measure(geg.read_geg(files[0]))
    drawings = [geg.read_geg(file) for file in files]
    start = time.process_time()
    for drawing in drawings:
        measure(drawing)
    print(time.process_time() - start)


if __name__ == "__main__":
    main(sys.argv[1:])
