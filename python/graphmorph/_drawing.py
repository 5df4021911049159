"""A graph as the package holds it."""

import importlib
import json
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native

Points = NDArray[np.float64]
Pos = dict[Any, Points]


class Drawing:
    """A graph with all that its file says, and its positions if it has any.

    `graphmorph.read` makes one, and every function takes one in place of a graph.
    """

    def __init__(
        self,
        native: _native.Graph,
        nodes: Sequence[Hashable] | None = None,
        name: str = "graph",
        file_format: str | None = None,
    ) -> None:
        self._native = native
        self._format = file_format
        self.nodes: list[Any] = native.ids() if nodes is None else list(nodes)
        self.name = name

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """Every edge, loops and repeats included, as a pair of nodes."""
        return [(self.nodes[u], self.nodes[v]) for u, v in self._native.edges()]

    @property
    def positions(self) -> Points | None:
        """An (n, 2) array in the order of `nodes`."""
        return self._native.positions()

    @property
    def pos(self) -> Pos | None:
        """The position of each node."""
        positions = self.positions
        return None if positions is None else dict(zip(self.nodes, positions))

    def to_networkx(self) -> Any:
        """The graph with its attributes, positions as `x` and `y`, and straight edges."""
        networkx = importlib.import_module("networkx")
        content = json.loads(self._native.to_geg())
        directed, edges = self._native.description()[3], self.edges
        distinct = set(edges) if directed else set(map(frozenset, edges))
        kind = "Multi" * (len(distinct) < len(edges)) + "Di" * directed + "Graph"
        graph = getattr(networkx, kind)()
        for node, fields in zip(self.nodes, content["nodes"]):
            graph.add_node(node)
            graph.nodes[node].update(_without(fields, "id", "position"))
        for node, (x, y) in (self.pos or {}).items():
            graph.nodes[node].update(x=float(x), y=float(y))
        graph.add_edges_from(
            (u, v, _without(fields, "id", "source", "target", "path", "polyline"))
            for (u, v), fields in zip(edges, content["edges"])
        )
        return graph

    def _with(self, native: _native.Graph) -> "Drawing":
        return Drawing(native, self.nodes, self.name, self._format)

    def _files(self) -> list[Path]:
        """The file that it was read from, which `force` must spare."""
        return [Path(self.name)]

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._native.to_geg(), self.nodes, self.name, self._format)

    def __repr__(self) -> str:
        size = f"{len(self.nodes)} nodes, {len(self._native.edges())} edges"
        return f"<Drawing {self.name}: {size}{', no positions' * (self.positions is None)}>"


def _without(fields: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if key not in keys}


def _restore(geg: str, nodes: list[Any], name: str, file_format: str | None) -> Drawing:
    return Drawing(_native.Graph.parse(geg, "geg")[0], nodes, name, file_format)
