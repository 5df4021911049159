"""Graphs, from NetworkX, igraph, SciPy, NumPy and lists."""

import json
import math
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _positions
from ._drawing import Drawing, Points
from ._errors import refuse

_ACCEPTED = (
    "give a NetworkX or igraph graph, a SciPy sparse matrix, pairs of nodes, a path or a name"
)
_POSITION_KEYS = {"x", "y", "pos", "position"}
# What the built-in metrics read of a node, besides its position.
_MEASURED_KEYS = {"radius", "width", "height", "size", "cluster"}

Fields = Sequence[Mapping[Any, Any]]


@dataclass
class _Parts:
    nodes: list[Any]
    edges: NDArray[np.int64]
    directed: bool = False
    node_fields: Fields = ()
    edge_fields: Fields = ()
    name: str = ""
    clusters: Any = None
    layout: Any = None


def is_instance(value: object, module: str, name: str) -> bool:
    """Whoever has such a value has imported its module, so this package need not."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def convert(graph: Any, pos: Any, measuring: bool) -> tuple[Drawing, list[str]]:
    """The graph at `pos` or its own positions, and notices.

    When `measuring`, the attributes that no metric reads are left behind.
    """
    parts = _parts_of(graph, pos)
    if pos is not None:
        positions: Points | None = _positions.of_nodes(pos, parts.nodes)
    else:
        positions = _positions.stated(parts.nodes, parts.node_fields)
        if positions is None and parts.layout is not None:
            positions = _positions.points(parts.layout, "the graph's layout")
    node_keys = set().union(*parts.node_fields) - _POSITION_KEYS
    edge_keys = set().union(*parts.edge_fields)
    weighted = parts.edge_fields if "weight" in edge_keys else ()
    edge_keys.discard("weight")
    routed = pos is None and positions is not None and "path" in edge_keys
    routed = routed and any(_is_route(fields.get("path")) for fields in parts.edge_fields)
    notices: list[str] = []
    if routed or (node_keys & _MEASURED_KEYS if measuring else node_keys | edge_keys):
        text = _node_link(parts, positions if routed else None)
        native, notices = _native.Graph.parse(text, "node-link")
        # That is news about a file, but not about a graph that the caller built.
        notices = [notice for notice in notices if "metrics" not in notice]
    else:
        weights = [_weight(fields.get("weight")) for fields in weighted]
        native = _native.Graph.build(_ids(parts.nodes), parts.edges, weights, parts.directed)
    if positions is not None and not routed:
        native = native.placed(positions)
    name = re.sub(r"[./\\]", " ", parts.name).strip() or "graph"
    return Drawing(native, parts.nodes, name), notices


def _parts_of(graph: Any, pos: Any) -> _Parts:
    if is_instance(graph, "networkx", "Graph"):
        return _from_networkx(graph)
    if is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if hasattr(graph, "tocoo"):
        return _from_sparse(graph)
    # NetworkX's view of the edges is both a mapping and a set.
    is_list = isinstance(graph, Iterable) and not isinstance(graph, (Mapping, bytes))
    if is_list or is_instance(graph, "collections.abc", "Set"):
        return _from_pairs(graph, pos)
    raise refuse(f"an object of the type {type(graph).__name__} is not a graph", _ACCEPTED)


def _numbered(nodes: Sequence[Any], pairs: Sequence[Sequence[Any]]) -> NDArray[np.int64]:
    number = {node: index for index, node in enumerate(nodes)}
    ends = [number[pair[0]] for pair in pairs], [number[pair[1]] for pair in pairs]
    return np.array(ends, dtype=np.int64).T


def _from_networkx(graph: Any) -> _Parts:
    # Given the view itself, `list` would go through it once more for its length.
    nodes, edges = list(graph), list(iter(graph.edges(data=True)))
    return _Parts(
        nodes,
        _numbered(nodes, edges),
        graph.is_directed(),
        [fields for _, fields in graph.nodes(data=True)],
        [edge[2] for edge in edges],
        str(graph.name),
        graph.graph.get("clusters"),
    )


def _from_igraph(graph: Any) -> _Parts:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    is_named = len(set(names) - {None}) == graph.vcount()
    own = {key: graph[key] for key in graph.attributes()}
    return _Parts(
        names if is_named else list(range(graph.vcount())),
        np.array(graph.get_edgelist(), dtype=np.int64).reshape(-1, 2),
        graph.is_directed(),
        [vertex.attributes() for vertex in graph.vs],
        [edge.attributes() for edge in graph.es] if graph.es.attributes() else (),
        str(own.get("name", "")),
        layout=own.get("layout") if hasattr(own.get("layout"), "coords") else None,
    )


def _from_sparse(given: Any) -> _Parts:
    if len(given.shape) != 2 or given.shape[0] != given.shape[1]:
        raise refuse(
            f"the matrix has the shape {given.shape}, and an adjacency matrix is square",
            "for a bipartite graph, pass scipy.sparse.bmat([[None, A], [A.T, None]])",
        )
    matrix = given.tocsr(copy=True)
    matrix.sum_duplicates()
    directed, entries = bool((matrix != matrix.T).nnz), matrix.tocoo()
    kept = (entries.data != 0) & (directed | (entries.row <= entries.col))
    edges = np.column_stack([entries.row[kept], entries.col[kept]]).astype(np.int64)
    weights = entries.data[kept]
    fields = [] if (weights == 1).all() else [{"weight": weight} for weight in weights.tolist()]
    return _Parts(list(range(given.shape[0])), edges, directed, edge_fields=fields)


def _from_pairs(given: Any, pos: Any) -> _Parts:
    if hasattr(given, "shape"):
        array = np.asarray(given)
        if array.size and (array.ndim != 2 or array.shape[1] != 2):
            raise refuse(
                f"the graph is an array of the shape {array.shape}, not (m, 2)",
                "give one edge a row, or an adjacency matrix as scipy.sparse.csr_array(matrix)",
            )
        if array.dtype.kind == "f":
            if not (np.isfinite(array) & (array == array.round())).all():
                raise refuse("the edges' ends are not whole numbers", "pass the graph, then pos")
            array = array.astype(np.int64)
        given = array.tolist()
    pairs = list(given)
    try:
        if any(isinstance(pair, str) for pair in pairs):
            raise ValueError("one is a string")
        named = list(dict.fromkeys(end for u, v in pairs for end in (u, v)))
    except (TypeError, ValueError) as error:
        raise refuse(f"not every edge is a pair of nodes: {error}", _ACCEPTED) from None
    is_numbered = all(isinstance(node, Integral) and int(node) >= 0 for node in named)
    if isinstance(pos, Mapping):
        nodes = list(dict.fromkeys([*pos, *named]))
    elif is_numbered and pos is not None:
        nodes = list(range(len(_positions.points(pos, "pos"))))
        if max(named, default=-1) >= len(nodes):
            raise refuse(
                f"an edge names node {max(named)}, but pos has {len(nodes)} rows",
                "number the nodes from 0, or give pos as a dict",
            )
    else:
        nodes = sorted(named) if is_numbered else named
    return _Parts(nodes, _numbered(nodes, [tuple(pair) for pair in pairs]))


def _ids(nodes: Sequence[Any]) -> list[str]:
    """A distinct text for each node, although 1 and "1" are two nodes."""
    for spell in (str, repr):
        ids = [spell(node) for node in nodes]
        if len(set(ids)) == len(ids):
            return ids
    return [str(index) for index in range(len(nodes))]


def _weight(value: Any) -> float | None:
    try:
        return float(value) if math.isfinite(float(value)) else None
    except (TypeError, ValueError):
        return None


def _plain(value: Any) -> Any:
    """`value` as JSON can hold it."""
    if isinstance(value, (np.generic, np.ndarray)):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    is_plain = isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value))
    return value if is_plain or value is None else str(value)


def _node_link(parts: _Parts, positions: Points | None) -> str:
    """The graph as a file, so that its attributes mean what they mean in one."""
    ids = _ids(parts.nodes)
    nodes, edges = [], []
    for index, fields in enumerate(parts.node_fields):
        kept = {key: value for key, value in fields.items() if key not in _POSITION_KEYS}
        nodes.append(_plain(kept) | {"id": ids[index]})
        if positions is not None:
            x, y = positions[index].tolist()
            nodes[-1] |= {"x": _plain(x), "y": _plain(0.0 - y)}
    for index, (u, v) in enumerate(parts.edges.tolist()):
        edge = _plain(parts.edge_fields[index]) if parts.edge_fields else {}
        if _is_route(edge.get("path")):
            edge["path"] = None if positions is None else _upside_down(edge["path"])
        edges.append(edge | {"source": ids[u], "target": ids[v]})
    graph = _plain({"clusters": parts.clusters})
    nodes = nodes or [{"id": name} for name in ids]
    return json.dumps({"directed": parts.directed, "graph": graph, "nodes": nodes, "edges": edges})


def _is_route(path: object) -> bool:
    return isinstance(path, str) and bool(re.match(r"\s*[Mm]\s*[-+.\d]", path))


def _upside_down(path: str) -> str:
    """An SVG path with every y negated."""
    words, roles, index = [], "xy", 0
    for word in re.findall(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z]", path):
        if word.isalpha():
            # An arc's angle and sweep flag turn round too.
            roles, index = {"h": "x", "v": "y", "a": "xxyxsxy"}.get(word.lower(), "xy"), 0
        else:
            role, index = roles[index % len(roles)], index + 1
            if role != "x":
                word = repr(0.0 - float(word)) if role == "y" else str(int(float(word) == 0))
        words.append(word)
    return " ".join(words)
